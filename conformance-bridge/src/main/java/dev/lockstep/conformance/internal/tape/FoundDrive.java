package dev.lockstep.conformance.internal.tape;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.Permits;
import dev.lockstep.conformance.internal.engine.Found;
import dev.lockstep.conformance.internal.tape.Bus.Sender;
import dev.lockstep.tape.TapeEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/**
 * A drive with no factory reset. It remembers how the drive was found, and does as a host would to
 * bring it near the models' initial state, or back. No answer is judged here.
 *
 * <p>Its tape may be of any length, so the models see only the first item of it. If the drive was
 * empty, and volumes can be inserted, volume 0 is used.
 */
final class FoundDrive implements Found {
  private static final Set<String> RECORDED = Set.of("PerstWP", "PermWP");
  private static final int MOST_BLOCKS = (1 << 23) - 1;

  private enum Cartridge {
    MOUNTED,
    DEMOUNTED,
    /** The drive was empty, and volume 0 is put in for the test. */
    BORROWED,
    NONE
  }

  private final Bus bus;
  private final DriveAbilities abilities;
  private final Permits permits;
  private final ModeCommands modes;
  private final MediumCommands medium;
  private final Set<String> foundSaved;
  private final OptionalLong foundPosition;
  private final Map<String, Value> known = new HashMap<>();
  private Set<String> foundBits;
  private Cartridge cartridge;
  private Optional<Value> data = Optional.empty();
  private boolean atFoundPosition;

  FoundDrive(
      Bus bus,
      DriveAbilities abilities,
      Permits permits,
      ModeCommands modes,
      MediumCommands medium) {
    this.bus = bus;
    this.abilities = abilities;
    this.permits = permits;
    this.modes = modes;
    this.medium = medium;
    foundBits = bits("current");
    foundSaved = savedBits();
    foundPosition = medium.position();
    cartridge = isReady() ? Cartridge.MOUNTED : withoutCartridge();
  }

  /** Mounts the volume that is to be used, which tells a demounted one from none. */
  void prepare() {
    if (cartridge != Cartridge.MOUNTED) {
      cartridge = load() ? Cartridge.DEMOUNTED : withoutCartridge();
      mount();
      foundBits = bits("current");
    }
  }

  /** Returns whether volumes may be moved, which needs to know what is in the drive. */
  boolean movesVolumes() {
    return cartridge == Cartridge.BORROWED;
  }

  /** Returns the bits that the volume had. */
  Set<String> foundRecorded() {
    Set<String> recorded = new HashSet<>(foundBits);
    recorded.retainAll(cartridge == Cartridge.NONE ? Set.of() : RECORDED);
    return recorded;
  }

  @Override
  public boolean mayStartIn(Map<String, Value> state, Map<String, Value> initial) {
    Value items = Value.record(state).field("data").apply(Value.of(0));
    // The model of Unit Attentions has no data, and no tab, which a recorded bit could be hiding.
    boolean restFits =
        state.get("due") instanceof Value.Fn
            ? known.containsKey("tab") || cartridge == Cartridge.NONE
            : data.orElse(items).equals(items);
    return restFits
        && known.entrySet().stream().allMatch(e -> e.getValue().equals(state.get(e.getKey())))
        && List.of("due", "possible").stream().allMatch(name -> holdsNoAttention(state, name));
  }

  @Override
  public boolean describes(Value request, Map<String, Value> state) {
    String op = request.field("op").asString();
    boolean goesOn =
        List.of("write", "erase", "read-back").contains(op)
            || (op.equals("move") && request.field("to").asString().startsWith("next"));
    return !goesOn || Value.of(0).equals(state.get("position"));
  }

  /** Brings the drive as near to the initial state as is allowed, and reads where that is. */
  void restart() {
    mount();
    bringTo(foundRecorded(), Set.of());
    ModeData page = ModeCommands.require(bus, "current");
    boolean mounted = cartridge != Cartridge.NONE;
    known.clear();
    known.put("drive", Value.of(mounted ? "mounted" : "empty"));
    known.put("volume", Value.of(0));
    known.put("position", Value.of(0));
    known.put("page", ModeCommands.value(page.bits()));
    known.put("saved", ModeCommands.value(savedBits()));
    if (mounted && page.bits().isEmpty()) {
      known.put("tab", Value.of(page.isWriteProtected()));
    }
    MediumCommands.Reading first = medium.readFirst();
    data =
        mounted && first.status().equals(Statuses.GOOD)
            ? Optional.of(Value.seq(first.items()))
            : Optional.empty();
    for (int initiator = 0; initiator < Math.min(2, abilities.initiators()); initiator++) {
      bus.send(new Sender(initiator, false), MediumCommands.TEST_UNIT_READY);
    }
  }

