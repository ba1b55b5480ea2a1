package dev.lockstep.conformance.internal.tape.adapter;

import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.CommandPath;
import dev.lockstep.conformance.internal.device.Regainable;
import dev.lockstep.conformance.internal.tape.wire.TapeExchange;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.Set;

/** A drive that is reached only through a {@link CommandPath}. */
public final class GuardedDrive implements TapeDevice {
  private final TapeDevice device;
  private final CommandPath path;
  private final ScsiCommandSet commands;
  private boolean wasBecomingReady;

  /** Sends nothing yet. */
  public GuardedDrive(TapeDevice device, CommandPath path) {
    this.device = device;
    this.path = path;
    this.commands = new ScsiCommandSet(device.events().contains(TapeEvent.FACTORY_RESET));
  }

  /** Returns what an event uses up. */
  static Charge charge(TapeEvent event) {
    return switch (event) {
      case POWER_CYCLE -> Charge.one(Resource.POWER_CYCLES);
      case RESET -> Charge.one(Resource.RESETS);
      case INSERT -> Charge.one(Resource.LOADS);
      case FACTORY_RESET, REMOVE -> Charge.COMMAND;
    };
  }

  /** Returns whether the drive has ever put a command off because it was becoming ready. */
  boolean wasBecomingReady() {
    return wasBecomingReady;
  }

  /** Makes the device take requests again after a failure. */
  void regain() {
    if (device instanceof Regainable outside) {
      outside.regain();
    }
  }

  @Override
  public ScsiResponse execute(int initiator, ScsiCommand command) {
    ScsiResponse answer = path.send(commands, command, each -> attempt(initiator, each));
    commands.see(command, answer);
    path.tell(new TapeExchange.Scsi(initiator, command, answer));
    return answer;
  }

  @Override
  public void event(TapeEvent event) {
    path.act(charge(event), () -> device.event(event));
    path.tell(new TapeExchange.DriveEvent(0, event, 0, false));
  }

  @Override
  public void insert(int volume, boolean tab) {
    path.act(charge(TapeEvent.INSERT), () -> device.insert(volume, tab));
    path.tell(new TapeExchange.DriveEvent(0, TapeEvent.INSERT, volume, tab));
  }

  @Override
  public int initiators() {
    return device.initiators();
  }

  @Override
  public int volumes() {
    return device.volumes();
  }

  @Override
  public Set<TapeEvent> events() {
    return device.events();
  }

  private ScsiResponse attempt(int initiator, ScsiCommand command) {
    ScsiResponse answer = device.execute(initiator, command);
    wasBecomingReady |= answer.sense().length > 0 && commands.isTransient(answer);
    return answer;
  }
}
