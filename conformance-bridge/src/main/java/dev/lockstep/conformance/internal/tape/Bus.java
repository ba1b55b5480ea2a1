package dev.lockstep.conformance.internal.tape;

import dev.lockstep.check.Value;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.function.Supplier;

/** The one way to the drive under test, which counts what is sent. */
final class Bus {

  /**
   * An initiator.
   *
   * @param watched whether its Unit Attentions are answers. If not, it repeats the command
   */
  record Sender(int initiator, boolean watched) {
    static final Sender FIRST = new Sender(0, false);

    static Sender of(Value request) {
      return request.has("initiator")
          ? new Sender(request.field("initiator").asInt(), true)
          : new Sender(request.has("via") ? request.field("via").asInt() : 0, false);
    }
  }

  /** A drive may queue a Unit Attention for every mount since an initiator's last command. */
  private static final int MOST_ATTENTIONS = 1_000;

  private final Supplier<? extends TapeDevice> devices;
  private TapeDevice device;
  private long commands;

  Bus(Supplier<? extends TapeDevice> devices) {
    this.devices = devices;
    this.device = devices.get();
  }

  /** Returns a CDB of these bytes. */
  static ScsiCommand cdb(int... bytes) {
    byte[] cdb = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      cdb[i] = (byte) bytes[i];
    }
    return ScsiCommand.of(cdb);
  }

  /** Returns a 6-byte CDB with flags in byte 1 and a count in bytes 2 to 4. */
  static ScsiCommand counted(int opcode, int flags, int count) {
    return cdb(opcode, flags, count >> 16, count >> 8, count, 0);
  }

  /** Returns the device, for asking what it can do. */
  TapeDevice device() {
    return device;
  }

  long commands() {
    return commands;
  }

  boolean offers(TapeEvent event) {
    return device.events().contains(event);
  }

  ScsiResponse send(Sender sender, ScsiCommand command) {
    for (int tries = 1; ; tries++) {
      commands++;
      ScsiResponse response = device.execute(sender.initiator(), command);
      if (sender.watched()
          || tries == MOST_ATTENTIONS
          || !Statuses.isAttention(Statuses.of(response))) {
        return response;
      }
    }
  }

  /** Sends a command from the first initiator, and returns its status. */
  String status(ScsiCommand command) {
    return Statuses.of(send(Sender.FIRST, command));
  }

  void factoryReset() {
    device = devices.get();
    event(TapeEvent.FACTORY_RESET);
  }

  void event(TapeEvent event) {
    commands++;
    device.event(event);
  }

  void insert(int volume, boolean tab) {
    commands++;
    device.insert(volume, tab);
  }
}
