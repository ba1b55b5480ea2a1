package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Dice;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.adapter.Responses;
import dev.lockstep.conformance.internal.adapter.Variant;
import dev.lockstep.conformance.internal.device.Attempts;
import dev.lockstep.conformance.internal.nvme.adapter.PartitionReader.Reading;
import dev.lockstep.conformance.internal.nvme.wire.BootInfo;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.internal.nvme.wire.NvmeVariant;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.conformance.internal.subsystem.wire.ReadSelect;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The commands that write and read a Boot Partition. */
public final class PartitionCommands {
  private static final int HEADER = AdminCommands.LOG_HEADER;
  private static final int MOST_SALTS = 64;

  /** The commands for more than this, or in a form, are made as they are sent, not kept. */
  private static final int LARGE = 1 << 20;

  private static final Value SUCCESS = PartitionReader.SUCCESS;
  private static final List<Value> ACTIVE =
      Stream.of(0, 1).map(bp -> Value.record(Map.of("active", Value.of(bp)))).toList();

  /** What a read showed of each piece, and of the active partition. */
  private record Pieces(List<Value> origins, int active) {
    Map<String, Value> fields() {
      return Map.of("status", SUCCESS, "data", Value.seq(origins), "active", Value.of(active));
    }
  }

  private final Wire wire;
  private final Abilities abilities;
  private final Dice dice;
  private final Readout readout;
  private final PartitionReader reader;
  private final Padding padding;
  private final byte[][] atFirst;
  private ImageSet images;

  public PartitionCommands(Wire wire, Abilities abilities, Dice dice) {
    this(wire, abilities, dice, List.of());
  }

  public PartitionCommands(Wire wire, Abilities abilities, Dice dice, List<byte[]> supplied) {
    this.wire = wire;
    this.abilities = abilities;
    this.dice = dice;
    this.images =
        supplied.isEmpty()
            ? new Images(abilities.size(), dice.seed())
            : new SuppliedImages(supplied, abilities.size());
    this.readout = new Readout(abilities.size());
    this.reader = new PartitionReader(wire, abilities, dice, readout);
    this.padding = new Padding(abilities.size());
    this.atFirst = new byte[2][abilities.size()];
  }

  /** Returns the byte offset at which a piece, numbered from 0, begins. */
  public int start(int piece, int pieces) {
    if (piece == 0 || piece == pieces) {
      return piece == 0 ? 0 : abilities.size();
    }
    // A device that cannot be sent so many pieces is still read in them.
    boolean sent = canSendIn(pieces);
    int unit = sent ? abilities.granularity() : AdminCommands.PAGE;
    int share = Math.max(1, (sent ? shortestImage() : abilities.size()) / unit / pieces);
    int shift = dice.forValue(Value.of(piece)).nextInt(share) - share / 2;
    return (piece * share + shift) * unit;
  }

  /** Returns the byte offset at which the piece of a download ends. */
  int end(Value request) {
    int end = start(request.field("piece").asInt(), request.field("of").asInt());
    return Math.min(end, images.length(request.field("image").asString()));
  }

  boolean hasSuppliedImages() {
    return images instanceof SuppliedImages;
  }

  boolean hasUnalignedImage() {
    return !isAligned("A") || !isAligned("B");
  }

  /** Returns whether the device can be sent an image in so many pieces. */
  boolean canSendIn(int pieces) {
    return abilities.canDownload(pieces)
        && (pieces == 1 || shortestImage() / abilities.granularity() >= pieces);
  }

  /** Returns whether the first and last pieces have more than the pages that may be padded. */
  boolean canPad(int pieces) {
    int least = 2 * AdminCommands.PAGE;
    return !hasSuppliedImages()
        && start(1, pieces) >= least
        && abilities.size() - start(pieces - 1, pieces) >= least;
  }

  /** Forgets the device that was in use. */
  void restart() {
    padding.restart();
  }

