package dev.lockstep.conformance.internal.tape.adapter;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.conformance.internal.device.Attempts;
import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.CommandPath;
import dev.lockstep.conformance.internal.device.Difference;
import dev.lockstep.conformance.internal.device.OtherDevice;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.device.Restorable;
import dev.lockstep.conformance.internal.device.SnapshotFields;
import dev.lockstep.conformance.internal.tape.adapter.Cartridge.Place;
import dev.lockstep.conformance.internal.tape.wire.Cdb;
import dev.lockstep.conformance.internal.tape.wire.ModeData;
import dev.lockstep.conformance.internal.tape.wire.ScsiStatus;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import dev.lockstep.tape.ScsiResponse;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Remembers how a drive with no factory reset was found, and puts it back. */
final class DriveRestoration implements Restorable {
  private static final int INQUIRY_SIZE = 252;
  private static final int SERIAL_NUMBER_PAGE = 0x80;

  /** WORMM, in the Medium Configuration page. */
  private static final int MEDIUM_CONFIGURATION = 0x1D;

  private final Bus bus;
  private final DriveAbilities abilities;
  private final Permits permits;
  private final ProtectionBits bits;
  private final MediumCommands medium;
  private final Cartridge cartridge;
  private final ModeSettings settings;
  private final TapeContents contents;
  private DriveState found;
  private boolean foundNew;
  private boolean recalled;

  /** Looks at the drive, and moves nothing. */
  DriveRestoration(ProtectionBits bits, MediumCommands medium, Permits permits) {
    this.bus = bits.bus();
    this.abilities = bits.abilities();
    this.permits = permits;
    this.bits = bits;
    this.medium = medium;
    cartridge = new Cartridge(bus, medium);
    settings = new ModeSettings(bus);
    contents = new TapeContents(bus);
    boolean mounted = cartridge.isMounted();
    found =
        DriveState.unsurveyed(
            mounted ? Place.MOUNTED : cartridge.canBeBorrowed() ? Place.BORROWED : Place.DEMOUNTED,
            mounted ? cartridge.position() : Optional.empty(),
            bits.current());
  }

  DriveState found() {
    return found;
  }

  /** Returns whether the tape had never been written. */
  boolean foundNew() {
    return foundNew;
  }

  /**
   * Returns whether the drive can write the copy back. It tries that behind the data, before any is
   * lost. A kind of write that is refused for no cause is the only one that the test may send.
   */
  boolean rehearse() {
    List<ByteBuffer> items = found.contents().orElseThrow();
    Optional<String> obstacle = Optional.empty();
    boolean able = items.isEmpty() || Attempts.until(passed -> passed, () -> contents.pass(items));
    if (!able) {
      obstacle = Optional.of("the end of the tape's data cannot be found again");
    } else if (!items.isEmpty()) {
      // A WORM cartridge would take more data for good, but refuses this.
      obstacle = ScsiStatus.obstacle(Cdb.ERASE, bus.status(MediumCommands.erase(false)));
      able = obstacle.isEmpty() && Attempts.until(passed -> passed, () -> contents.pass(items));
    }
    for (ByteBuffer item : TapeContents.specimens(items)) {
      String status = able ? Statuses.of(bus.insist(TapeContents.writing(item))) : Statuses.GOOD;
      if (!status.equals(Statuses.GOOD)) {
        able = false;
        String reason = "the drive refuses to write what the tape holds (" + status + ")";
        obstacle =
            status.startsWith("5/") ? Optional.of(reason) : ScsiStatus.obstacle(Cdb.WRITE, status);
        bus.hindrances().add(TapeObstacles.ERASE, reason);
        bus.hindrances()
            .add(item.hasRemaining() ? TapeHindrances.FILEMARK : TapeHindrances.RECORD, reason);
      }
    }
    obstacle.ifPresent(reason -> bus.hindrances().add(TapeHindrances.WRITE, reason));
    bus.insist(MediumCommands.REWIND);
    return able;
  }

  /** Leaves the volume mounted at BOP0, if there is one. */
  void mount() {
    cartridge.mount(found.place());
  }

