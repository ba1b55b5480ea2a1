package dev.lockstep.conformance;

import static dev.lockstep.conformance.GentleSuiteTest.conforming;
import static dev.lockstep.conformance.GentleSuiteTest.reason;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import dev.lockstep.tape.reference.OpenOutcome;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tape drives and cartridges that behave as their manuals say. */
@Tag("thorough")
class FieldDrivesTest {
  private static final int BECOMING_READY = 0x20401;
  private static final int READ = 0x08;

  /** A drive in use, which refuses some commands with the sense that a test gives. */
  private static class Refusing extends BenchDrive {
    final Set<String> sent = new TreeSet<>();

    int refusalOf(ScsiCommand command) {
      return 0;
    }

    @Override
    public ScsiResponse execute(int initiator, ScsiCommand command) {
      sent.add(writes(command) ? "write" : "%02X".formatted(opcode(command)));
      int code = refusalOf(command);
      return code == 0
          ? super.execute(initiator, command)
          : afterAttentions(initiator, refusal(code));
    }

    @Override
    public void event(TapeEvent event) {
      sent.add(event.name());
      super.event(event);
    }

    /** A cartridge is looked at only once there is one, and no Unit Attention is pending. */
    private ScsiResponse afterAttentions(int initiator, ScsiResponse refusal) {
      ScsiResponse ready =
          code(refusal) >> 16 == 2 ? GOOD : inner.execute(initiator, TEST_UNIT_READY);
      return ready.status() == 0 ? refusal : ready;
    }
  }

  private static Refusing refusing(Predicate<ScsiCommand> which, int code) {
    return new Refusing() {
      @Override
      int refusalOf(ScsiCommand command) {
        return which.test(command) ? code : 0;
      }
    };
  }

  private static boolean isUnload(ScsiCommand command) {
    return WrappedDrive.opcode(command) == 0x1B && !BenchDrive.isLoad(command);
  }

  private static Report assertConformsAndIsPutBack(BenchDrive drive, Risk... risks) {
    List<Object> before = drive.standing();
    Report report = conforming(drive.gently(risks));
    assertThat(drive.standing()).isEqualTo(before);
    return report;
  }

  @Test
  void aDriveThatIsBecomingReadyIsWaitedFor() {
    Refusing drive =
        new Refusing() {
          private int waits = 6;

          @Override
          int refusalOf(ScsiCommand command) {
            boolean waiting =
                Set.of(0x00, 0x01, READ, 0x1B, 0x34).contains(opcode(command)) && waits-- > 0;
            waits = isLoad(command) && !waiting ? 2 : waits;
            return waiting ? BECOMING_READY : 0;
          }

          @Override
          public void event(TapeEvent event) {
            waits = 2;
            super.event(event);
          }
        };

    assertThat(assertConformsAndIsPutBack(drive).untested()).doesNotContain("TP-3", "TP-20");
    assertThat(drive.sent).doesNotContain("REMOVE");
  }

  @Test
  void aDriveMayTellOfAMountOnlyWhenItIsReady() {
    BenchDrive drive =
        new BenchDrive(
            ReferenceDrive.builder().taking(OpenOutcome.MOUNT_WITHOUT_UNIT_ATTENTION).build()) {
          private boolean loading;
          private final Set<Integer> untold = new HashSet<>();

          @Override
          public ScsiResponse execute(int initiator, ScsiCommand command) {
            boolean needsTape = Set.of(0x00, 0x01, READ, 0x1B).contains(opcode(command));
            if (loading && needsTape) {
              loading = false;
              untold.addAll(Set.of(0, 1));
              return refusal(BECOMING_READY);
            }
            ScsiResponse answer =
                opcode(command) == 0x00 ? super.execute(initiator, command) : GOOD;
            if (answer.status() == 0 && opcode(command) == 0x00 && untold.remove(initiator)) {
              return refusal(0x62800);
            }
            return opcode(command) == 0x00 ? answer : super.execute(initiator, command);
          }

          @Override
          public void insert(int volume, boolean tab) {
            super.insert(volume, tab);
            loading = true;
            untold.clear();
          }
        };

    conforming(drive.gently());
  }