  Supplier<Value> download(Value request, Form form) {
    int from = start(request.field("piece").asInt() - 1, request.field("of").asInt());
    List<AdminCommand> commands =
        downloads(request.field("image").asString(), from, end(request), form);
    int port = port(request);
    Responses<Integer> responses =
        new Responses<>(status -> Map.of("download", Wire.status(status)));
    return () -> {
      padding.sending(form);
      return responses.of(sendAll(port, commands).status());
    };
  }

  Supplier<Value> commit(Value request) {
    AdminCommand command = commitCommand(request.field("action").asInt(), request);
    int port = port(request);
    return () -> Wire.response(sendCommit(port, command));
  }

  /** A whole download, and its commit. Only the commit takes the fields of a form. */
  Supplier<Value> write(Value request, Form form) {
    String image = request.field("image").asString();
    List<AdminCommand> commands = downloads(image, 0, images.length(image), form);
    AdminCommand commit = commitCommand(6, request);
    int port = port(request);
    Responses<List<Integer>> responses =
        new Responses<>(
            both ->
                Map.of("download", Wire.status(both.get(0)), "status", Wire.status(both.get(1))));
    return () -> {
      padding.sending(form);
      int download = wire.inForm(Form.PLAIN, () -> sendAll(port, commands)).status();
      int status = sendCommit(port, commit).status();
      if (form.is(Variant.Caveat.OPTIONAL) && NvmeStatus.objectsToAField(status)) {
        // A commit that is declined may leave its sequence open, which the next download would
        // overlap.
        wire.inForm(Form.PLAIN, () -> commitNothing(port));
      }
      return responses.of(List.of(download, status));
    };
  }

  Supplier<Value> begin(Value request) {
    AdminCommand command = commitCommand(6, request);
    Value held = Value.record(Map.of("status", Value.of("held")));
    return () -> {
      Optional<Completion> refusal = wire.holdCommit(port(request), command);
      if (refusal.isEmpty()) {
        padding.writing(request.field("bp").asInt());
      }
      return refusal.map(Wire::response).orElse(held);
    };
  }

  Supplier<Value> end(boolean finish) {
    return () -> Wire.response(wire.endCommit(finish));
  }

  /** Reads a partition, and names it as a whole. */
  Supplier<Value> readWhole(Value request, Form form) {
    Supplier<Reading> read =
        reader.of(request, abilities.canReadRegisters() && !form.has(NvmeVariant.BY_LOG), form);
    int bp = request.field("bp").asInt();
    Responses<Value> responses = new Responses<>(name -> Map.of("status", SUCCESS, "data", name));
    return () -> {
      Value status = read.get().status();
      return status.equals(SUCCESS)
          ? responses.of(images.whole(padding.removedFrom(readout, bp, images), atFirst[bp]))
          : Value.record(Map.of("status", status));
    };
  }

  /** Reads a partition, and gives the origins of each piece. */
  Supplier<Value> readPieces(Value request, boolean byRegisters, Form form) {
    Supplier<Reading> read = reader.of(request, byRegisters, form);
    int pieces = request.field("of").asInt();
    int bp = request.field("bp").asInt();
    int[] starts = new int[pieces + 1];
    for (int piece = 0; piece <= pieces; piece++) {
      starts[piece] = start(piece, pieces);
    }
    Responses<Pieces> responses = new Responses<>(Pieces::fields);
    return () -> {
      Reading reading = read.get();
      if (!reading.status().equals(SUCCESS)) {
        return Value.record(Map.of("status", reading.status()));
      }
      Readout partition = padding.removedFrom(readout, bp, images);
      List<Value> origins = new ArrayList<>();
      for (int piece = 0; piece < pieces; piece++) {
        origins.add(images.piece(partition, atFirst[bp], starts[piece], starts[piece + 1]));
      }
      return responses.of(new Pieces(origins, reading.active()));
    };
  }

  Supplier<Value> readInfo(Value request) {
    int port = port(request);
    return () -> ACTIVE.get(new BootInfo(wire.register(port, BootInfo.REGISTER)).active());
  }

