package dev.lockstep.conformance;

import static dev.lockstep.conformance.WrappedDrive.GOOD;
import static dev.lockstep.conformance.WrappedDrive.cdb;
import static dev.lockstep.conformance.WrappedDrive.opcode;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.util.HexFormat;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What the tape specification allows of REQUEST SENSE, ERASE and LOAD, and where that ends. */
@Tag("thorough")
class TapeOpenPointsTest {
  private static final ScsiResponse NO_SENSE =
      ScsiResponse.good(HexFormat.of().parseHex("700000000000000a00000000000000000000"));

  private interface Manner {
    ScsiResponse answer(TapeDevice inner, int initiator, ScsiCommand command);
  }

  @Test
  void requestSenseMayLeaveAUnitAttentionPending() {
    Report report = test((inner, i, c) -> opcode(c) == 0x03 ? NO_SENSE : inner.execute(i, c));

    assertThat(report.verdict()).isEqualTo(Report.Verdict.CONFORMS);
    assertThat(report.toString()).containsPattern("OPEN-17 +leaves it pending\n");
  }

  @Test
  void requestSenseMayNotDropOne() {
    Report report =
        test(
            (inner, i, c) -> {
              ScsiResponse right = inner.execute(i, c);
              return opcode(c) == 0x03 ? NO_SENSE : right;
            });

    assertThat(report.mismatches()).isNotEmpty().allMatch(one -> one.rules().contains("TP-22"));
  }

  @Test
  void aShortEraseMayDoNothing() {
    Report report = test(sparing(0));

    assertThat(report.verdict()).isEqualTo(Report.Verdict.CONFORMS);
    assertThat(report.toString()).containsPattern("OPEN-18 +leaves the data\n");
  }

  @Test
  void aLongEraseMayNot() {
    assertThat(test(sparing(1)).mismatches())
        .isNotEmpty()
        .allMatch(one -> one.rules().get(0).equals("TP-2"));
  }

  @Test
  void aShortEraseThatDoesNothingMustStillHeedTheTab() {
    Manner sparing = sparing(0);
    Report report =
        test(
            (inner, i, c) -> {
              ScsiResponse answer = sparing.answer(inner, i, c);
              return isErase(c, 0) && WrappedDrive.code(answer) >> 16 == 7 ? GOOD : answer;
            });

    assertThat(report.mismatches()).isNotEmpty().allMatch(one -> one.rules().get(0).equals("TP-2"));
  }

  @Test
  void aLoadThatFailsIsBlamedOnTp20AndOnNoBit() {
    Report report =
        test(
            (inner, i, c) -> {
              if (opcode(c) != 0x1B || (c.cdb()[4] & 1) == 0) {
                return inner.execute(i, c);
              }
              int ready = WrappedDrive.code(inner.execute(i, cdb("000000000000")));
              return ready == 0
                  ? inner.execute(i, c)
                  : WrappedDrive.refusal(ready >> 16 == 6 ? ready : 0x23100);
            });

    assertThat(report.mismatches())
        .isNotEmpty()
        .allSatisfy(one -> assertThat(one.rules()).containsExactly("TP-20"));
  }

  /** Returns a drive that answers one kind of ERASE as it should, but erases nothing. */
  private static Manner sparing(int longBit) {
    return (inner, i, c) -> {
      if (!isErase(c, longBit)) {
        return inner.execute(i, c);
      }
      ScsiResponse ready = inner.execute(i, cdb("000000000000"));
      if (ready.status() != 0) {
        return ready;
      }
      boolean wp = inner.execute(i, cdb("1A0810000400").receiving(4)).data()[2] < 0;
      return wp ? inner.execute(i, c) : GOOD;
    };
  }

  private static boolean isErase(ScsiCommand command, int longBit) {
    return opcode(command) == 0x19 && (command.cdb()[1] & 1) == longBit;
  }

  private static Report test(Manner manner) {
    return Conformance.tape(
            () ->
                new WrappedDrive(ReferenceDrive.builder().bits(Set.of()).canSave(false).build()) {
                  @Override
                  public ScsiResponse execute(int initiator, ScsiCommand command) {
                    return manner.answer(inner, initiator, command);
                  }
                })
        .withChecker(Bundled.CHECKER)
        .run();
  }
}
