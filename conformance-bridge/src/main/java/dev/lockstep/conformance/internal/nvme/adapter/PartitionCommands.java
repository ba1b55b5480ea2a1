package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Dice;
import dev.lockstep.conformance.internal.adapter.Responses;
import dev.lockstep.conformance.internal.device.Attempts;
import dev.lockstep.conformance.internal.nvme.wire.AdminCommands;
import dev.lockstep.conformance.internal.nvme.wire.BootInfo;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.internal.nvme.wire.ReadSelect;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The commands that write and read a Boot Partition. */
public final class PartitionCommands {
  private static final int HEADER = Decoded.LOG_HEADER;
  private static final int MOST_SALTS = 64;

  /** The commands for more than this are made as they are sent, not kept. */
  private static final int LARGE = 1 << 20;

  private static final Value SUCCESS = Value.of("0/00");
  private static final List<Value> ACTIVE =
      Stream.of(0, 1).map(bp -> Value.record(Map.of("active", Value.of(bp)))).toList();

  /** What the commands of one read came to. If it failed, only {@code status} counts. */
  private record Reading(Value status, int active) {}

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

  Supplier<Value> download(Value request) {
    int from = start(request.field("piece").asInt() - 1, request.field("of").asInt());
    List<AdminCommand> commands = downloads(request.field("image").asString(), from, end(request));
    int port = port(request);
    Responses<Integer> responses =
        new Responses<>(status -> Map.of("download", Wire.status(status)));
    return () -> responses.of(sendAll(port, commands).status());
  }

  Supplier<Value> commit(Value request) {
    AdminCommand command = commitCommand(request.field("action").asInt(), request);
    int port = port(request);
    return () -> Wire.response(wire.admin(port, command));
  }

  /** A whole download, and its commit. */
  Supplier<Value> write(Value request) {
    List<AdminCommand> commands = downloads(request.field("image").asString());
    AdminCommand commit = commitCommand(6, request);
    int port = port(request);
    Responses<List<Integer>> responses =
        new Responses<>(
            both ->
                Map.of("download", Wire.status(both.get(0)), "status", Wire.status(both.get(1))));
    return () ->
        responses.of(List.of(sendAll(port, commands).status(), wire.admin(port, commit).status()));
  }

  Supplier<Value> begin(Value request) {
    AdminCommand command = commitCommand(6, request);
    Value held = Value.record(Map.of("status", Value.of("held")));
    return () -> wire.holdCommit(port(request), command).map(Wire::response).orElse(held);
  }

  Supplier<Value> end(boolean finish) {
    return () -> Wire.response(wire.endCommit(finish));
  }

  /** Reads a partition, and names it as a whole. */
  Supplier<Value> readWhole(Value request) {
    Supplier<Reading> read = reader(request, abilities.canReadRegisters());
    int bp = request.field("bp").asInt();
    Responses<Value> responses = new Responses<>(name -> Map.of("status", SUCCESS, "data", name));
    return () -> {
      Value status = read.get().status();
      return status.equals(SUCCESS)
          ? responses.of(images.whole(readout, atFirst[bp]))
          : Value.record(Map.of("status", status));
    };
  }

