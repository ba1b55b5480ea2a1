package dev.lockstep.tape.reference;

import static dev.lockstep.tape.TapeEvent.REMOVE;
import static dev.lockstep.tape.reference.Commands.READ_POSITION;
import static dev.lockstep.tape.reference.Commands.REWIND;
import static dev.lockstep.tape.reference.Commands.TEST_UNIT_READY;
import static dev.lockstep.tape.reference.Commands.modeSelect;
import static dev.lockstep.tape.reference.Commands.modeSense;
import static dev.lockstep.tape.reference.Commands.read;
import static dev.lockstep.tape.reference.Commands.space;
import static dev.lockstep.tape.reference.ProtectionBit.ASSOC_WP;
import static dev.lockstep.tape.reference.ProtectionBit.PERM_WP;
import static dev.lockstep.tape.reference.ProtectionBit.PERST_WP;
import static dev.lockstep.tape.reference.ProtectionBit.SWP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A drive under test, with the probes that a host has. Commands come from initiator 0. */
record Bench(TapeDevice drive) {
  static final String GOOD = "GOOD";

  /** Returns a drive with a blank volume mounted, and no Unit Attention due. */
  static Bench of(OpenOutcome... outcomes) {
    return of(ReferenceDrive.builder().taking(outcomes));
  }

  static Bench of(ReferenceDrive.Builder design) {
    return new Bench(design.build()).insert(0, false);
  }

  /** Returns GOOD, or the sense key, ASC and ASCQ. */
  static String describe(ScsiResponse response) {
    if (response.status() == 0) {
      return GOOD;
    }
    byte[] sense = response.sense();
    return String.format("%X/%02X/%02X", sense[2] & 0xF, sense[12], sense[13]);
  }

  /** Returns the bits that have these numbers in {@link Commands#page}. */
  static Set<ProtectionBit> named(int bits) {
    Set<ProtectionBit> named = EnumSet.allOf(ProtectionBit.class);
    named.removeIf(
        bit -> (bits & 8 >> List.of(SWP, ASSOC_WP, PERST_WP, PERM_WP).indexOf(bit)) == 0);
    return named;
  }

  ScsiResponse submit(ScsiCommand command) {
    return drive.execute(0, command);
  }

  String answer(ScsiCommand command) {
    return describe(submit(command));
  }

  byte[] data(ScsiCommand command) {
    ScsiResponse response = submit(command);
    assertThat(describe(response)).as("%s", command).isEqualTo(GOOD);
    return response.data();
  }

  /** Sends commands that must all succeed. */
  Bench run(ScsiCommand... commands) {
    for (ScsiCommand command : commands) {
      data(command);
    }
    return this;
  }

  Bench select(int bits) {
    return run(modeSelect(bits, false));
  }

  /** Changes the cartridge, and clears the Unit Attentions. */
  Bench insert(int volume, boolean tab) {
    drive.event(REMOVE);
    drive.insert(volume, tab);
    return settle();
  }

  /** Brings about an event, and clears the Unit Attentions. */
  Bench undergo(TapeEvent event) {
    drive.event(event);
    return settle();
  }

  Bench settle() {
    IntStream.range(0, drive.initiators()).forEach(this::attentions);
    return this;
  }

  /** Returns the Unit Attentions that an initiator gets, and so clears them. */
  String attentions(int initiator) {
    return Stream.generate(() -> describe(drive.execute(initiator, TEST_UNIT_READY)))
        .limit(4)
        .takeWhile(answer -> answer.startsWith("6/"))
        .collect(Collectors.joining(" "));
  }

  int bits() {
    return bits(0);
  }

  /** Returns the bits under a page control, numbered as in {@link Commands#page}. */
  int bits(int control) {
    byte[] data = data(modeSense(6, control));
    return (data[14] & 4) << 1 | data[19] & 7;
  }

  int position() {
    return ByteBuffer.wrap(data(READ_POSITION)).getInt(4);
  }

  /** Rewinds and reads to the end of data. Records are in hex, and a filemark is "|". */
  String contents() {
    run(space(3, 0));
    int end = position();
    run(REWIND);
    List<String> parts = new ArrayList<>();
    while (position() < end) {
      ScsiResponse response = submit(read(2, 0xFF_FFFF));
      parts.add(
          response.status() == 0 ? HexFormat.of().withUpperCase().formatHex(response.data()) : "|");
    }
    return String.join(" ", parts);
  }
}
