package dev.lockstep.conformance.internal.tape.adapter;

import dev.lockstep.conformance.internal.tape.wire.ModeData;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Reads and sets the protection bits of both pages as a host would. No answer is judged here. */
record ProtectionBits(Bus bus, DriveAbilities abilities, ModeCommands modes) {
  static final Set<String> RECORDED = Set.of("PerstWP", "PermWP");

  /** Those that belong to the drive, and that it can save. */
  static final Set<String> OF_DRIVE = Set.of("SWP", ControlCommands.SWP);

  /** Returns those of some bits that are among others. */
  static Set<String> among(Set<String> bits, Set<String> others) {
    return bits.stream().filter(others::contains).collect(Collectors.toCollection(TreeSet::new));
  }

  Set<String> current() {
    return read("current");
  }

  Set<String> saved() {
    return abilities.canSave() ? read("saved") : Set.of();
  }

  /**
   * Brings the current bits as near to these as it can, and never changes PermWP. PerstWP changes
   * first and alone, since another cause may stand in its way.
   *
   * @param mayRecord whether PerstWP may be changed, for which the tape must be at BOP0
   * @return the bits afterwards
   */
  Set<String> set(Set<String> wanted, boolean mayRecord) {
    Set<String> now = current();
    if (mayRecord && now.contains("PerstWP") != wanted.contains("PerstWP")) {
      now = select(now, among(now, RECORDED), false);
      Set<String> changed = among(now, Set.of("PermWP"));
      changed.addAll(among(wanted, Set.of("PerstWP")));
      now = select(now, changed, false);
      bus.insist(MediumCommands.REWIND);
    }
    Set<String> bits = new HashSet<>(wanted);
    bits.removeAll(RECORDED);
    bits.addAll(among(now, RECORDED));
    return select(now, bits, false);
  }

  /** Saves these bits, and with them the current values of every other page. */
  void save(Set<String> wanted) {
    Set<String> now = current();
    Set<String> bits = among(now, RECORDED);
    bits.addAll(among(wanted, OF_DRIVE));
    select(now, bits, true);
  }

  /** Returns the bits afterwards. */
  private Set<String> select(Set<String> now, Set<String> bits, boolean save) {
    boolean control = bits.contains(ControlCommands.SWP);
    if (abilities.hasControlSwp() && (save || control != now.contains(ControlCommands.SWP))) {
      new ControlCommands(bus).set(6, control, save);
    }
    Set<String> own = Set.copyOf(ModeData.BITS);
    if (save || !among(bits, own).equals(among(now, own))) {
      modes.set(bits, save);
    }
    return bits.equals(now) ? now : current();
  }

  private Set<String> read(String control) {
    Set<String> bits = new TreeSet<>(ModeCommands.require(bus, control).bits());
    if (abilities.hasControlSwp()) {
      ModePages page =
          new ControlCommands(bus)
              .page(control)
              .orElseThrow(
                  () ->
                      new IllegalStateException(
                          "MODE SENSE(6) must return the " + control + " page 0Ah"));
      if (ControlCommands.hasSwp(page)) {
        bits.add(ControlCommands.SWP);
      }
    }
    return bits;
  }
}
