package dev.lockstep.conformance;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A drive that is not disposable, and that counts its own wear. */
class BenchDrive extends WrappedDrive {
  static final ScsiCommand REWIND = cdb("01 00 000000 00");
  static final ScsiCommand TEST_UNIT_READY = cdb("00 00 000000 00");

  int powerCycles;
  int loads;

  BenchDrive(TapeDevice inner) {
    super(inner);
  }

  /** Makes a reference drive in use: its volume holds three files, and is at its end. */
  BenchDrive() {
    this(ReferenceDrive.create());
    fill();
  }

  final void fill() {
    inner.insert(0, false);
    for (int file = 0; file < 3; file++) {
      send(0, cdb("0A 00 001000 00").sending(BenchSubsystem.image(file, 4096)));
      send(0, cdb("10 00 000001 00"));
    }
  }

  static boolean isLoad(ScsiCommand command) {
    return opcode(command) == 0x1B && (command.cdb()[4] & 1) != 0;
  }

  @Override
  public ScsiResponse execute(int initiator, ScsiCommand command) {
    ScsiResponse answer = inner.execute(initiator, command);
    loads += isLoad(command) && code(answer) >> 16 != 6 ? 1 : 0;
    return answer;
  }

  @Override
  public Set<TapeEvent> events() {
    return inner.events().stream()
        .filter(event -> event != TapeEvent.FACTORY_RESET)
        .collect(Collectors.toSet());
  }

  @Override
  public void event(TapeEvent event) {
    powerCycles += event == TapeEvent.POWER_CYCLE ? 1 : 0;
    inner.event(event);
  }

  @Override
  public void insert(int volume, boolean tab) {
    loads++;
    inner.insert(volume, tab);
  }

  /** Returns all current and saved pages, and whether a volume is mounted. */
  List<Object> protection() {
    return List.of(
        Arrays.toString(page("3F")), Arrays.toString(page("FF")), code(send(0, TEST_UNIT_READY)));
  }

  int position() {
    byte[] data = send(0, cdb("34 00 00000000 00 0000 00").receiving(20)).data();
    return data.length == 0 ? -1 : data[7];
  }

  /** Returns the protection, the position and all that the tape holds. */
  List<Object> standing() {
    List<Object> all = new ArrayList<>(List.of(protection(), position()));
    int position = position();
    send(0, REWIND);
    for (int item = 0; item < 10 && position >= 0; item++) {
      ScsiResponse read = send(0, cdb("08 02 100000 00").receiving(1 << 20));
      all.add(List.of(code(read), Arrays.hashCode(read.data())));
    }
    send(0, REWIND);
    for (int block = 0; block < position; block++) {
      send(0, cdb("11 00 000001 00"));
    }
    return all;
  }

  Conformance test(Risk... risks) {
    return Conformance.tape(() -> this).withChecker(Bundled.CHECKER).allowing(risks);
  }

  Conformance gently(Risk... risks) {
    return test(risks).withSuite(Suite.GENTLE);
  }
}
