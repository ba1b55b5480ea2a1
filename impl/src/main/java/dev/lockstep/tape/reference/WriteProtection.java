package dev.lockstep.tape.reference;

import static dev.lockstep.tape.reference.OpenOutcome.KEEP_ASSOC_WP_AT_RESET;
import static dev.lockstep.tape.reference.OpenOutcome.NAME_LAST_ACTIVE_CAUSE;
import static dev.lockstep.tape.reference.OpenOutcome.RECORD_BITS_DESPITE_TAB;
import static dev.lockstep.tape.reference.OpenOutcome.REFUSE_RECORDING_BITS_UNDER_ANY_CAUSE;
import static dev.lockstep.tape.reference.OpenOutcome.REPORT_GENERIC_WRITE_PROTECT;
import static dev.lockstep.tape.reference.OpenOutcome.SHOW_LAST_RECORDED_BITS;
import static dev.lockstep.tape.reference.ProtectionBit.ASSOC_WP;
import static dev.lockstep.tape.reference.ProtectionBit.PERM_WP;
import static dev.lockstep.tape.reference.ProtectionBit.PERST_WP;
import static dev.lockstep.tape.reference.ProtectionBit.SWP;

import dev.lockstep.tape.internal.Sense;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The rules of the causes. Each is kept where it belongs, so none disturbs another (TP-4): the SWP
 * bits of both pages here, AssocWP in the mount, and the tab, PerstWP and PermWP on the volume.
 */
final class WriteProtection {
  private static final Set<ProtectionBit> RECORDED = Set.of(PERST_WP, PERM_WP);

  private final Design design;
  private final Loader loader;
  private boolean swp;
  private boolean savedSwp;
  private boolean controlSwp;
  private boolean savedControlSwp;

  WriteProtection(Design design, Loader loader) {
    this.design = design;
    this.loader = loader;
  }

  /** Returns the bits that are 1 in the current page 10h. */
  Set<ProtectionBit> currentBits() {
    Set<ProtectionBit> bits = activeBits();
    if (loader.mounted().isEmpty() && design.takes(SHOW_LAST_RECORDED_BITS)) { // OPEN-15
      bits.addAll(loader.lastRecordedBits());
    }
    return bits;
  }

  Set<ProtectionBit> savedBits() {
    return savedSwp ? Set.of(SWP) : Set.of(); // TP-12
  }

  boolean controlSwp() {
    return controlSwp;
  }

  boolean savedControlSwp() {
    return savedControlSwp;
  }

  boolean isActive() {
    return !activeCauses().isEmpty();
  }

  Optional<Sense> refusalToWrite() {
    return name(activeCauses());
  }

  /** Returns why the bits that the drive has may not become {@code wanted}, if they may not. */
  Optional<Sense> refusalToSelect(Set<ProtectionBit> wanted) {
    Set<ProtectionBit> changed = changedBy(wanted);
    Optional<Mount> mount = loader.mounted();
    if (mount.isEmpty() && changed.stream().anyMatch(bit -> bit != SWP && wanted.contains(bit))) {
      return Optional.of(Sense.MANUAL_INTERVENTION_REQUIRED); // TP-11
    }
    if (Collections.disjoint(changed, RECORDED)) {
      return Optional.empty(); // TP-6
    }
    if (changed.contains(PERM_WP) && !wanted.contains(PERM_WP)) {
      return Optional.of(Sense.PERMANENT_WRITE_PROTECT); // TP-10
    }
    if (mount.filter(Mount::isAtBop).isEmpty()) {
      return Optional.of(Sense.SEQUENTIAL_POSITIONING_ERROR); // TP-8
    }
    return refusalToRecord(changed);
  }

  /** Makes the bits {@code wanted}, which {@link #refusalToSelect} has allowed. */
  void select(Set<ProtectionBit> wanted) {
    swp = wanted.contains(SWP);
    if (loader.mounted().isPresent()) {
      Mount mount = loader.mounted().get();
      mount.setAssocWp(wanted.contains(ASSOC_WP));
      Set<ProtectionBit> recorded = EnumSet.copyOf(RECORDED); // TP-5: never AssocWP
      recorded.retainAll(wanted);
      mount.volume().recordBits(recorded); // TP-7; TP-9, as this does not move the tape
    }
  }

  void selectControlSwp(boolean wanted) {
    controlSwp = wanted; // TP-23: at any position, with or without a volume
  }

  /** Saves every page, whichever of them the command sent. */
  void save() {
    savedSwp = swp;
    savedControlSwp = controlSwp; // TP-23
  }

  /** PerstWP and PermWP are read from the volume, so their saved 0 never returns (TP-19). */
  void reset() {
    swp = savedSwp; // TP-14
    controlSwp = savedControlSwp; // TP-23
    if (!design.takes(KEEP_ASSOC_WP_AT_RESET)) { // OPEN-13
      loader.mounted().ifPresent(mount -> mount.setAssocWp(false));
    }
  }

  /** Recording a bit writes to the volume, so the other causes may forbid it (OPEN-12). */
  private Optional<Sense> refusalToRecord(Set<ProtectionBit> changed) {
    Set<Cause> others = activeCauses();
    changed.stream().filter(RECORDED::contains).map(Cause::of).forEach(others::remove);
    if (design.takes(REFUSE_RECORDING_BITS_UNDER_ANY_CAUSE)) {
      return name(others);
    }
    return others.contains(Cause.TAB) && !design.takes(RECORD_BITS_DESPITE_TAB)
        ? name(Set.of(Cause.TAB))
        : Optional.empty();
  }

  private Optional<Sense> name(Set<Cause> causes) {
    if (causes.isEmpty()) {
      return Optional.empty();
    }
    if (design.takes(REPORT_GENERIC_WRITE_PROTECT)) { // TP-2
      return Optional.of(Sense.WRITE_PROTECTED);
    }
    Cause named =
        design.takes(NAME_LAST_ACTIVE_CAUSE) ? Collections.max(causes) : Collections.min(causes);
    return Optional.of(named.sense());
  }

  private Set<ProtectionBit> changedBy(Set<ProtectionBit> wanted) {
    Set<ProtectionBit> current = currentBits();
    return design.bits().stream()
        .filter(bit -> current.contains(bit) != wanted.contains(bit))
        .collect(Collectors.toSet());
  }

  private Set<Cause> activeCauses() {
    Set<Cause> causes = EnumSet.noneOf(Cause.class);
    activeBits().forEach(bit -> causes.add(Cause.of(bit)));
    if (controlSwp) {
      causes.add(Cause.CONTROL_SOFTWARE); // TP-23: whichever volume is mounted
    }
    if (loader.mounted().filter(mount -> mount.volume().tab()).isPresent()) {
      causes.add(Cause.TAB);
    }
    return causes;
  }

  private Set<ProtectionBit> activeBits() {
    Set<ProtectionBit> bits = EnumSet.noneOf(ProtectionBit.class);
    if (swp) {
      bits.add(SWP); // TP-14: whichever volume is mounted
    }
    if (loader.mounted().filter(Mount::assocWp).isPresent()) {
      bits.add(ASSOC_WP);
    }
    loader.mounted().ifPresent(mount -> bits.addAll(mount.volume().recordedBits())); // TP-7
    return bits;
  }
}