  @Override
  public CommandPath path() {
    return bus.path();
  }

  @Override
  public Map<String, String> identity() {
    byte[] standard = inquire(0, 0);
    byte[] page = inquire(1, SERIAL_NUMBER_PAGE);
    boolean hasSerial = page.length > 4 && (page[1] & 0xFF) == SERIAL_NUMBER_PAGE;
    return Map.of(
        "vendor", SnapshotFields.text(standard, 8, 8),
        "model", SnapshotFields.text(standard, 16, 16),
        "serial", hasSerial ? SnapshotFields.text(page, 4, page[3] & 0xFF) : "",
        "bits", abilities.profile());
  }

  @Override
  public Charge chargeToPutBack() {
    return Charge.NONE.with(Resource.LOADS, Attempts.MOST);
  }

  @Override
  public void survey(Consumer<ObjectNode> keeper) {
    if (found.place() != Place.MOUNTED) {
      // Until LOAD has told, putting the drive back must leave a cartridge in it.
      found = found.at(Place.DEMOUNTED);
      keeper.accept(found.toJson());
      found = found.at(cartridge.find());
    }
    keeper.accept(found.toJson());
    mount();
    boolean hasVolume = found.place() != Place.NONE;
    found =
        new DriveState(
            found.place(),
            found.position(),
            true,
            hasVolume ? cartridge.serialNumber() : "",
            bits.current(),
            bits.saved(),
            settings.read("current"),
            abilities.canSave() ? settings.read("saved") : Map.of(),
            hasVolume && permits.overwrite() ? copy() : Optional.empty());
    keeper.accept(found.toJson());
  }

  @Override
  public void recall(JsonNode json) {
    found = DriveState.of(json);
    recalled = true;
  }

  @Override
  public void regain() {
    bus.recover();
  }

  @Override
  public List<Difference> restore() {
    List<Difference> left = new ArrayList<>();
    if (recalled && cartridge.isMounted()) {
      requireSameCartridge();
    }
    if (found.surveyed() || found.place() == Place.MOUNTED) {
      mount();
    }
    if (found.surveyed()) {
      requireSameCartridge();
      found.contents().flatMap(this::restoreContents).ifPresent(left::add);
      restorePages();
      left.addAll(differencesOfPages());
    }
    cartridge.leave(found.place(), found.position()).ifPresent(left::add);
    return left;
  }

  /** What cannot be copied, or could not be written again, is never overwritten. */
  private Optional<List<ByteBuffer>> copy() {
    if (isWorm()) {
      bus.hindrances().add(TapeHindrances.WRITE, "the cartridge is WORM");
      return Optional.empty();
    }
    TapeContents.Copy copy = contents.read();
    foundNew = copy.isNew();
    Optional<String> failure =
        copy.failure()
            .or(
                () ->
                    Permits.unless(
                        contents.read().holds(copy.items()), "two readings of the tape differ"));
    failure.ifPresent(
        why ->
            bus.hindrances()
                .add(
                    TapeHindrances.WRITE, why + ", so it cannot be copied and is not overwritten"));
    return failure.isPresent() ? Optional.empty() : Optional.of(copy.items());
  }

  /** LTO drives also give a WORM cartridge a medium type that ends in Ch. */
  private boolean isWorm() {
    return ModePages.sense(bus, "current", MEDIUM_CONFIGURATION)
            .filter(page -> page.has(MEDIUM_CONFIGURATION, 2, 1))
            .isPresent()
        || ModePages.sense(bus, "current", ModeData.PAGE_CODE)
            .filter(page -> (page.header().get(1) & 0x0F) == 0x0C)
            .isPresent();
  }

  private void requireSameCartridge() {
    String serial = found.serial().isEmpty() ? "" : cartridge.serialNumber();
    if (!serial.equals(found.serial())) {
      throw new OtherDevice("the drive holds another cartridge than " + found.serial());
    }
  }

