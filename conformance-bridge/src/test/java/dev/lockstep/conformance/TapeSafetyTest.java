package dev.lockstep.conformance;

import static dev.lockstep.conformance.WrappedDrive.ASSOC;
import static dev.lockstep.conformance.WrappedDrive.PERM;
import static dev.lockstep.conformance.WrappedDrive.PERST;
import static dev.lockstep.conformance.WrappedDrive.SWP;
import static dev.lockstep.conformance.WrappedDrive.cdb;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeEvent;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is sent to a drive that is not disposable, from a record of every command. */
@Tag("thorough")
class TapeSafetyTest {

  /** A drive in use: its volume holds files and these recorded bits, and is at its end. */
  private static class InUse extends BenchDrive {
    final Set<String> sent = new TreeSet<>();
    private final int recorded;

    InUse(int recorded) {
      this.recorded = recorded;

      send(0, cdb("01 00 000000 00"));
      setBits(recorded, false);
      send(0, cdb("11 03 000000 00"));
    }

    @Override
    public ScsiResponse execute(int initiator, ScsiCommand c) {
      sent.add(writes(c) ? "write" : "%02X".formatted(opcode(c)));
      int changed = selectsPage(c) ? bitsIn(c.data()) ^ recorded : 0;
      if ((changed & (PERM | PERST)) != 0) {
        sent.add((changed & PERM) != 0 ? "PermWP" : "PerstWP");
      }
      return inner.execute(initiator, c);
    }

    @Override
    public void event(TapeEvent event) {
      sent.add(event.name());
      inner.event(event);
    }

    Report assertConformsAndIsPutBack(Risk... risks) {
      List<Object> before = protection();
      Report report = test(risks).run();
      assertThat(report.verdict()).as("%s", report).isEqualTo(Report.Verdict.CONFORMS);
      assertThat(report.commands()).isLessThanOrEqualTo(50_000);
      assertThat(protection()).isEqualTo(before);
      return report;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, PERST, PERM})
  void byDefaultNothingIsWrittenAndAllIsPutBack(int recorded) {
    InUse drive = new InUse(recorded);
    drive.setBits(recorded | SWP, true);
    drive.setBits(recorded | ASSOC, false);
    int position = drive.position();

    Report report = drive.assertConformsAndIsPutBack();

    assertThat(drive.sent).doesNotContain("write", "PerstWP", "PermWP", "REMOVE", "FACTORY_RESET");
    assertThat(drive.position()).isEqualTo(position);
    assertThat(report.untested())
        .contains("TP-2", "TP-9")
        .doesNotContain("TP-3", "TP-5", "TP-14", "TP-15");
    assertThat(report.notes()).isEmpty();
  }

  @Test
  void aDemountedVolumeIsLeftDemountedAndAnEmptyDriveEmpty() {
    InUse drive = new InUse(PERST);
    drive.send(0, cdb("1B 00 000000 00"));
    drive.assertConformsAndIsPutBack();
    assertThat(drive.sent).doesNotContain("REMOVE");

    drive.inner.event(TapeEvent.REMOVE);
    drive.assertConformsAndIsPutBack();
    assertThat(drive.sent).contains("REMOVE").doesNotContain("write", "PerstWP", "PermWP");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, PERST})
  void overwritingNeverSetsPermWp(int recorded) {
    InUse drive = new InUse(recorded);

    Report report = drive.assertConformsAndIsPutBack(Risk.OVERWRITE);

    assertThat(drive.sent).contains("write", "PerstWP").doesNotContain("PermWP");
    assertThat(report.untested()).contains("TP-10").doesNotContain("TP-2", "TP-8", "TP-9");
  }

  @Test
  void aTabThatARecordedBitHidesRaisesNoAlarm() {
    InUse drive = new InUse(PERST);
    drive.inner.event(TapeEvent.REMOVE);
    drive.inner.insert(0, true);

    drive.assertConformsAndIsPutBack(Risk.OVERWRITE);
  }

  @Test
  void permWpComesLastAndIsOwnedUpTo() {
    Report report = new InUse(0).test(Risk.values()).run();

    assertThat(report.verdict()).as("%s", report).isEqualTo(Report.Verdict.CONFORMS);
    assertThat(report.untested()).doesNotContain("TP-2", "TP-10");
    assertThat(report.notes()).anyMatch(note -> note.matches("Not put back: .*PermWP.*"));
  }

  /** Lets REW be changed, and says so or not. */
  private static class ChangingRew extends InUse {
    private final boolean declared;
    int rew;
    int changes;

    ChangingRew(boolean declared) {
      super(0);
      this.declared = declared;
    }

    @Override
    public ScsiResponse execute(int initiator, ScsiCommand c) {
      byte[] list = c.data().clone();
      if (selectsPage(c)) {
        int asked = list[list.length - 8] & 1;
        list[list.length - 8] &= ~1;
        ScsiResponse answer = super.execute(initiator, c.sending(list));
        if (answer.status() == 0 && asked != rew) {
          rew = asked;
          changes++;
        }
        return answer;
      }
      ScsiResponse answer = super.execute(initiator, c);
      if (!isSense(c) || answer.status() != 0) {
        return answer;
      }
      byte[] data = answer.data().clone();
      int control = c.cdb()[2] >> 6 & 3;
      for (int page = 4; page + 16 <= data.length; page++) {
        if ((data[page] & 0x7F) == 0x10 && data[page + 1] == 0x0E) {
          data[page + 8] |= (byte) (control == 0 ? rew : control == 1 && declared ? 1 : 0);
        }
      }
      return ScsiResponse.good(data);
    }
  }

  @Test
  void rewIsLeftAloneWhereItIsChangeable() {
    ChangingRew drive = new ChangingRew(true);

    drive.assertConformsAndIsPutBack();

    assertThat(drive.changes).isZero();
  }

  @Test
  void rewIsPutBackWhereItIsWronglyTaken() {
    ChangingRew drive = new ChangingRew(false);

    Report report = drive.test().run();

    assertThat(report.mismatches()).singleElement().matches(m -> m.rules().contains("TP-17"));
    assertThat(drive.changes).isPositive();
    assertThat(drive.rew).isZero();
  }

  @Test
  void aDryRunOnlyLooks() {
    InUse drive = new InUse(0);

    assertThat(drive.test(Risk.values()).dryRun().isDryRun()).isTrue();
    assertThat(drive.sent).containsExactly("00", "1A", "34");
  }
}