  /** Puts the drive back, and returns what differs all the same. */
  List<String> restore() {
    mount();
    bringTo(foundBits, foundSaved);
    List<String> left = new ArrayList<>();
    Set<String> bits = bits("current");
    if (!bits.equals(foundBits) && cartridge != Cartridge.NONE) {
      left.add(
          "the page has " + TapeWords.bits(bits) + ", and had " + TapeWords.bits(foundBits) + ".");
    }
    if (bits.contains("SWP") != foundBits.contains("SWP") || !savedBits().equals(foundSaved)) {
      left.add("SWP, current or saved, has another value.");
    }
    switch (cartridge) {
      case DEMOUNTED -> bus.status(MediumCommands.UNLOAD);
      case BORROWED -> bus.event(TapeEvent.REMOVE);
      case MOUNTED -> foundPosition.ifPresent(this::spaceTo);
      case NONE -> {}
    }
    return left;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (permits.overwrite() && cartridge != Cartridge.NONE) {
      notes.add("Unless the tape was protected, what it held has been overwritten.");
    }
    if (cartridge == Cartridge.MOUNTED && !(foundPosition.isPresent() && atFoundPosition)) {
      notes.add("The tape may not be where it was found: position it before writing.");
    }
    return notes;
  }

  /** Leaves the volume mounted at BOP0 with its own tab, wherever the last run left it. */
  private void mount() {
    if (cartridge == Cartridge.BORROWED) {
      if (load()) {
        bus.event(TapeEvent.REMOVE);
      }
      bus.insert(0, false);
    }
    load();
    bus.status(MediumCommands.REWIND);
  }

  /** Recorded bits change first and alone, since another cause may stand in their way. */
  private void bringTo(Set<String> bits, Set<String> saved) {
    Set<String> recorded = new HashSet<>(bits("current"));
    recorded.retainAll(RECORDED);
    if (permits.overwrite() && recorded.contains("PerstWP") != bits.contains("PerstWP")) {
      modes.set(recorded, false);
      modes.set(union(bits, Set.of("PerstWP"), recorded, Set.of("PermWP")), false);
      recorded = bits("current");
    }
    if (!savedBits().equals(saved)) {
      modes.set(union(saved, Set.of("SWP"), recorded, RECORDED), true);
    }
    Set<String> wanted = union(bits, Set.of("SWP", "AssocWP"), recorded, RECORDED);
    if (!bits("current").equals(wanted)) {
      modes.set(wanted, false);
    }
  }

  /** Spacing stops at each filemark, so it goes on for as long as it gets further. */
  private void spaceTo(long target) {
    long at = 0;
    for (long before = -1; at < target && at > before; at = medium.position().orElse(at)) {
      before = at;
      bus.status(MediumCommands.spaceBlocks((int) Math.min(target - at, MOST_BLOCKS)));
    }
    atFoundPosition = at == target;
  }

  private Cartridge withoutCartridge() {
    return bus.offers(TapeEvent.INSERT) && bus.offers(TapeEvent.REMOVE) && abilities.volumes() > 0
        ? Cartridge.BORROWED
        : Cartridge.NONE;
  }

  private boolean load() {
    return isReady() || (bus.status(MediumCommands.LOAD).equals(Statuses.GOOD) && isReady());
  }

  private boolean isReady() {
    return bus.status(MediumCommands.TEST_UNIT_READY).equals(Statuses.GOOD);
  }

  private Set<String> bits(String control) {
    return ModeCommands.require(bus, control).bits();
  }

  private Set<String> savedBits() {
    return abilities.canSave() ? bits("saved") : Set.of();
  }

  private static boolean holdsNoAttention(Map<String, Value> state, String name) {
    return !(state.get(name) instanceof Value.Fn each)
        || each.entries().values().stream().allMatch(codes -> codes.elements().isEmpty());
  }

  /** Returns some of one set of bits together with some of another. */
  private static Set<String> union(
      Set<String> first, Set<String> ofFirst, Set<String> second, Set<String> ofSecond) {
    Set<String> bits = new HashSet<>();
    first.stream().filter(ofFirst::contains).forEach(bits::add);
    second.stream().filter(ofSecond::contains).forEach(bits::add);
    return bits;
  }
}