  private Optional<Difference> restoreContents(List<ByteBuffer> items) {
    if (!bus.hasWritten()) {
      return Optional.empty();
    }
    TapeContents.Copy now = contents.read();
    if (now.holds(items)) {
      return Optional.empty();
    }
    if (recalled && !mayBeLeftByATest(now, items)) {
      throw new OtherDevice(
          "the tape, which is now rewound, holds neither what the snapshot does nor what a test writes");
    }
    bits.set(Set.of(), true);
    if (isRehearsal(now.items(), items) && contents.pass(items)) {
      bus.status(MediumCommands.erase(false));
      if (contents.read().holds(items)) {
        return Optional.empty();
      } else if (bus.hindrances().to(TapeObstacles.ERASE).isPresent()) {
        return Optional.of(Difference.lasting("a copy of one record follows the tape's data."));
      }
    }
    contents.write(items);
    now = contents.read();
    if (now.holds(items)) {
      return Optional.empty();
    }
    return Optional.of(
        items.isEmpty()
            ? Difference.lasting(
                "the tape was blank, and the drive does not erase the test's records.")
            : Difference.mendable("the tape holds other contents."));
  }

  /** Another cartridge, or one that has been used since, must not be overwritten. */
  private boolean mayBeLeftByATest(TapeContents.Copy now, List<ByteBuffer> items) {
    List<ByteBuffer> held = now.items();
    boolean partOfTheCopy =
        held.size() < items.size() && held.equals(items.subList(0, held.size()));
    return now.failure().isEmpty()
        && (partOfTheCopy || isRehearsal(held, items) || medium.couldHaveWritten(held));
  }

  /** Returns whether a tape holds some items, and then what {@link #rehearse} adds to them. */
  private static boolean isRehearsal(List<ByteBuffer> held, List<ByteBuffer> items) {
    List<ByteBuffer> all = new ArrayList<>(items);
    all.addAll(TapeContents.specimens(items));
    return held.size() > items.size()
        && held.size() <= all.size()
        && held.equals(all.subList(0, held.size()));
  }

  /** Saving takes the current values, so the saved ones are made current for a moment. */
  private void restorePages() {
    if (!bits.saved().equals(found.savedBits())
        || !settings.differing(found.savedPages(), "saved").isEmpty()) {
      settings.select(found.savedPages());
      bits.save(found.savedBits());
    }
    settings.select(found.pages());
    bits.set(
        found.place() == Place.NONE
            ? ProtectionBits.among(found.bits(), ProtectionBits.OF_DRIVE)
            : found.bits(),
        found.contents().isPresent());
  }

  private List<Difference> differencesOfPages() {
    List<Difference> left = new ArrayList<>();
    Set<String> now = bits.current();
    Set<String> changed = new TreeSet<>(now);
    changed.addAll(found.bits());
    changed.removeIf(bit -> now.contains(bit) == found.bits().contains(bit));
    if (found.place() == Place.NONE) {
      changed.retainAll(ProtectionBits.OF_DRIVE);
    }
    // PermWP may keep PerstWP from changing, too.
    boolean permanent = changed.contains("PermWP");
    for (String bit : changed) {
      left.add(
          new Difference(
              bit + " is now " + (now.contains(bit) ? "set." : "clear."),
              !(permanent && ProtectionBits.RECORDED.contains(bit) && permits.irreversible())));
    }
    if (!bits.saved().equals(found.savedBits())) {
      left.add(Difference.mendable("the saved SWP has another value."));
    }
    settings
        .differing(found.pages(), "current")
        .forEach(
            page -> left.add(Difference.mendable("the mode page " + page + " has other values.")));
    settings
        .differing(found.savedPages(), "saved")
        .forEach(
            page ->
                left.add(
                    Difference.mendable("the saved mode page " + page + " has other values.")));
    return left;
  }

  private byte[] inquire(int vital, int page) {
    ScsiResponse response =
        bus.insist(Cdb.of(Cdb.INQUIRY, vital, page, 0, INQUIRY_SIZE, 0).receiving(INQUIRY_SIZE));
    return response.status() == 0 ? response.data() : new byte[0];
  }
}