  /** Reads across the end, and then from just past it. Answers that differ are both given. */
  Supplier<Value> readPastEnd(Value request, Form form) {
    int bp = request.field("bp").asInt();
    int page = AdminCommands.PAGE;
    int end = abilities.size();
    int length = form.has(NvmeVariant.LARGEST_SIZE) ? ReadSelect.LONGEST : 2 * page;
    boolean wraps = form.has(NvmeVariant.WRAPPING_OFFSET);
    long offset =
        wraps || form.has(NvmeVariant.HIGHEST_OFFSET)
            ? ReadSelect.HIGHEST
            : form.has(NvmeVariant.HIGH_OFFSET_BIT) ? (ReadSelect.HIGHEST + page) / 2 : end;
    return () -> {
      BootRead across =
          wire.bootRead(port(request), new ReadSelect(bp, end - page, length).value());
      BootRead past =
          wire.bootRead(port(request), new ReadSelect(bp, offset, wraps ? 2 * page : page).value());
      Value first = Value.of(brs(across));
      Value second = Value.of(brs(past));
      return Value.record(
          Map.of(
              "brs",
              first.equals(second) ? first : Value.seq(List.of(first, second)),
              "moved",
              Value.of(across.view().hasRemaining() || past.view().hasRemaining())));
    };
  }

  Supplier<Value> readLogHeader(Value request) {
    AdminCommand command = AdminCommands.bootLogHeader(request.field("bp").asInt());
    return () -> Wire.response(wire.admin(port(request), command));
  }

  /** Takes these contents for a fresh device's, and picks images that neither resembles. */
  void startFrom(List<Optional<byte[]>> contents) {
    Arrays.setAll(atFirst, bp -> contents.get(bp).orElse(atFirst[bp]));
    if (images instanceof SuppliedImages supplied) {
      IntStream.of(0, 1)
          .filter(bp -> contents.get(bp).filter(supplied::areAllIn).isPresent())
          .forEach(
              bp ->
                  wire.hindrances()
                      .add(
                          NvmeHindrances.writing(bp),
                          "BP" + bp + " holds the image already; name another with --image"));
    }
    for (long salt = 1; resemblesContents(); salt++) {
      if (salt == MOST_SALTS) {
        throw new IllegalStateException("no test image can be told from what the partitions hold");
      }
      images = new Images(abilities.size(), dice.seed() + (salt << 32));
    }
  }

  /** Returns a partition's bytes, if they can be read. A reading that fails is tried again. */
  Optional<byte[]> contents(int bp, String purpose) {
    return abilities.canRead() && reads(bp, abilities.canReadRegisters(), purpose)
        ? Optional.of(readout.bytes().clone())
        : Optional.empty();
  }

  /** Returns whether a second reading, in the other way if there is one, gives the same bytes. */
  boolean confirms(int bp, byte[] contents, String purpose) {
    boolean read =
        (abilities.canReadLog() && reads(bp, false, purpose))
            || (abilities.canReadRegisters() && reads(bp, true, purpose));
    return read && readout.is(contents);
  }

  /** Returns the active partition, if anything tells. */
  OptionalInt active() {
    if (abilities.registers()) {
      return OptionalInt.of(new BootInfo(wire.register(0, BootInfo.REGISTER)).active());
    }
    if (abilities.size() == 0) {
      return OptionalInt.empty();
    }
    Completion header = wire.insist(AdminCommands.bootLogHeader(0));
    return header.succeeded() && header.data().length >= HEADER
        ? OptionalInt.of(BootInfo.inLog(header.data()).active())
        : OptionalInt.empty();
  }

  Completion logHeader(int port) {
    return wire.admin(port, AdminCommands.bootLogHeader(0));
  }

  /** Writes a partition, and returns the status. Nothing is committed after a refused piece. */
  int replace(int bp, byte[] contents) {
    wire.path().progress("writing the copy of BP" + bp);
    return replace(
        bp,
        downloads(
            0, contents.length, Form.PLAIN, (from, to) -> Arrays.copyOfRange(contents, from, to)));
  }

  int writeTestImage(int bp) {
    return replace(bp, downloads(isAligned("B") ? "A" : "B"));
  }

  void activate(int bp) {
    wire.insist(commitCommand(7, bp));
  }

