package dev.lockstep.conformance.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.Wrapped;
import dev.lockstep.conformance.independent.Independent;
import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.host.BootPartitionUpdater;
import dev.lockstep.nvme.host.UpdateResult;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** No sound device is blamed, whatever the host does or the log hides; nor is the updater. */
@Tag("thorough")
class SoundLogsTest {
  private static final List<String> STEPS =
      List.of(
          "set:01",
          "set:08",
          "set:09",
          "set:12",
          "set:02",
          "set:18",
          "set:0B",
          "set:0C",
          "set:49",
          "save:09",
          "get",
          "get",
          "get:1",
          "get:3",
          "image",
          "image",
          "piece:0",
          "piece:1",
          "extra",
          "put:0",
          "put:1",
          "put:1",
          "use:0",
          "use:1",
          "commit:9",
          "commit:20",
          "half:1",
          "header:0",
          "reset",
          "nssr",
          "power");

  /** A host goes on through a reset, but not through a power cycle. */
  private static final class PowerLoss extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("lockstep.seeds", 20));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRandomHostGetsNoSoundDeviceBlamed(int seed) {
    Random random = new Random(seed);
    NvmeDevice sample = Independent.soundNvme(seed);
    StringJoiner steps = new StringJoiner(" ");
    for (int i = 0; i < 120; i++) {
      steps.add(STEPS.get(random.nextInt(STEPS.size())) + "@" + random.nextInt(sample.ports()));
    }
    for (AuditReport report :
        audits(() -> Independent.soundNvme(seed), seed, device -> Story.tell(device, "" + steps))) {
      assertThat(report.mismatches().kept()).as("%s on %s", report.format(), steps).isEmpty();
      assertThat(report.steps()).isGreaterThan(30);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theUpdaterOnASoundDeviceIsBlameless(int seed) {
    // The updater stops after Identify if it has no way to read a partition back.
    boolean readable =
        Independent.soundNvme(seed).hasRegisters()
            || Independent.describeNvme(seed).contains("log offsets=true");
    AuditReport.Verdict verdict =
        readable ? AuditReport.Verdict.CONFORMS : AuditReport.Verdict.INCOMPLETE;
    for (AuditReport report :
        audits(() -> Independent.soundNvme(seed), seed, device -> updates(device, seed))) {
      assertThat(report.mismatches().kept()).as(Independent.describeNvme(seed)).isEmpty();
      assertThat(report.hostFindings().kept()).as(Independent.describeNvme(seed)).isEmpty();
      assertThat(report.verdict()).isEqualTo(verdict);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FEATURES", "RPMB"})
  void theUpdaterIsBlamelessWhereverItIsInterrupted(Profile profile) {
    for (NvmeEvent event : List.of(NvmeEvent.CONTROLLER_RESET, NvmeEvent.POWER_CYCLE)) {
      for (int point = 1; point <= 9; point++) {
        int before = point;
        Consumer<NvmeDevice> host = device -> update(interrupted(device, before, event), 0, 1);
        for (AuditReport report : audits(() -> ReferenceSubsystem.of(profile), point, host)) {
          assertThat(report.mismatches().kept()).as("%s before %d", event, point).isEmpty();
          assertThat(report.hostFindings().kept()).as("%s before %d", event, point).isEmpty();
        }
      }
    }
  }

  /** Returns the audits of a recording, of a trace with marks, and of one without. */
  private static List<AuditReport> audits(
      Supplier<NvmeDevice> devices, int seed, Consumer<NvmeDevice> host) {
    Dialect dialect = Dialect.values()[seed / 5 % Dialect.values().length];
    Traced marked = new Traced(devices.get(), dialect, true);
    Traced bare = new Traced(devices.get(), dialect, false);
    host.accept(marked);
    host.accept(bare);
    return List.of(Audits.of(Audits.recordNvme(devices.get(), host)), marked.audit(), bare.audit());
  }

  private static void updates(NvmeDevice device, int seed) {
    update(device, 0, seed);
    device.event(0, NvmeEvent.CONTROLLER_RESET);
    update(device, device.ports() - 1, seed + 1);
    device.event(0, NvmeEvent.POWER_CYCLE);
    update(device, 0, seed + 2);
  }

  private static void update(NvmeDevice device, int port, int seed) {
    byte[] image = new byte[128 * 1024];
    new Random(seed).nextBytes(image);
    BootPartitionUpdater updater = BootPartitionUpdater.of(device).withPort(port);
    boolean failed;
    try {
      failed = updater.update(image).outcome() == UpdateResult.Outcome.FAILED;
    } catch (PowerLoss e) {
      failed = true;
    }
    if (failed) {
      updater.update(image);
    }
  }

  private static NvmeDevice interrupted(NvmeDevice device, int before, NvmeEvent event) {
    return new Wrapped(device) {
      private int commands;

      @Override
      public Completion admin(int port, AdminCommand command) {
        if (++commands == before) {
          inner.event(port, event);
          if (event == NvmeEvent.POWER_CYCLE) {
            throw new PowerLoss();
          }
        }
        return inner.admin(port, command);
      }
    };
  }
}