  /** Reads a partition, and gives the origins of each piece. */
  Supplier<Value> readPieces(Value request, boolean byRegisters) {
    Supplier<Reading> read = reader(request, byRegisters);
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
      List<Value> origins = new ArrayList<>();
      for (int piece = 0; piece < pieces; piece++) {
        origins.add(images.piece(readout, atFirst[bp], starts[piece], starts[piece + 1]));
      }
      return responses.of(new Pieces(origins, reading.active()));
    };
  }

  Supplier<Value> readInfo(Value request) {
    int port = port(request);
    return () -> ACTIVE.get(new BootInfo(wire.register(port, BootInfo.REGISTER)).active());
  }

  /** Reads across the end, and then from just past it. Answers that differ are both given. */
  Supplier<Value> readPastEnd(Value request) {
    int bp = request.field("bp").asInt();
    int end = abilities.size();
    return () -> {
      BootRead across =
          wire.bootRead(
              port(request), bprsel(bp, end - AdminCommands.PAGE, 2 * AdminCommands.PAGE));
      BootRead past = wire.bootRead(port(request), bprsel(bp, end, AdminCommands.PAGE));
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
        bp, downloads(0, contents.length, (from, to) -> Arrays.copyOfRange(contents, from, to)));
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
    return sendAll(port, downloads(0, abilities.granularity(), (from, to) -> new byte[to - from]))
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
        reader(Value.record(Map.of("port", Value.of(0), "bp", Value.of(bp))), byRegisters);
    return Attempts.until(SUCCESS::equals, () -> read.get().status()).equals(SUCCESS);
  }

  /** Reads a partition of several pieces in at least two parts, to put offsets to the test. */
  private Supplier<Reading> reader(Value request, boolean byRegisters) {
    int port = port(request);
    int bp = request.field("bp").asInt();
    int unit = byRegisters ? AdminCommands.PAGE : Integer.BYTES;
    int most = byRegisters ? ReadSelect.LONGEST : abilities.maxTransfer() - HEADER;
    int size = abilities.size();
    int part = unit * dice.forValue(request).nextInt(size / unit / 2, size / unit);
    boolean inParts = request.has("of") && request.field("of").asInt() > 1;
    int length = Math.min(most, inParts ? part : size);
    return () -> {
      readout.clear();
      return byRegisters ? readRegisters(port, bp, length) : readLog(port, bp, length);
    };
  }

  private Reading readRegisters(int port, int bp, int part) {
    int active = 0;
    for (int at = 0; at < abilities.size(); at += part) {
      int length = Math.min(part, abilities.size() - at);
      BootRead read = wire.bootRead(port, bprsel(bp, at, length));
      if (brs(read) != BootInfo.READ_DONE) {
        return new Reading(Value.of("BRS " + brs(read)), 0);
      }
      ByteBuffer data = read.view();
      if (data.remaining() != length) {
        return wrongLength(data.remaining(), length);
      }
      readout.add(data);
      active = new BootInfo(read.bpinfo()).active();
    }
    return new Reading(SUCCESS, active);
  }

  private Reading readLog(int port, int bp, int part) {
    int active = 0;
    for (int at = 0; at < abilities.size(); at += part) {
      int length = Math.min(part, abilities.size() - at);
      int skip = at == 0 ? HEADER : 0;
      Completion answer =
          wire.admin(
              port,
              AdminCommands.getLog(AdminCommands.BOOT_LOG, bp, HEADER + at - skip, skip + length));
      if (!answer.succeeded()) {
        return new Reading(Wire.status(answer), 0);
      }
      if (answer.data().length != skip + length) {
        return wrongLength(answer.data().length, skip + length);
      }
      if (at == 0) {
        BootInfo info = BootInfo.inLog(answer.data());
        active = info.active();
        if (answer.data()[0] != AdminCommands.BOOT_LOG || info.size() != abilities.size()) {
          return new Reading(Value.of("a log page with a wrong id or size in its header"), 0);
        }
      }
      readout.add(ByteBuffer.wrap(answer.data(), skip, length));
    }
    return new Reading(SUCCESS, active);
  }

  private List<AdminCommand> downloads(String image) {
    return downloads(image, 0, images.length(image));
  }

  private List<AdminCommand> downloads(String image, int from, int to) {
    return downloads(from, to, (start, end) -> images.bytes(image, start, end));
  }

  private List<AdminCommand> downloads(
      int from, int to, BiFunction<Integer, Integer, byte[]> bytes) {
    int most = abilities.maxTransfer() / abilities.granularity() * abilities.granularity();
    List<AdminCommand> commands =
        new AbstractList<>() {
          @Override
          public int size() {
            return (to - from + most - 1) / most;
          }

          @Override
          public AdminCommand get(int index) {
            int at = from + Objects.checkIndex(index, size()) * most;
            return AdminCommands.download(
                at / Integer.BYTES, bytes.apply(at, Math.min(to, at + most)));
          }
        };
    return to - from > LARGE ? commands : List.copyOf(commands);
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

  private static Reading wrongLength(int moved, int wanted) {
    return new Reading(Value.of(moved + " bytes instead of " + wanted), 0);
  }

  private static int bprsel(int bp, int offset, int length) {
    return new ReadSelect(bp, offset, length).value();
  }

  private static int brs(BootRead read) {
    return new BootInfo(read.bpinfo()).brs();
  }

  private static int port(Value request) {
    return request.field("port").asInt();
  }
}