  /** Sends a commit that only ends a sequence, and returns its status. */
  int commitNothing(int port) {
    OptionalInt active = active();
    return wire.admin(port, commitCommand(active.isPresent() ? 7 : 4, active.orElse(0))).status();
  }

  int downloadZeros(int port) {
    return sendAll(
            port,
            downloads(0, abilities.granularity(), Form.PLAIN, (from, to) -> new byte[to - from]))
        .status();
  }

  /**
   * Leaves no controller with part of a test image, by commits that change nothing: the first ends
   * its sequence, a download of zeros makes it discard that, and the second ends the new sequence.
   */
  void discardDownloads() {
    if (!wire.mayHoldDownloads()) {
      return;
    }
    IntStream.range(0, abilities.ports()).forEach(this::commitNothing);
    for (int port = 0; port < abilities.ports(); port++) {
      downloadZeros(port);
      commitNothing(port);
    }
    wire.downloadsDiscarded();
  }

  private int replace(int bp, List<AdminCommand> downloads) {
    Completion download = sendAll(0, downloads);
    if (download.succeeded()) {
      return wire.admin(0, commitCommand(6, bp)).status();
    }
    discardDownloads();
    return download.status();
  }

  private boolean resemblesContents() {
    return abilities.size() > 0
        && images instanceof Images made
        && !Arrays.stream(atFirst).allMatch(made::areAbsentFrom);
  }

  private boolean isAligned(String image) {
    return images.length(image) % abilities.granularity() == 0;
  }

  private int shortestImage() {
    return Math.min(images.length("A"), images.length("B"));
  }

  private boolean reads(int bp, boolean byRegisters, String purpose) {
    wire.path().progress(purpose);
    Supplier<Reading> read =
        reader.of(
            Value.record(Map.of("port", Value.of(0), "bp", Value.of(bp))), byRegisters, Form.PLAIN);
    return Attempts.until(SUCCESS::equals, () -> read.get().status()).equals(SUCCESS);
  }

  private Completion sendCommit(int port, AdminCommand command) {
    Completion answer = wire.admin(port, command);
    if (answer.succeeded()
        && Decoded.of(command) instanceof Decoded.Commit commit
        && commit.action() == Decoded.Commit.REPLACE) {
      padding.writing(commit.bp());
    }
    return answer;
  }

  private List<AdminCommand> downloads(String image) {
    return downloads(image, 0, images.length(image), Form.PLAIN);
  }

  private List<AdminCommand> downloads(String image, int from, int to, Form form) {
    return downloads(
        from,
        to,
        form,
        (start, end) -> {
          byte[] part = images.bytes(image, start, end);
          return Padding.fill(form).map(fill -> padding.pad(part, start, fill)).orElse(part);
        });
  }

  private List<AdminCommand> downloads(
      int from, int to, Form form, BiFunction<Integer, Integer, byte[]> bytes) {
    int unit = abilities.granularity();
    int[] offsets = Transfers.of(from, to, unit, abilities.maxTransfer() / unit * unit, form);
    List<AdminCommand> commands =
        new AbstractList<>() {
          @Override
          public int size() {
            return offsets.length - 1;
          }

          @Override
          public AdminCommand get(int index) {
            return AdminCommands.download(
                offsets[index] / Integer.BYTES, bytes.apply(offsets[index], offsets[index + 1]));
          }
        };
    return to - from > LARGE || !form.isPlain() ? commands : List.copyOf(commands);
  }

  /** Sends commands until one fails, and returns the last completion. */
  private Completion sendAll(int port, List<AdminCommand> commands) {
    Completion answer = wire.admin(port, commands.get(0));
    for (int i = 1; i < commands.size() && answer.succeeded(); i++) {
      answer = wire.admin(port, commands.get(i));
    }
    return answer;
  }

  private static AdminCommand commitCommand(int action, Value request) {
    return commitCommand(action, request.field("bp").asInt());
  }

  private static AdminCommand commitCommand(int action, int bp) {
    return AdminCommands.commit(action, bp, 0);
  }

  private static int brs(BootRead read) {
    return new BootInfo(read.bpinfo()).brs();
  }

  private static int port(Value request) {
    return request.field("port").asInt();
  }
}
