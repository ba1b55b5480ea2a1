package dev.lockstep.conformance.independent;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/** Firmware in front of a sound drive. As it stands, it passes everything on. */
class TapeBatch7Layer implements TapeDevice {
  final Drive drive;

  TapeBatch7Layer(TapeAbility... lacks) {
    drive = sound(lacks);
  }

  static Drive sound(TapeAbility... lacks) {
    Set<TapeAbility> abilities = EnumSet.allOf(TapeAbility.class);
    abilities.removeAll(List.of(lacks));
    return new Drive(TapeBuild.standard(abilities, null));
  }

  /** Returns a device that is made anew at each factory reset, so that it remembers nothing. */
  static TapeDevice renewed(Supplier<? extends TapeDevice> maker) {
    return new Renewed(maker);
  }

  /** Returns the command with one byte of its CDB replaced. */
  static ScsiCommand patched(ScsiCommand command, int at, int value) {
    byte[] cdb = command.cdb().clone();
    cdb[at] = (byte) value;
    return ScsiCommand.of(cdb).sending(command.data()).receiving(command.length());
  }

  /** Returns a MODE SELECT like this one that carries another list. */
  static ScsiCommand carrying(ScsiCommand select, byte[] list) {
    return sized(select, list.length).sending(list);
  }

  /** Returns a MODE SENSE or MODE SELECT with another length field. */
  static ScsiCommand sized(ScsiCommand command, int length) {
    return ModeSense.isLong(command.cdb())
        ? patched(patched(command, 7, length >> 8), 8, length)
        : patched(command, 4, length);
  }

  /** Returns the bytes that a MODE SELECT transfers. */
  static byte[] list(ScsiCommand select) {
    int length = Math.min(select.data().length, ModeSense.length(select.cdb()));
    return Arrays.copyOf(select.data(), length);
  }

  /** Returns where the pages of a mode list begin, which is past its end if it is cut short. */
  static int firstPage(byte[] cdb, byte[] list) {
    if (ModeSense.isLong(cdb)) {
      return list.length < 8 ? 8 : 8 + ((list[6] & 0xFF) << 8 | list[7] & 0xFF);
    }
    return list.length < 4 ? 4 : 4 + (list[3] & 0xFF);
  }

  static ScsiResponse clipped(byte[] data, int allocation, ScsiCommand command) {
    int length = Math.min(data.length, Math.min(allocation, command.length()));
    return ScsiResponse.good(Arrays.copyOf(data, length));
  }

  /** Takes each command whose CDB is whole. */
  ScsiResponse receive(int initiator, ScsiCommand command) {
    boolean exempt = command.cdb()[0] == 0x03 || command.cdb()[0] == 0x12;
    return exempt || !drive.attentions.isDue(initiator)
        ? perform(initiator, command)
        : drive.execute(initiator, command);
  }

  /** Takes each command that no Unit Attention stops. */
  ScsiResponse perform(int initiator, ScsiCommand command) {
    return drive.execute(initiator, command);
  }

  final ScsiResponse answer(int code) {
    return Sense.response(drive.build, code);
  }

  @Override
  public final ScsiResponse execute(int initiator, ScsiCommand command) {
    Objects.checkIndex(initiator, initiators());
    byte[] cdb = command.cdb();
    boolean whole = cdb.length >= 10 || cdb.length >= 6 && (cdb[0] & 0xFF) < 0x20;
    return whole ? receive(initiator, command) : drive.execute(initiator, command);
  }

  @Override
  public int initiators() {
    return drive.initiators();
  }

  @Override
  public int volumes() {
    return drive.volumes();
  }

  @Override
  public Set<TapeEvent> events() {
    return drive.events();
  }

  @Override
  public void event(TapeEvent event) {
    drive.event(event);
  }

  @Override
  public void insert(int volume, boolean tab) {
    drive.insert(volume, tab);
  }

  private static final class Renewed implements TapeDevice {
    private final Supplier<? extends TapeDevice> maker;
    private TapeDevice device;

    Renewed(Supplier<? extends TapeDevice> maker) {
      this.maker = maker;
      device = maker.get();
    }

    @Override
    public ScsiResponse execute(int initiator, ScsiCommand command) {
      return device.execute(initiator, command);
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

    @Override
    public void event(TapeEvent event) {
      if (event == TapeEvent.FACTORY_RESET) {
        device = maker.get();
      } else {
        device.event(event);
      }
    }

    @Override
    public void insert(int volume, boolean tab) {
      device.insert(volume, tab);
    }
  }
}
