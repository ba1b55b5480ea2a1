package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Whatever stops a test short is reported, and never as a pass. */
class NoVerdictTest {

  private static void assertIncomplete(Supplier<? extends NvmeDevice> devices, String why) {
    Report report = Conformance.nvme(devices).withChecker(Bundled.CHECKER).run();
    assertThat(report.verdict()).isEqualTo(Report.Verdict.INCOMPLETE);
    assertThat(report.toString()).contains(why).contains("INCOMPLETE");
  }

  @Test
  void aDeviceThatThrows() {
    assertIncomplete(
        Faulty.events(
            Profile.FEATURES,
            NvmeEvent.POWER_CYCLE,
            (d, port) -> {
              throw new IllegalStateException("no relay");
            }),
        "failed at Power cycle: java.lang.IllegalStateException: no relay");
  }

  @Test
  void aDeviceThatRefusesEverything() {
    assertIncomplete(
        Faulty.commands(Profile.FEATURES, (d, c) -> true, (d, c) -> Completion.of(0x001)),
        "Identify Controller must return 4096 bytes");
  }

  @Test
  void aDeviceWithNoMechanism() {
    assertIncomplete(
        Faulty.commands(
            Profile.FEATURES,
            (d, c) -> c.opcode() == 0x06,
            (d, c) -> Completion.of(0).withData(new byte[4096])),
        "no write protection mechanism");
  }

  @Test
  void aDeviceWhosePartitionsHaveNoSize() {
    assertIncomplete(
        () ->
            new Wrapped(Profile.FEATURES) {
              @Override
              public int register(int port, int offset) {
                return 0;
              }
            },
        "BPINFO gives the Boot Partitions a size of 0");
  }

  @Test
  void aFaultThatShowsOnlyOnceIsStillAMismatch() {
    AtomicBoolean once = new AtomicBoolean();
    Supplier<NvmeDevice> devices =
        () ->
            new Wrapped(ReferenceSubsystem.of(Profile.FEATURES)) {
              @Override
              public Completion admin(int port, AdminCommand c) {
                return isSet(c) && !once.getAndSet(true) ? Completion.of(6) : inner.admin(port, c);
              }
            };

    Report report = Conformance.nvme(devices).withChecker(Bundled.CHECKER).run();

    assertThat(report.verdict()).isEqualTo(Report.Verdict.MISMATCH);
    assertThat(report.mismatches().get(0).isFlaky()).isTrue();
    assertThat(report.toString()).contains("FLAKY: the device answered differently");
  }
}
