package dev.lockstep.conformance.internal.tape.adapter;

import static java.util.stream.Collectors.toSet;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.tape.adapter.Bus.Sender;
import dev.lockstep.conformance.internal.tape.wire.Cdb;
import dev.lockstep.conformance.internal.tape.wire.ModeData;
import dev.lockstep.conformance.internal.tape.wire.ModeList;
import dev.lockstep.conformance.internal.tape.wire.ScsiStatus;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import dev.lockstep.conformance.internal.tape.wire.TapeVariant;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** MODE SENSE and MODE SELECT of page 10h. A page that is sent is the drive's own, edited. */
public final class ModeCommands {
  public static final List<String> CONTROLS = List.of("current", "changeable", "default", "saved");
  private static final int ALLOCATION = 252;
  private static final int DESCRIPTOR_SIZE = 8;

  /** So many pages make a list that needs both bytes of its length. */
  private static final int LONG_LIST = 16;

  private final Bus bus;

  /** The current page as it was last seen. */
  private ModeData latest;

  /** Whether a mount or a reset may have changed its other bytes since. */
  private boolean stale;

  ModeCommands(Bus bus) {
    this.bus = bus;
    this.latest = require(bus, "current");
  }

  public static Value value(Collection<String> bits) {
    return Value.set(bits.stream().map(Value::of).toList());
  }

  public static Set<String> bits(Value request) {
    return request.field("bits").elements().stream().map(Value::asString).collect(toSet());
  }

  /** Returns a page of a drive that cannot be tested without it. */
  static ModeData require(Bus bus, String control) {
    ScsiResponse response = bus.insist(senseCommand(6, true, control));
    return decode(6, response)
        .orElseThrow(
            () ->
                new IllegalStateException(
                    ScsiStatus.obstacle(Cdb.MODE_SENSE_6, Statuses.of(response))
                        .orElse(
                            "MODE SENSE(6) must return the "
                                + control
                                + " page 10h, not "
                                + response)));
  }

  public static ScsiCommand senseCommand(int size, boolean descriptors, String control) {
    return senseCommand(size, descriptors, control, ModeData.PAGE_CODE);
  }

  public static ScsiCommand senseCommand(int size, boolean descriptors, String control, int code) {
    return Cdb.modeSense(size, descriptors, CONTROLS.indexOf(control), code, ALLOCATION);
  }

  void forgetPage() {
    stale = true;
  }

  Supplier<Value> sense(Value request, Form form) {
    int size = request.field("size").asInt();
    String control = request.field("control").asString();
    ScsiCommand command = senseCommand(size, request.field("descriptors").asBool(), control);
    Sender sender = Sender.of(request);
    boolean current = control.equals("current");
    boolean alone = !form.has(TapeVariant.ALL_PAGES) && !form.has(TapeVariant.ALL_SUBPAGES);
    Map<Integer, Value> responses = new HashMap<>();
    return () -> {
      ScsiResponse response = sense(bus, sender, command, form);
      Optional<ModeData> data =
          alone || response.status() != 0
              ? decode(size, response)
              : ModeData.among(size, response.data());
      if (data.isEmpty()) {
        return TapeAdapter.status(
            response.status() == 0 ? "no whole page 10h" : Statuses.of(response));
      }
      // Descriptors of the long kind could not be sent back in a short list.
      if (current && !form.has(TapeVariant.LLBAA)) {
        latest = data.get();
        stale = false;
      }
      return responses.computeIfAbsent(data.get().protection(), key -> response(data.get()));
    };
  }

  /** Sends a MODE SENSE in a form. If more pages are asked for than fit, the plain one follows. */
  static ScsiResponse sense(Bus bus, Sender sender, ScsiCommand plain, Form form) {
    ScsiCommand command = TapeVariant.apply(form, plain);
    ScsiResponse response = bus.send(sender, command);
    if (form.isPlain() || response.status() != 0) {
      return response;
    }
    int size = new Cdb(command).modeSize();
    int length = ModeData.fullLength(size, response.data());
    if (length > command.length()) {
      return bus.send(sender, plain);
    } else if (form.has(TapeVariant.EXACT_ROOM)) {
      return bus.send(sender, Cdb.withRoom(command, length));
    }
    byte[] data = Arrays.copyOf(response.data(), Math.min(length, response.data().length));
    if (form.has(TapeVariant.HEADER_ALONE)) {
      ScsiResponse header = bus.send(sender, Cdb.withRoom(command, ModeData.headerSize(size)));
      int wp = ModeData.byteOfWp(size);
      if (header.status() != 0 || Math.min(header.data().length, data.length) <= wp) {
        return header;
      }
      data[wp] = header.data()[wp];
    }
    return ScsiResponse.good(data);
  }

