package dev.lockstep.conformance.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.Wrapped;
import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.io.IOException;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What sound NVMe drives do is not blamed, and the faults that resemble it are. */
class SubsystemMannersTest {
  private static final int IDENTIFY = 0x06;
  private static final int SET_FEATURES = 0x09;
  private static final int COMMIT = 0x10;

  @Test
  void lockdownIsNamedAsTheReason() throws IOException {
    AuditReport report = Audits.ofResource("lockdown.trace");

    assertThat(report.verdict()).isEqualTo(AuditReport.Verdict.CONFORMS);
    assertThat(Audits.findings(report)).isEmpty();
    assertThat(report.unjudged().kept())
        .singleElement()
        .satisfies(remark -> assertThat(remark.text()).contains("Lockdown (0/23)"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0x021, 0x022, 0x024, 0x082})
  void anUpdateThatSendsEveryCommandTwiceIsBlameless(int status) {
    NvmeDevice device =
        new Wrapped(ReferenceSubsystem.of(Profile.FEATURES)) {
          private int commands;

          @Override
          public Completion admin(int port, AdminCommand command) {
            return commands++ % 2 == 0 ? Completion.of(status) : inner.admin(port, command);
          }
        };
    AuditReport report =
        Audits.of(
            Audits.recordNvme(
                device,
                recorded ->
                    Story.tell(
                        sendingTwice(recorded), "get set:08 image put:1 read:1 use:1 set:10 get")));

    assertThat(Audits.findings(report)).isEmpty();
    assertThat(report.untested()).doesNotContain("UP-3", "UP-5");
  }

  @ParameterizedTest
  @ValueSource(ints = {0x021, 0x023})
  void aCommandThatWasNotCarriedOutMustChangeNothing(int status) {
    NvmeDevice device =
        new Wrapped(ReferenceSubsystem.of(Profile.FEATURES)) {
          @Override
          public Completion admin(int port, AdminCommand command) {
            Completion answer = inner.admin(port, command);
            return command.opcode() == SET_FEATURES ? Completion.of(status) : answer;
          }
        };

    assertThat(Story.recorded(device, "get set:03 get")).isEqualTo("device@3");
  }

  @Test
  void aDriveMayAcceptOnlySignedImages() {
    NvmeDevice device = refusing(Profile.FEATURES, command -> command.opcode() == COMMIT, 0x107);

    AuditReport report = identified(device, "set:08 image put:1 read:1 set:10");

    assertThat(Audits.findings(report)).isEmpty();
    assertThat(report.untested()).contains("UP-3");
    assertThat(report.unjudged().kept()).anyMatch(each -> each.text().contains("signed images"));
  }

  @Test
  void anyOtherRefusalOfAWholeImageIsAFault() {
    NvmeDevice device = refusing(Profile.FEATURES, command -> command.opcode() == COMMIT, 0x106);

    assertThat(identified(device, "set:08 image put:1 set:10").mismatches().total()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "FEATURES, true, true, 0",
    "FEATURES, true, false, 0",
    "FEATURES, false, true, 1",
    "BOTH, true, true, 0",
    "BOTH, true, false, 0",
    "BOTH, false, true, 1"
  })
  void oneControllerMayRefuseTheLockOnlyWithMds(
      Profile profile, boolean mds, boolean refuses, int mismatches) {
    NvmeDevice device =
        new Wrapped(refusing(profile, each -> refuses && each.opcode() == SET_FEATURES, 0x10E)) {
          @Override
          public Completion admin(int port, AdminCommand command) {
            Completion answer = inner.admin(port, command);
            if (command.opcode() != IDENTIFY || !mds) {
              return answer;
            }
            byte[] data = answer.data().clone();
            data[97] |= 4;
            return answer.withData(data);
          }
        };

    assertThat(identified(device, "set:03 get").mismatches().total()).isEqualTo(mismatches);
  }

  private static NvmeDevice refusing(Profile profile, Predicate<AdminCommand> which, int status) {
    return new Wrapped(ReferenceSubsystem.of(profile)) {
      @Override
      public Completion admin(int port, AdminCommand command) {
        return which.test(command) ? Completion.of(status) : inner.admin(port, command);
      }
    };
  }

  private static NvmeDevice sendingTwice(NvmeDevice device) {
    return new Wrapped(device) {
      @Override
      public Completion admin(int port, AdminCommand command) {
        inner.admin(port, command);
        return inner.admin(port, command);
      }
    };
  }

  /** Audits a story that begins from a known state, with the device's abilities and sizes. */
  private static AuditReport identified(NvmeDevice device, String steps) {
    return Audits.of(
        Audits.recordNvme(
            device,
            recorded -> {
              recorded.admin(0, Story.command(IDENTIFY, 1, 0).receiving(4096));
              recorded.register(0, 0x40);
              recorded.event(0, NvmeEvent.FACTORY_RESET);
              Story.tell(recorded, steps);
            }));
  }
}
