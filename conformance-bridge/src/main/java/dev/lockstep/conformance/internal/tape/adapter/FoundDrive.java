package dev.lockstep.conformance.internal.tape.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.adapter.Found;
import dev.lockstep.conformance.internal.device.Attempts;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.tape.adapter.Bus.Sender;
import dev.lockstep.conformance.internal.tape.adapter.Cartridge.Place;
import dev.lockstep.conformance.internal.tape.wire.Cdb;
import dev.lockstep.conformance.internal.tape.wire.ModeData;
import dev.lockstep.conformance.internal.tape.wire.ScsiStatus;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A drive with no factory reset. It does as a host would to bring the drive near the models'
 * initial state, and reads where that is. No answer is judged here.
 *
 * <p>A tape that has been copied and can be emptied is a scratch tape, which the models see whole.
 * Any other may be of any length, so they see only its first item. If the drive was empty, and
 * volumes can be inserted, volume 0 is used.
 */
final class FoundDrive implements Found {
  private final Bus bus;
  private final Permits permits;
  private final ProtectionBits bits;
  private final MediumCommands medium;
  private final DriveRestoration restoration;
  private final Map<String, Value> known = new HashMap<>();
  private Optional<Value> data = Optional.of(Value.seq(List.of()));
  private boolean scratch;

  /** Looks at the drive, and moves nothing. */
  FoundDrive(ProtectionBits bits, MediumCommands medium, Permits permits) {
    this.bus = bits.bus();
    this.permits = permits;
    this.bits = bits;
    this.medium = medium;
    restoration = new DriveRestoration(bits, medium, permits);
    know(foundRecorded(), Set.of());
    known.put("tab", Value.of(false));
    scratch = permits.overwrite() && !permits.irreversible();
  }

  DriveRestoration restoration() {
    return restoration;
  }

  /** Empties the tape if it has been copied. PermWP would keep the copy from being written back. */
  void prepare() {
    Optional<List<ByteBuffer>> contents = restoration.found().contents();
    scratch =
        contents.isPresent()
            && (!permits.irreversible() || contents.get().isEmpty())
            && bits.set(Set.of(), true).isEmpty()
            && !ModeCommands.require(bus, "current").isWriteProtected()
            && restoration.rehearse();
    if (scratch && !read().isBlank()) {
      MediumCommands.Reading left = empty();
      scratch = left.status().equals(Statuses.GOOD) && left.items().size() <= 1;
    }
    if (scratch) {
      medium.expectOnlyOwnRecords();
    }
  }

  /** Returns whether volumes may be moved, which needs to know what is in the drive. */
  boolean movesVolumes() {
    return restoration.found().place() == Place.BORROWED;
  }

  /** Returns whether the tape is known to hold only the few items that the models write. */
  boolean isScratch() {
    return scratch;
  }

  /** Returns the bits that the volume had. */
  Set<String> foundRecorded() {
    return hasVolume()
        ? ProtectionBits.among(restoration.found().bits(), ProtectionBits.RECORDED)
        : Set.of();
  }

  @Override
  public boolean mayStartIn(Map<String, Value> state, Map<String, Value> initial) {
    Value items = Value.record(state).field("data").apply(Value.of(0));
    // The model of Unit Attentions has no data, and no tab, which a recorded bit could be hiding.
    boolean restFits =
        state.get("due") instanceof Value.Fn
            ? known.containsKey("tab") || !hasVolume()
            : data.orElse(items).equals(items);
    return restFits
        && known.entrySet().stream().allMatch(e -> e.getValue().equals(state.get(e.getKey())))
        && List.of("due", "possible").stream().allMatch(name -> holdsNoAttention(state, name));
  }

  @Override
  public boolean describes(Value request, Map<String, Value> state) {
    String op = request.field("op").asString();
    boolean writes = op.equals("write") || op.equals("erase");
    if (scratch) {
      return true;
    } else if (writes
        && permits.irreversible()
        && !Value.record(state).field("page").elements().contains(Value.of("PermWP"))) {
      return false;
    }
    boolean goesOn =
        writes
            || op.equals("read-back")
            || (op.equals("move") && request.field("to").asString().startsWith("next"));
    return !goesOn || Value.of(0).equals(state.get("position"));
  }

  /** Brings the drive as near to the initial state as is allowed, and reads where that is. */
  void restart() {
    restoration.mount();
    Set<String> saved = bits.saved();
    if (!saved.isEmpty()) {
      bits.save(Set.of());
      saved = bits.saved();
    }
    Set<String> now =
        bits.set(scratch ? Set.of() : foundRecorded(), restoration.found().contents().isPresent());
    know(now, saved);
    if (hasVolume() && now.isEmpty()) {
      known.put("tab", Value.of(ModeCommands.require(bus, "current").isWriteProtected()));
    }
    MediumCommands.Reading reading = read();
    if (scratch && now.isEmpty() && !reading.isBlank()) {
      reading = empty();
    }
    data =
        hasVolume() && reading.status().equals(Statuses.GOOD)
            ? Optional.of(Value.seq(reading.items()))
            : Optional.empty();
    for (int initiator = 0; initiator < Math.min(2, bits.abilities().initiators()); initiator++) {
      bus.send(new Sender(initiator, false), MediumCommands.TEST_UNIT_READY);
    }
  }

  List<String> notes() {
    DriveState found = restoration.found();
    return found.place() == Place.MOUNTED && found.position().isEmpty()
        ? List.of("The tape may not be where it was found: position it before writing.")
        : List.of();
  }

  /** Leaves the tape blank or, where ERASE does not, with one record, and reads it. */
  private MediumCommands.Reading empty() {
    String status = bus.status(MediumCommands.erase(false));
    MediumCommands.Reading erased = read();
    if (erased.isBlank()) {
      return erased;
    }
    if (ScsiStatus.obstacle(Cdb.ERASE, status).isEmpty()) {
      status = medium.writeRecord(Sender.FIRST, Form.PLAIN);
      bus.insist(MediumCommands.REWIND);
    }
    ScsiStatus.obstacle(Cdb.WRITE, status)
        .ifPresent(reason -> bus.hindrances().add(TapeHindrances.WRITE, reason));
    return status.equals(Statuses.GOOD) ? read() : new MediumCommands.Reading(List.of(), status);
  }

  private MediumCommands.Reading read() {
    return Attempts.until(
        each -> each.status().equals(Statuses.GOOD) || !hasVolume(),
        () -> medium.readAtBop(scratch));
  }

  private boolean hasVolume() {
    return restoration.found().place() != Place.NONE;
  }

  private void know(Set<String> current, Set<String> saved) {
    Set<String> own = Set.copyOf(ModeData.BITS);
    List<String> control = new ArrayList<>();
    if (current.contains(ControlCommands.SWP)) {
      control.add("current");
    }
    if (saved.contains(ControlCommands.SWP)) {
      control.add("saved");
    }
    known.clear();
    known.put("drive", Value.of(hasVolume() ? "mounted" : "empty"));
    known.put("volume", Value.of(0));
    known.put("position", Value.of(0));
    known.put("page", ModeCommands.value(ProtectionBits.among(current, own)));
    known.put("saved", ModeCommands.value(ProtectionBits.among(saved, own)));
    known.put("control", ModeCommands.value(control));
  }

  private static boolean holdsNoAttention(Map<String, Value> state, String name) {
    return !(state.get(name) instanceof Value.Fn each)
        || each.entries().values().stream().allMatch(codes -> codes.elements().isEmpty());
  }
}
