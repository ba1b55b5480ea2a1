package dev.lockstep.conformance;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.util.HexFormat;
import java.util.Set;

/** A drive that passes everything on to another, for tests to override a part of. */
class WrappedDrive implements TapeDevice {
  static final int SWP = 8;
  static final int ASSOC = 4;
  static final int PERST = 2;
  static final int PERM = 1;
  static final ScsiResponse GOOD = ScsiResponse.good(new byte[0]);

  final TapeDevice inner;

  WrappedDrive(TapeDevice inner) {
    this.inner = inner;
  }

  WrappedDrive() {
    this(ReferenceDrive.create());
  }

  static ScsiCommand cdb(String hex) {
    return ScsiCommand.of(HexFormat.of().parseHex(hex.replace(" ", "")));
  }

  static int opcode(ScsiCommand command) {
    return command.cdb()[0] & 0xFF;
  }

  static boolean writes(ScsiCommand command) {
    return Set.of(0x0A, 0x10, 0x19).contains(opcode(command));
  }

  static boolean isSense(ScsiCommand command) {
    return opcode(command) == 0x1A || opcode(command) == 0x5A;
  }

  /** Returns whether this is a MODE SELECT whose list ends in a whole page 10h. */
  static boolean selectsPage(ScsiCommand command) {
    byte[] list = command.data();
    return (opcode(command) == 0x15 || opcode(command) == 0x55)
        && list.length >= 20
        && list[list.length - 16] == 0x10
        && list[list.length - 15] == 0x0E;
  }

  /** Returns the bits of the page with which these bytes end. */
  static int bitsIn(byte[] data) {
    return (data[data.length - 6] & 4) * 2 + (data[data.length - 1] & 7);
  }

  static byte[] withBits(byte[] data, int bits) {
    byte[] changed = data.clone();
    changed[data.length - 6] = (byte) ((data[data.length - 6] & ~4) | (bits & SWP) / 2);
    changed[data.length - 1] = (byte) (bits & 7);
    return changed;
  }

  /** Returns a refusal with sense such as 72700 for 7/27/00. */
  static ScsiResponse refusal(int code) {
    byte[] sense = new byte[18];
    sense[0] = 0x70;
    sense[2] = (byte) (code >> 16);
    sense[7] = 10;
    sense[12] = (byte) (code >> 8);
    sense[13] = (byte) code;
    return ScsiResponse.of(2, sense, new byte[0]);
  }

  static int code(ScsiResponse response) {
    byte[] sense = response.sense();
    return response.status() == 0 ? 0 : (sense[2] & 15) << 16 | sense[12] << 8 | sense[13];
  }

  /** Sends a command to the inner drive, past its Unit Attentions. */
  ScsiResponse send(int initiator, ScsiCommand command) {
    ScsiResponse response = inner.execute(initiator, command);
    return code(response) >> 16 == 6 ? send(initiator, command) : response;
  }

  byte[] page(String control) {
    return send(0, cdb("1A 08" + control + "00 FF 00").receiving(255)).data();
  }

  int bits() {
    return bitsIn(page("10"));
  }

  boolean isProtected() {
    return page("10")[2] < 0;
  }

  void setBits(int bits, boolean save) {
    byte[] list = withBits(page("10"), bits);
    list[0] = 0;
    list[2] &= 0x7F;
    list[4] = 0x10;
    send(0, cdb("15" + (save ? "11" : "10") + "0000 14 00").sending(list));
  }

  @Override
  public ScsiResponse execute(int initiator, ScsiCommand command) {
    return inner.execute(initiator, command);
  }

  @Override
  public int initiators() {
    return inner.initiators();
  }

  @Override
  public int volumes() {
    return inner.volumes();
  }

  @Override
  public Set<TapeEvent> events() {
    return inner.events();
  }

  @Override
  public void event(TapeEvent event) {
    inner.event(event);
  }

  @Override
  public void insert(int volume, boolean tab) {
    inner.insert(volume, tab);
  }
}
