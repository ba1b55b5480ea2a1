package dev.lockstep.conformance;

import static dev.lockstep.conformance.GentleSuiteTest.conforming;
import static dev.lockstep.conformance.GentleSuiteTest.reason;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.internal.device.RealFirmware;
import dev.lockstep.conformance.internal.subsystem.wire.Frame;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Subsystems that behave as real ones do: incomplete, busy, locked down or particular. */
@Tag("thorough")
class FieldSubsystemsTest {
  private static final int BPCAP = 102;

  /** A subsystem in use that is reached as through Linux, and whose answers a test may change. */
  private static class Changed extends BenchSubsystem {
    final List<AdminCommand> sent = new ArrayList<>();
    private final Function<AdminCommand, Integer> refusal;
    private final Consumer<byte[]> identity;

    Changed(Profile profile, Function<AdminCommand, Integer> refusal, Consumer<byte[]> identity) {
      super(profile);
      this.refusal = refusal;
      this.identity = identity;
    }

    Changed(Function<AdminCommand, Integer> refusal) {
      this(Profile.FEATURES, refusal, id -> {});
    }

    @Override
    public Completion admin(int port, AdminCommand command) {
      sent.add(command);
      int status = refusal.apply(command);
      Completion answer = status == 0 ? super.admin(port, command) : Completion.of(status);
      if (command.opcode() != 0x06 || status != 0) {
        return answer;
      }
      byte[] id = answer.data().clone();
      identity.accept(id);
      return answer.withData(id);
    }

    @Override
    public boolean hasRegisters() {
      return false;
    }

    @Override
    public boolean canHoldCommits() {
      return false;
    }
  }

  /** Commits only the images that it knows. */
  private static class Signing extends Changed {
    private final List<ByteBuffer> signed;
    private final ByteArrayOutputStream received = new ByteArrayOutputStream();

    Signing(byte[]... images) {
      super(command -> 0);
      signed = Arrays.stream(images).map(ByteBuffer::wrap).toList();
    }

    @Override
    public Completion admin(int port, AdminCommand command) {
      if (isDownload(command) && command.cdw(11) == 0) {
        received.reset();
      }
      received.writeBytes(isDownload(command) ? command.data() : new byte[0]);
      if (isCommit(command, 6) && !signed.contains(ByteBuffer.wrap(received.toByteArray()))) {
        inner.admin(port, commit(4, 0));
        return Completion.of(0x107);
      }
      return super.admin(port, command);
    }
  }

  private static byte[] image(int seed) {
    return BenchSubsystem.image(seed, 128 << 10);
  }

  private static int withoutLog(AdminCommand command) {
    return command.opcode() == 0x02 ? 0x109 : 0;
  }

  private static Report assertConformsAndIsPutBack(BenchSubsystem device, Conformance test) {
    List<Object> before = device.standing();
    Report report = conforming(test);
    assertThat(device.standing()).isEqualTo(before);
    return report;
  }

  @Test
  void withNoLogPageAndNoRegistersTheLocksAreTested() {
    Changed device = new Changed(FieldSubsystemsTest::withoutLog);

    Report report = assertConformsAndIsPutBack(device, device.gently(Risk.OVERWRITE));

    assertThat(report.untested())
        .contains("UP-3", "UP-11")
        .doesNotContain("WP-1", "WP-2", "WP-7", "WP-8");
    assertThat(device.sent)
        .noneMatch(command -> command.opcode() == 0x10 || command.opcode() == 0x11);
  }

