package dev.lockstep.conformance.internal.tape.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.device.Attempts;
import dev.lockstep.conformance.internal.device.CommandPath;
import dev.lockstep.conformance.internal.device.Hindrances;
import dev.lockstep.conformance.internal.tape.wire.Cdb;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;

/** The adapter's way to its drive, which remembers what has been put into it and done there. */
public final class Bus {

  /**
   * An initiator.
   *
   * @param watched whether its Unit Attentions are answers. If not, it repeats the command
   */
  public record Sender(int initiator, boolean watched) {
    static final Sender FIRST = new Sender(0, false);

    public static Sender of(Value request) {
      return request.has("initiator")
          ? new Sender(request.field("initiator").asInt(), true)
          : new Sender(request.has("via") ? request.field("via").asInt() : 0, false);
    }
  }

  /** A drive may queue a Unit Attention for every mount since an initiator's last command. */
  private static final int MOST_ATTENTIONS = 1_000;

  private final Supplier<? extends TapeDevice> devices;
  private final CommandPath path;
  private GuardedDrive device;
  private Runnable beforeEachCommand = () -> {};
  private long commands;
  private boolean written;

  /** Whether the last event has filled or emptied the drive, if it is sure to have done either. */
  private Optional<Boolean> occupied = Optional.empty();

  private int volume;
  private boolean tab;

  private boolean slowToMount;

  /**
   * The initiators that may yet be told of the last mount, and those of them that have run since.
   */
  private final BitSet untold = new BitSet();

  private final BitSet ranSinceMount = new BitSet();

  /** Opens a way on which nothing hazardous is allowed. */
  public Bus(Supplier<? extends TapeDevice> devices) {
    this(devices, CommandPath.open());
  }

  public Bus(Supplier<? extends TapeDevice> devices, CommandPath path) {
    this.devices = devices;
    this.path = path;
    this.device = new GuardedDrive(devices.get(), path);
  }

  /** Returns the device, for asking what it can do. */
  TapeDevice device() {
    return device;
  }

  CommandPath path() {
    return path;
  }

  Hindrances hindrances() {
    return path.hindrances();
  }

  long commands() {
    return commands;
  }

  /** Returns whether a command that writes may have been sent. */
  boolean hasWritten() {
    return written;
  }

  Optional<Boolean> isOccupied() {
    return occupied;
  }

  /** Returns whether the drive is sure to hold a volume that was inserted like this. */
  boolean holds(int number, boolean withTab) {
    return occupied.orElse(false) && volume == number && tab == withTab;
  }

  /** Returns the volume that was last inserted, or else 0. */
  int lastVolume() {
    return volume;
  }

  /** Makes the drive take commands after a failure, when anything may have been done to it. */
  void recover() {
    device.regain();
    occupied = Optional.empty();
    written = true;
  }

  void beforeEachCommand(Runnable work) {
    beforeEachCommand = work;
  }

  boolean offers(TapeEvent event) {
    return device.events().contains(event);
  }

  ScsiResponse send(Sender sender, ScsiCommand command) {
    beforeEachCommand.run();
    Cdb cdb = new Cdb(command);
    written |= cdb.writes();
    for (int tries = 1; ; tries++) {
      commands++;
      ScsiResponse response = device.execute(sender.initiator(), command);
      slowToMount |= device.wasBecomingReady();
      boolean again =
          (endsMount(sender.initiator(), command, response) && slowToMount)
              || (!sender.watched() && Statuses.isAttention(Statuses.of(response)));
      if (!again || tries == MOST_ATTENTIONS) {
        if (cdb.opcode() == Cdb.LOAD_UNLOAD && response.status() == 0) {
          mounting();
        }
        return response;
      }
    }
  }

  /** Sends a command from the first initiator, and returns its status. */
  String status(ScsiCommand command) {
    return Statuses.of(send(Sender.FIRST, command));
  }

  /**
   * Sends a command from the first initiator whose answer is not judged, again if it is refused.
   */
  ScsiResponse insist(ScsiCommand command) {
    return Attempts.until(response -> response.status() == 0, () -> send(Sender.FIRST, command));
  }

  void factoryReset() {
    device = new GuardedDrive(devices.get(), path);
    event(TapeEvent.FACTORY_RESET);
  }

  void event(TapeEvent event) {
    commands++;
    device.event(event);
    mounting();
    if (event == TapeEvent.REMOVE || event == TapeEvent.FACTORY_RESET) {
      occupied = Optional.of(false);
    }
  }

  void insert(int volume, boolean tab) {
    commands++;
    device.insert(volume, tab);
    mounting();
    occupied = Optional.of(true);
    this.volume = volume;
    this.tab = tab;
  }

  private void mounting() {
    untold.set(0, device.initiators());
    ranSinceMount.clear();
  }

  /**
   * The models mount at once. A real drive takes some commands meanwhile, and tells of the mount
   * only when it has become ready. That is the end of a transient, and no answer.
   */
  private boolean endsMount(int initiator, ScsiCommand command, ScsiResponse response) {
    int opcode = new Cdb(command).opcode();
    boolean returned = opcode == Cdb.REQUEST_SENSE && response.status() == 0;
    String status = returned ? Statuses.ofSense(response.data()) : Statuses.of(response);
    boolean late =
        status.equals(Statuses.MEDIUM_CHANGED)
            && untold.get(initiator)
            && ranSinceMount.get(initiator);
    if (late) {
      untold.clear(initiator);
    } else if (!Statuses.isAttention(status) && opcode != Cdb.INQUIRY) {
      ranSinceMount.set(initiator);
    }
    return late;
  }
}