  @Test
  void aTapeIsNotErasedBeforeItIsKnownThatItCanBeWrittenBack() {
    Refusing faulty = refusing(command -> WrappedDrive.opcode(command) == 0x0A, 0x72700);
    Refusing small = refusing(command -> command.data().length > 1024, 0x52400);
    List<Object> before = faulty.standing();

    assertThat(faulty.gently(Risk.OVERWRITE).run().mismatches().get(0).rules()).startsWith("TP-2");
    assertThat(faulty.standing()).isEqualTo(before);
    assertThat(reason(assertConformsAndIsPutBack(small, Risk.OVERWRITE), "TP-2"))
        .contains("refuses to write what the tape holds");
  }

  @Test
  void swpOfTheControlPageDoesNotPassUntilItHasStoppedAWrite() {
    assertThat(reason(conforming(new BenchDrive().gently()), "TP-23"))
        .isEqualTo("it needs --allow overwrite");
  }

  @Test
  void aBusyDriveIsAskedAgain() {
    AtomicInteger commands = new AtomicInteger();
    BenchDrive drive =
        new BenchDrive() {
          @Override
          public ScsiResponse execute(int initiator, ScsiCommand command) {
            return commands.getAndIncrement() % 5 == 0
                ? ScsiResponse.of(8, new byte[0], new byte[0])
                : super.execute(initiator, command);
          }
        };

    assertThat(assertConformsAndIsPutBack(drive, Risk.OVERWRITE).cost().loads())
        .isEqualTo(drive.loads);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCartridgeThatWasFoundStaysIn(boolean knowsHold) {
    Refusing drive =
        new Refusing() {
          @Override
          int refusalOf(ScsiCommand command) {
            assertThat(isUnload(command) && command.cdb()[4] == 0).as("ejected").isFalse();
            return isUnload(command) && !knowsHold ? 0x52400 : 0;
          }
        };

    Report report = assertConformsAndIsPutBack(drive);

    assertThat(reason(report, "TP-11").isEmpty()).isEqualTo(knowsHold);
  }

  @Test
  void aDisposableDriveThatEjectsGetsHoldToo() {
    TapeDevice drive =
        new WrappedDrive() {
          @Override
          public ScsiResponse execute(int initiator, ScsiCommand command) {
            ScsiResponse answer = inner.execute(initiator, command);
            if (isUnload(command) && command.cdb()[4] == 0 && answer.status() == 0) {
              inner.event(TapeEvent.REMOVE);
            }
            return answer;
          }
        };

    conforming(Conformance.tape(() -> drive).withChecker(Bundled.CHECKER).withSuite(Suite.GENTLE));
  }

  @Test
  void aLoadThatFailsIsOneMismatchAndThenAStop() {
    BenchDrive drive =
        new BenchDrive(ReferenceDrive.builder().bits(Set.of()).canSave(false).build()) {
          @Override
          public ScsiResponse execute(int initiator, ScsiCommand command) {
            boolean fails = isLoad(command) && code(send(0, TEST_UNIT_READY)) != 0;
            return fails ? refusal(0x23100) : super.execute(initiator, command);
          }
        };
    drive.fill();

    Report report = drive.test().run();

    assertThat(report.mismatches())
        .singleElement()
        .satisfies(found -> assertThat(found.rules()).containsExactly("TP-20"));
    assertThat(report.commands()).isLessThan(1_000);
    assertThat(report.notes()).anyMatch(note -> note.contains("could not be put back"));
  }

  @ParameterizedTest
  @CsvSource({"31403, no end of data", "77401, encrypted"})
  void aCartridgeThatCannotBeReadIsNamed(String code, String cause) {
    Refusing drive =
        refusing(command -> WrappedDrive.opcode(command) == READ, Integer.parseInt(code, 16));

    Report report = assertConformsAndIsPutBack(drive);

    assertThat(reason(report, "TP-3")).contains("the cartridge", cause);
    assertThat(report.untested()).doesNotContain("TP-1", "TP-14");
  }

  @Test
  void anEncryptedCartridgeIsNotOverwritten() {
    Refusing drive = refusing(command -> WrappedDrive.opcode(command) == READ, 0x77401);

    assertThat(reason(assertConformsAndIsPutBack(drive, Risk.OVERWRITE), "TP-2"))
        .contains("encrypted");
    assertThat(drive.sent).doesNotContain("write");
  }

  @ParameterizedTest
  @CsvSource({"7300C, WORM", "73005, cannot write this kind", "73000, cannot write this kind"})
  void aCartridgeThatCannotBeWrittenIsNamed(String code, String cause) {
    Refusing drive = refusing(WrappedDrive::writes, Integer.parseInt(code, 16));

    Report report = assertConformsAndIsPutBack(drive, Risk.OVERWRITE);

    assertThat(reason(report, "TP-2")).contains(cause);
    assertThat(report.untested()).doesNotContain("TP-3");
  }

  @Test
  void aWormCartridgeThatTakesItsFirstRecordIsNamedToo() {
    TapeDevice drive =
        new WrappedDrive() {
          private boolean written;

          @Override
          public ScsiResponse execute(int initiator, ScsiCommand command) {
            boolean refuses =
                writes(command)
                    && written
                    && code(send(initiator, BenchDrive.TEST_UNIT_READY)) == 0
                    && !isProtected();
            ScsiResponse answer = refuses ? refusal(0x7300C) : inner.execute(initiator, command);
            written |= writes(command) && answer.status() == 0;
            return answer;
          }

          @Override
          public void event(TapeEvent event) {
            written &= event != TapeEvent.FACTORY_RESET;
            inner.event(event);
          }
        };

    Report report =
        conforming(
            Conformance.tape(() -> drive).withChecker(Bundled.CHECKER).withSuite(Suite.GENTLE));

    assertThat(reason(report, "TP-2")).contains("WORM");
  }

  @ParameterizedTest
  @CsvSource({"8, 77401", "10, 7300C"})
  void aCartridgeIsNoExcuseWhereOnlyAProtectionBringsTheRefusalAbout(int opcode, String code) {
    Refusing drive =
        new Refusing() {
          @Override
          int refusalOf(ScsiCommand command) {
            return opcode(command) == opcode && (bits() & ASSOC) != 0
                ? Integer.parseInt(code, 16)
                : 0;
          }
        };

    assertThat(drive.gently(Risk.OVERWRITE).withMismatchLimit(1).run().verdict())
        .isEqualTo(Report.Verdict.MISMATCH);
  }

  @Test
  void swpOfTheControlPageIsTestedAndPutBack() {
    BenchDrive drive = new BenchDrive();
    byte[] list = drive.page("0A");
    list[0] = 0;
    list[4] = 0x0A;
    list[8] |= 8;
    assertThat(drive.send(0, WrappedDrive.cdb("15 11 0000 10 00").sending(list)).status()).isZero();

    assertThat(assertConformsAndIsPutBack(drive, Risk.OVERWRITE).untested())
        .doesNotContain("TP-2", "TP-23");
    assertThat(drive.isProtected()).isTrue();
  }

  @Test
  void swpOfTheControlPageThatLetsAFilemarkThroughIsCaught() {
    BenchDrive drive =
        new BenchDrive() {
          @Override
          public ScsiResponse execute(int initiator, ScsiCommand command) {
            ScsiResponse answer = super.execute(initiator, command);
            return opcode(command) == 0x10 && code(answer) == 0x72702 && bits() == 0
                ? GOOD
                : answer;
          }
        };

    assertThat(drive.gently(Risk.OVERWRITE).run().mismatches())
        .singleElement()
        .matches(found -> found.rules().get(0).equals("TP-23"));
  }

  @Test
  void requestSenseMayLeaveAnAttentionAndAShortEraseTheData() {
    BenchDrive drive =
        new BenchDrive() {
          @Override
          public ScsiResponse execute(int initiator, ScsiCommand command) {
            if (opcode(command) == 0x03) {
              return ScsiResponse.good(refusal(0).sense());
            }
            boolean idle =
                opcode(command) == 0x19
                    && code(send(initiator, TEST_UNIT_READY)) == 0
                    && !isProtected();
            return idle ? GOOD : super.execute(initiator, command);
          }
        };

    assertThat(assertConformsAndIsPutBack(drive, Risk.OVERWRITE).toString())
        .contains("OPEN-17     leaves it pending", "OPEN-18     leaves the data");
  }

  @Test
  void savedValuesThatAreTheDefaultsBreakARuleThatCanBeWaived() {
    BenchDrive drive =
        new BenchDrive(ReferenceDrive.builder().bits(Set.of()).canSave(false).build()) {
          @Override
          public ScsiResponse execute(int initiator, ScsiCommand command) {
            byte[] cdb = command.cdb().clone();
            cdb[2] = (byte) (isSense(command) && (cdb[2] & 0xC0) == 0xC0 ? cdb[2] & 0xBF : cdb[2]);
            return super.execute(
                initiator, ScsiCommand.of(cdb).sending(command.data()).receiving(command.length()));
          }
        };
    drive.fill();

    assertThat(drive.gently().run().mismatches())
        .singleElement()
        .matches(found -> found.rules().equals(List.of("TP-17")));
    assertThat(conforming(drive.gently().waiving("TP-17")).untested())
        .doesNotContain("TP-18", "TP-20", "TP-21");
  }

  @Test
  void aTapeThatIsTooLongToCopyIsNotOverwritten() {
    Refusing drive = new Refusing();
    drive.send(0, WrappedDrive.cdb("10 00 001400 00"));
    drive.send(0, BenchDrive.REWIND);

    assertThat(reason(conforming(drive.gently(Risk.OVERWRITE)), "TP-2")).contains("4,096 records");
    assertThat(drive.sent).doesNotContain("write");
  }

  @Test
  void largeRecordsAndTheBlockLengthArePutBack() {
    BenchDrive drive = new BenchDrive();
    drive.send(0, WrappedDrive.cdb("0A 00 030D40 00").sending(BenchSubsystem.image(9, 200_000)));
    byte[] list = HexFormat.of().parseHex("00000008" + "0000000000000200");
    assertThat(drive.send(0, WrappedDrive.cdb("15 10 0000 0C 00").sending(list)).status()).isZero();

    assertThat(assertConformsAndIsPutBack(drive, Risk.OVERWRITE).untested()).doesNotContain("TP-2");
    assertThat(drive.send(0, WrappedDrive.cdb("1A 00 10 00 FF 00").receiving(255)).data()[10])
        .isEqualTo((byte) 2);
  }

  @Test
  void aSnapshotIsNotWrittenOverAnotherCartridge(@TempDir Path folder) throws IOException {
    BenchDrive drive = new BenchDrive();
    Path file = folder.resolve("found.json");
    drive
        .gently(Risk.OVERWRITE)
        .withStepLimit(1)
        .withSnapshot(file)
        .withWarnings(text -> {}, Path::toString)
        .run();
    drive.event(TapeEvent.REMOVE);
    drive.insert(1, false);
    drive.send(0, WrappedDrive.cdb("0A 00 001000 00").sending(new byte[4096]));
    drive.send(0, BenchDrive.REWIND);
    List<Object> other = drive.standing();
    Snapshot snapshot = Snapshot.read(file);

    assertThatIllegalArgumentException().isThrownBy(() -> drive.test().restore(snapshot));
    assertThat(drive.standing()).isEqualTo(other);
  }

  @Test
  void permWpNeverLocksTestRecordsIn() {
    BenchDrive drive = new BenchDrive();
    List<Object> before = drive.standing();

    Report report = conforming(drive.gently(Risk.values()));

    assertThat(report.untested()).doesNotContain("TP-2", "TP-10");
    assertThat(drive.standing().subList(1, before.size()))
        .isEqualTo(before.subList(1, before.size()));
  }

  @Test
  void aDryRunNamesThePermitThatIsMissing() {
    Report report = new BenchDrive().gently(Risk.IRREVERSIBLE).dryRun();

    assertThat(reason(report, "TP-10")).isEqualTo("it needs --allow overwrite");
    assertThat(report.toString()).doesNotContain("irreversible");
  }
}