  @Test
  void anOrdinarySsdGetsOneSentence() {
    NvmeDevice ssd =
        (port, command) ->
            command.opcode() == 0x06 ? Completion.of(0).withData(new byte[4096]) : Completion.of(2);

    for (Report report :
        List.of(Conformance.nvme(() -> ssd).run(), Conformance.nvme(() -> ssd).dryRun())) {
      assertThat(report.isDryRun()).isFalse();
      assertThat(report)
          .hasToString(
              "INCOMPLETE  The controller shows no write protection mechanism for Boot Partitions, so there is nothing to test.");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void noKeyIsSentUntilBootPartitionsAreConfirmed(int bpcap) {
    Changed device =
        new Changed(Profile.RPMB, FieldSubsystemsTest::withoutLog, id -> id[BPCAP] = (byte) bpcap);

    Report report = device.gently(Risk.values()).run();

    assertThat(report.verdict()).isNotEqualTo(Report.Verdict.MISMATCH);
    assertThat(report.untested()).contains("RP-1", "RP-8");
    assertThat(device.sent).noneMatch(command -> Set.of(1, 6).contains(Wrapped.message(command)));
  }

  @ParameterizedTest
  @CsvSource({"0, 2", "0, 6", "2, 6", "3, 6", "5, 641"})
  void aReadThatIsRefusedOnceIsSentAgain(int which, int status) {
    AtomicInteger reads = new AtomicInteger();
    Changed device =
        new Changed(
            command -> command.opcode() == 0x02 && reads.getAndIncrement() == which ? status : 0);

    Report report = assertConformsAndIsPutBack(device, device.gently(Risk.OVERWRITE));

    assertThat(report.untested()).doesNotContain("UP-3", "UP-11");
  }

  @Test
  void whatCannotBeCopiedIsNotOverwritten() {
    Changed device =
        new Changed(command -> command.opcode() == 0x02 && command.length() > 16 ? 0x281 : 0);

    Report report = device.gently(Risk.OVERWRITE).run();

    assertThat(report.mismatches().get(0).rules()).containsAnyOf("WP-14", "UP-11");
    assertThat(device.sent)
        .noneMatch(command -> command.opcode() == 0x10 || command.opcode() == 0x11);
  }

  @Test
  void aCopyThatASecondReadingContradictsIsNotTrusted() {
    BenchSubsystem device =
        new BenchSubsystem(Profile.FEATURES) {
          @Override
          public BootRead bootRead(int port, int bprsel) {
            return inner.bootRead(port, bprsel | 1 << 31);
          }
        };

    Report report = device.gently(Risk.OVERWRITE).run();

    assertThat(report.problem().orElseThrow()).contains("two readings of BP0 differ");
    assertThat(device.rewrites).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {0x21, 0x24, 0x82})
  void aTransientIsSentAgain(int status) {
    AtomicInteger commands = new AtomicInteger();
    Changed device = new Changed(command -> commands.getAndIncrement() % 7 < 2 ? status : 0);

    Report report = assertConformsAndIsPutBack(device, device.gently(Risk.OVERWRITE));

    assertThat(report.commands()).isGreaterThanOrEqualTo(commands.get());
    assertThat(report.cost().rewrites()).isEqualTo(device.rewrites);
  }

  @Test
  void oneCommandThatIsPutOffForEverIsAFaultAndADeviceThatIsNeverReadyHasNoVerdict() {
    Duration patience = Duration.ofMillis(20);
    Changed stubborn =
        new Changed(command -> command.opcode() == 0x09 && (command.cdw(11) & 7) == 3 ? 0x21 : 0);
    Changed busy = new Changed(command -> command.opcode() == 0x06 ? 0 : 0x24);

    assertThat(stubborn.gently().withPatience(patience).run().verdict())
        .isEqualTo(Report.Verdict.MISMATCH);
    assertThat(busy.gently().withPatience(patience).run().toString())
        .startsWith("INCOMPLETE")
        .contains("still answered 0/24");
  }

  @Test
  void waitingHeedsTheTimeLimit() {
    Changed busy = new Changed(command -> 0x21);

    Report report =
        busy.gently().withPatience(Duration.ofDays(1)).withTimeLimit(Duration.ofMillis(50)).run();

    assertThat(report.problem().orElseThrow()).contains("budget ran out");
  }

  @ParameterizedTest
  @CsvSource({"9, WP-2", "16, UP-3", "17, UP-3"})
  void aLockdownLeavesRulesUntested(int opcode, String rule) {
    Changed device = new Changed(command -> command.opcode() == opcode ? 0x23 : 0);

    Report report = assertConformsAndIsPutBack(device, device.gently(Risk.OVERWRITE));

    assertThat(reason(report, rule)).contains("Lockdown (0/23)");
    assertThat(report.untested()).doesNotContain("WP-4");
  }

  @ParameterizedTest
  @ValueSource(ints = {0x23, 0x107})
  void anObstacleThatThePlainestCommandDoesNotMeetIsAFault(int status) {
    BenchSubsystem device =
        new BenchSubsystem(Profile.FEATURES) {
          @Override
          public Completion admin(int port, AdminCommand command) {
            boolean refuses =
                status == 0x23
                    ? isSet(command) && field(command.cdw(11), 1) == LUPC
                    : isCommit(command, 6) && state(bp(command)) == LOCKED;
            Completion answer =
                super.admin(port, refuses && isSet(command) ? command.withCdw(11, 0) : command);
            return refuses ? Completion.of(status) : answer;
          }
        };

    assertThat(device.gently(Risk.OVERWRITE).withMismatchLimit(1).run().verdict())
        .isEqualTo(Report.Verdict.MISMATCH);
  }

  @Test
  void aDriveThatTakesOnlySignedImagesIsNotBlamed() {
    Signing device = new Signing(image(0), image(1));

    Report report = assertConformsAndIsPutBack(device, device.gently(Risk.OVERWRITE));

    assertThat(List.of(reason(report, "UP-3"), reason(report, "UP-4")))
        .allMatch(why -> why.contains("--image"));
    assertThat(report.untested()).doesNotContain("WP-2", "UP-5");
  }

  /** The images are new, or one is the boot code, or just one is given. */
  @ParameterizedTest
  @ValueSource(strings = {"5 6", "1 5", "5"})
  void itIsTestedWithItsOwnImages(String seeds) {
    Signing device = new Signing(image(0), image(1), image(5), image(6));
    byte[][] images =
        Arrays.stream(seeds.split(" "))
            .map(seed -> image(Integer.parseInt(seed)))
            .toArray(byte[][]::new);

    Report report =
        assertConformsAndIsPutBack(device, device.gently(Risk.OVERWRITE).withImages(images));

    assertThat(report.untested()).doesNotContain("UP-3", "UP-4", "UP-9", "WP-15");
  }

  @Test
  void anImageThatTheGranularityDoesNotDivideIsNoFault() {
    Changed device =
        new Changed(
            command -> command.opcode() == 0x11 && command.data().length % 4096 != 0 ? 2 : 0);

    Report report =
        assertConformsAndIsPutBack(
            device, device.gently(Risk.OVERWRITE).withImages(new byte[5000]));

    assertThat(reason(report, "UP-3")).contains("a multiple of 4096 bytes");
  }

  @Test
  void aPartitionWhoseCopyItWouldRefuseIsLeftAlone() {
    Signing device = new Signing(image(1), image(5), image(6));

    Report report =
        assertConformsAndIsPutBack(
            device, device.gently(Risk.OVERWRITE).withImages(image(5), image(6)));

    assertThat(report.untested()).doesNotContain("UP-3");
  }

  @Test
  void aFaultIsFoundWithSuppliedImages() {
    Signing device =
        new Signing(image(0), image(1), image(5)) {
          @Override
          public Completion admin(int port, AdminCommand command) {
            boolean locked = isCommit(command, 6) && state(bp(command)) == LOCKED;
            if (locked) {
              commitAnyway(port, command);
            }
            return locked ? Completion.of(0x11E) : super.admin(port, command);
          }
        };

    Report report = device.gently(Risk.OVERWRITE).withImages(image(5)).withMismatchLimit(1).run();

    assertThat(report.mismatches().get(0).rules()).containsAnyOf("WP-15", "UP-4");
  }

  @ParameterizedTest
  @EnumSource(names = {"FEATURES", "MULTI_DOMAIN"})
  void withMdsAndOneControllerEitherAnswerPasses(Profile profile) {
    BenchSubsystem device =
        new Changed(profile, command -> 0, id -> id[97] |= 4) {
          @Override
          public int ports() {
            return 1;
          }
        };

    assertThat(conforming(device.gently()).untested()).doesNotContain("WP-2");
  }

  @Test
  void twoControllersWithRpmbAreHeldToOneState() {
    class Pair extends BenchSubsystem {
      Pair() {
        super(Profile.RPMB);
      }

      @Override
      public int ports() {
        return 2;
      }

      @Override
      public Completion admin(int port, AdminCommand command) {
        return super.admin(0, command);
      }

      @Override
      public void event(int port, NvmeEvent event) {
        super.event(0, event);
      }

      @Override
      public boolean hasRegisters() {
        return false;
      }

      @Override
      public boolean canHoldCommits() {
        return false;
      }
    }
    Pair sound = new Pair();
    sound.offered.removeAll(Set.of(NvmeEvent.DISABLE, NvmeEvent.ENABLE));
    Pair faulty =
        new Pair() {
          @Override
          public Completion admin(int port, AdminCommand command) {
            Completion answer = super.admin(port, command);
            return port == 1 && answer.status() == 0x11E ? Completion.of(0) : answer;
          }
        };
    faulty.offered.retainAll(sound.offered);

    assertThat(conforming(sound.gently(Risk.values())).untested()).doesNotContain("WP-16");
    assertThat(faulty.gently(Risk.values()).withMismatchLimit(1).run().verdict())
        .isEqualTo(Report.Verdict.MISMATCH);
  }

  @Test
  void anotherDriveThatAnswersAfterAPowerCycleIsLeftAlone(@TempDir Path folder) {
    boolean[] cycled = {false};
    Changed device =
        new Changed(Profile.FEATURES, command -> 0, id -> id[4] = (byte) (cycled[0] ? 'B' : 'A')) {
          @Override
          public void event(int port, NvmeEvent event) {
            assertThat(cycled[0]).isFalse();
            super.event(port, event);
            cycled[0] = event == NvmeEvent.POWER_CYCLE;
            sent.clear();
          }
        };

    Report report =
        device
            .gently(Risk.OVERWRITE)
            .withSnapshotFolder(folder)
            .withWarnings(text -> {}, Path::toString)
            .run();

    assertThat(report.problem().orElseThrow()).contains("another device answers");
    assertThat(report.snapshot().orElseThrow()).exists();
    assertThat(device.sent).extracting(AdminCommand::opcode).containsOnly(0x06);
  }

  @Test
  void throughLinuxNoCommandMovesMoreThan128KiB() {
    class ThroughLinux extends Wrapped implements RealFirmware {
      int largest;

      ThroughLinux() {
        super(ReferenceSubsystem.builder(Profile.FEATURES).partitionSize(4 * SIZE).build());
      }

      @Override
      public Completion admin(int port, AdminCommand command) {
        largest = Math.max(largest, command.length() + command.data().length);
        return inner.admin(port, command);
      }
    }
    ThroughLinux device = new ThroughLinux();

    conforming(Conformance.nvme(() -> device).withChecker(Bundled.CHECKER).withSuite(Suite.GENTLE));

    assertThat(device.largest).isEqualTo(128 << 10);
  }

  @Test
  void theRestOfTheConfigurationBlockIsKept() {
    Set<Integer> written = new HashSet<>();
    BenchSubsystem device =
        new BenchSubsystem(Profile.RPMB) {
          private byte[] key = new byte[32];
          private boolean hasKey;

          @Override
          public Completion admin(int port, AdminCommand command) {
            if (message(command) == 6 && hasKey) {
              written.add((int) command.data()[258]);
            } else if (message(command) == 1 && !hasKey) {
              hasKey = true;
              key = Arrays.copyOfRange(command.data(), 191, 223);
            }
            Completion answer = super.admin(port, command);
            return answer.data().length == 768 && hasKey
                ? answer.withData(guardingNamespaces(answer.data(), key))
                : answer;
          }
        };

    conforming(device.gently(Risk.IRREVERSIBLE));

    assertThat(written).containsExactly(3);
  }

  /** Returns a response frame with byte 2 of its block set, and signed again. */
  private static byte[] guardingNamespaces(byte[] response, byte[] key) {
    byte[] frame = response.clone();
    frame[258] = 3;
    byte[] mac = Frame.hmac(key).doFinal(Arrays.copyOfRange(frame, 223, frame.length));
    System.arraycopy(mac, 0, frame, 191, mac.length);
    return frame;
  }
}
