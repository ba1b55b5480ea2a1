package dev.lockstep.tape.reference;

import static dev.lockstep.tape.reference.OpenOutcome.ACCEPT_UNLOAD_WITHOUT_VOLUME;
import static dev.lockstep.tape.reference.OpenOutcome.ALERT_SENDER_OF_LOAD_UNLOAD;
import static dev.lockstep.tape.reference.OpenOutcome.DEMOUNT_WITHOUT_UNIT_ATTENTION;
import static dev.lockstep.tape.reference.OpenOutcome.MOUNT_WITHOUT_UNIT_ATTENTION;

import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.internal.Responses;
import dev.lockstep.tape.internal.Sense;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** The place for a cartridge: empty, holding a demounted volume, or holding a mounted one. */
final class Loader {
  private static final OptionalInt OPERATOR = OptionalInt.empty();

  private final Design design;
  private final UnitAttentions attentions;
  private Optional<Volume> inserted = Optional.empty();
  private Optional<Mount> mounted = Optional.empty();
  private Set<ProtectionBit> lastRecordedBits = Set.of();

  Loader(Design design, UnitAttentions attentions) {
    this.design = design;
    this.attentions = attentions;
  }

  Optional<Mount> mounted() {
    return mounted;
  }

  /** Returns PerstWP and PermWP as they stood at the last demount. */
  Set<ProtectionBit> lastRecordedBits() {
    return lastRecordedBits;
  }

  ScsiResponse notReady() {
    return (inserted.isPresent() ? Sense.INITIALIZING_COMMAND_REQUIRED : Sense.MEDIUM_NOT_PRESENT)
        .response();
  }

  ScsiResponse load(int initiator) {
    if (inserted.isEmpty()) {
      return notReady();
    }
    mounted.ifPresentOrElse(Mount::rewind, () -> mount(OptionalInt.of(initiator)));
    return Responses.GOOD;
  }

  ScsiResponse unload(int initiator) {
    if (mounted.isEmpty()) {
      return design.takes(ACCEPT_UNLOAD_WITHOUT_VOLUME) ? Responses.GOOD : notReady(); // OPEN-16
    }
    demount(OptionalInt.of(initiator));
    return Responses.GOOD;
  }

  void insert(Volume volume, boolean tab) {
    if (inserted.isPresent()) {
      throw new IllegalStateException("The drive holds a cartridge already; remove it first");
    }
    volume.setTab(tab);
    inserted = Optional.of(volume);
    mount(OPERATOR);
  }

  void remove() {
    if (mounted.isPresent()) {
      demount(OPERATOR);
    }
    inserted = Optional.empty();
  }

  /** Mounts the volume afresh, if it is mounted. */
  void remount() {
    if (mounted.isPresent()) {
      mount(OPERATOR);
    }
  }

  private void mount(OptionalInt sender) {
    mounted = inserted.map(Mount::new); // TP-5: AssocWP starts at 0
    if (!design.takes(MOUNT_WITHOUT_UNIT_ATTENTION)) { // OPEN-14
      announce(sender);
    }
  }

  private void demount(OptionalInt sender) {
    lastRecordedBits = inserted.orElseThrow().recordedBits();
    mounted = Optional.empty(); // TP-5: AssocWP goes with the mount
    if (!design.takes(DEMOUNT_WITHOUT_UNIT_ATTENTION)) { // OPEN-14
      announce(sender);
    }
  }

  /** The bits may have changed too, but that raises no condition of its own (TP-13). */
  private void announce(OptionalInt sender) {
    if (sender.isEmpty() || design.takes(ALERT_SENDER_OF_LOAD_UNLOAD)) { // OPEN-14
      attentions.raise(Sense.MEDIUM_MAY_HAVE_CHANGED);
    } else {
      attentions.raiseForOthers(sender.getAsInt(), Sense.MEDIUM_MAY_HAVE_CHANGED);
    }
  }
}