  Supplier<Value> select(Value request, Form form) {
    int size = request.field("size").asInt();
    boolean descriptors = request.field("descriptors").asBool();
    Set<String> bits = bits(request);
    Sender sender = Sender.of(request);
    boolean save = request.field("save").asBool();
    boolean flips = bits.contains(ModeData.REW);
    return () -> {
      byte[] list = page(sender, descriptors).list(size, descriptors, bits);
      if (!form.isPlain()) {
        list = ModeData.inForm(size, list, form, otherPages(sender, list, form));
      }
      ScsiResponse response = bus.send(sender, Cdb.modeSelect(size, save, list));
      if (flips && response.status() == 0) {
        flipBack();
      }
      return TapeAdapter.status(Statuses.of(response));
    };
  }

  /**
   * Sends a list without a whole page 10h.
   *
   * @param harmless the bits of what there is of the page. SWP is left out if it was last sensed as
   *     set, so that it shows either way if the list is applied
   */
  Supplier<Value> selectList(Value request, Form form, Supplier<Set<String>> harmless) {
    int size = request.field("size").asInt();
    int header = ModeData.headerSize(size);
    String kind = request.field("list").asString();
    boolean early = form.has(TapeVariant.CUT_EARLY);
    return () -> {
      ModeData page = page(Sender.of(request), false);
      Set<String> bits = new HashSet<>(harmless.get());
      if (page.bits().contains("SWP")) {
        bits.remove("SWP");
      }
      byte[] whole = page.list(size, false, bits);
      int length =
          switch (kind) {
            case "empty" -> 0;
            case "header only" -> header;
            case "cut in the header" -> early ? 1 : header - 1;
            case "cut in the descriptor" -> header + DESCRIPTOR_SIZE / 2;
            case "cut in the page" ->
                early
                    ? header + 2
                    : form.has(TapeVariant.CUT_AFTER_SWP)
                        ? header + ModeData.BYTE_OF_SWP + 1
                        : whole.length - 1;
            case "short page length" -> whole.length;
            default -> whole.length + 2;
          };
      byte[] list = Arrays.copyOf(whole, length);
      if (kind.equals("cut in the descriptor")) {
        Arrays.fill(list, header, length, (byte) 0);
        list[header - 1] = DESCRIPTOR_SIZE;
      } else if (kind.endsWith("page length")) {
        list[header + 1] = (byte) (ModeData.PAGE_SIZE - (length > whole.length ? 0 : 4));
      }
      return TapeAdapter.status(
          Statuses.of(bus.send(Sender.of(request), Cdb.modeSelect(size, false, list))));
    };
  }

  /** Sets the bits from the first initiator, whatever comes of it. */
  void set(Set<String> bits, boolean save) {
    bus.insist(Cdb.modeSelect(6, save, require(bus, "current").list(6, false, bits)));
  }

  /** Returns the pages that a form adds to a list. */
  private byte[] otherPages(Sender sender, byte[] list, Form form) {
    ByteArrayOutputStream pages = new ByteArrayOutputStream();
    for (int i = 1; i < LONG_LIST && form.has(TapeVariant.LONG_LIST); i++) {
      pages.write(list, list.length - ModeData.PAGE_SIZE, ModeData.PAGE_SIZE);
    }
    boolean changed = form.has(TapeVariant.CONTROL_CHANGED);
    if (changed || form.has(TapeVariant.CONTROL_FIRST) || form.has(TapeVariant.CONTROL_LAST)) {
      ModePages.of(6, bus.send(sender, senseCommand(6, false, "current", ModeList.CONTROL_PAGE)))
          .filter(ControlCommands::isWhole)
          .ifPresent(
              control ->
                  pages.writeBytes(
                      ControlCommands.withSwp(
                          control, ControlCommands.hasSwp(control) != changed)));
    }
    return pages.toByteArray();
  }

  /** Putting the drive back restores only the protection bits, so this cannot wait. */
  private void flipBack() {
    ModeData now = require(bus, "current");
    if (now.hasRew() != latest.hasRew()) {
      Set<String> bits = new HashSet<>(now.bits());
      bits.add(ModeData.REW);
      bus.status(Cdb.modeSelect(6, false, now.list(6, false, bits)));
    }
  }

  /** A watched initiator cannot look first, since that would take its Unit Attention. */
  private ModeData page(Sender sender, boolean descriptors) {
    if (!sender.watched() && (stale || descriptors)) {
      latest = decode(6, bus.send(sender, senseCommand(6, true, "current"))).orElse(latest);
      stale = false;
    }
    return latest;
  }

  private static Value response(ModeData data) {
    return Value.record(
        Map.of(
            "status", Value.of(Statuses.GOOD),
            "bits", value(data.bits()),
            "wp", Value.of(data.isWriteProtected())));
  }

  private static Optional<ModeData> decode(int size, ScsiResponse response) {
    return response.status() == 0 ? ModeData.decode(size, response.data()) : Optional.empty();
  }
}
