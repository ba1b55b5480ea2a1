package dev.lockstep.conformance.internal.tape.monitor;

import dev.lockstep.check.Value;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A state that a drive may be in: the variables of the tape specification, for the cartridge that
 * is or was last in the drive.
 *
 * @param control the Control pages in which SWP is 1: "current", "saved"
 * @param data what the volume holds, unless that is unknown or more than the models' volumes hold
 * @param position if the data is unknown, 1 stands for any position but BOP0
 */
record TapeState(
    Build build,
    String drive,
    boolean tab,
    Set<String> page,
    Set<String> saved,
    Set<String> control,
    Set<String> recorded,
    Optional<Value> data,
    int position) {

  /** The constants of the specification: the bits that a drive has, and whether it can save. */
  record Build(Set<String> bits, boolean canSave) {
    /** Stands in the states of a graph, which are shared between builds. */
    static final Build ANY = new Build(Set.of(), false);
  }

  static TapeState of(Map<String, Value> variables) {
    Value state = Value.record(variables);
    Value volume = state.field("volume");
    return new TapeState(
        Build.ANY,
        state.field("drive").asString(),
        state.field("tab").asBool(),
        names(state.field("page")),
        names(state.field("saved")),
        names(state.field("control")),
        names(state.field("recorded").apply(volume)),
        Optional.of(state.field("data").apply(volume)),
        state.field("position").asInt());
  }

  static Set<String> names(Value set) {
    return Set.copyOf(set.elements().stream().map(Value::asString).toList());
  }

  boolean isMounted() {
    return drive.equals("mounted");
  }

  /** Returns whether the current mode pages are the same as another state's. */
  boolean showsAs(TapeState other) {
    return page.equals(other.page) && unsaved().control.equals(other.unsaved().control);
  }

  /** Returns whether a drive of its build can be in this state. */
  boolean fitsBuild() {
    return Stream.of(page, saved, recorded).allMatch(build.bits()::containsAll)
        && (build.canSave() || saved.isEmpty());
  }

  TapeState withBuild(Build other) {
    return new TapeState(other, drive, tab, page, saved, control, recorded, data, position);
  }

  TapeState withPage(Set<String> bits) {
    return new TapeState(build, drive, tab, bits, saved, control, recorded, data, position);
  }

  TapeState withSaved(Set<String> bits) {
    return new TapeState(build, drive, tab, page, bits, control, recorded, data, position);
  }

  TapeState withControl(Set<String> pages) {
    return new TapeState(build, drive, tab, page, saved, pages, recorded, data, position);
  }

  /** Returns this as if nothing had ever been saved. */
  TapeState unsaved() {
    return withSaved(Set.of())
        .withControl(
            control.contains(TapeControl.CURRENT) ? Set.of(TapeControl.CURRENT) : Set.of());
  }

  TapeState withMedium(Optional<Value> items, int at) {
    int known = items.isPresent() ? at : Math.min(at, 1);
    return new TapeState(build, drive, tab, page, saved, control, recorded, items, known);
  }

  /** Keeps no more of the medium than whether the position is BOP0. */
  TapeState loose() {
    return withMedium(Optional.empty(), position);
  }

  /** Returns this empty drive as if another's cartridge had been the last in it. */
  TapeState withCartridgeOf(TapeState other) {
    Set<String> own = new HashSet<>(page);
    own.removeAll(recorded);
    return new TapeState(
        build, drive, tab, own, saved, control, other.recorded, other.data, position);
  }

  /** Returns the names, as the catalogue has them, of all that differs from another state. */
  Set<String> differences(TapeState other) {
    Set<String> names = new HashSet<>(build.bits());
    names.removeIf(bit -> page.contains(bit) == other.page.contains(bit));
    Map.of(
            "page",
            page.equals(other.page),
            "drive",
            drive.equals(other.drive),
            "tab",
            tab == other.tab,
            "saved",
            saved.equals(other.saved),
            "control",
            control.equals(other.control),
            "position",
            (position == 0) == (other.position == 0))
        .forEach(
            (name, same) -> {
              if (!same) {
                names.add(name);
              }
            });
    return names;
  }
}
