package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.conformance.internal.linux.LinuxSetup;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.subsystem.transport.PassthruSubsystem;
import dev.lockstep.conformance.tools.results.DeviceLostException;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real nvme-cli against devices behind the ioctl shim. */
@Tag("interop")
class NvmeCliInteropTest {
  private static final int SIZE = 128 << 10;
  private static final AdminCommand GET = AdminCommand.of(0x0A).withCdw(10, 0x85);
  private static final AdminCommand UNLOCK_BP1 =
      AdminCommand.of(0x09).withCdw(10, 0x85).withCdw(11, 0x08);
  private static final AdminCommand COMMIT_BP1 = AdminCommand.of(0x10).withCdw(10, 0x8000_0030);

  @TempDir Path folder;

  @Test
  void theAdapterGetsTheAnswersOfTheReference() throws Exception {
    NvmeDevice twin = ReferenceSubsystem.of(Profile.SHARED);
    List<AdminCommand> commands =
        List.of(
            AdminCommand.of(0x06).withCdw(10, 1).receiving(4096),
            GET,
            COMMIT_BP1,
            UNLOCK_BP1,
            GET,
            AdminCommand.of(0x11).withCdw(10, SIZE / 4 - 1).sending(image()),
            COMMIT_BP1,
            AdminCommand.of(0x02).withCdw(10, 0x7FFF_0115).withCdw(12, 16).receiving(SIZE),
            AdminCommand.of(0x02).withCdw(10, 0x77).receiving(4),
            AdminCommand.of(0xC0));
    try (IoctlShim shim = IoctlShim.nvme(folder, ReferenceSubsystem.of(Profile.SHARED));
        Attached<NvmeDevice> attached = PassthruSubsystem.attach(shim.setup())) {
      for (NvmeEvent event : List.of(NvmeEvent.POWER_CYCLE, NvmeEvent.CONTROLLER_RESET)) {
        for (AdminCommand command : commands) {
          assertThat(attached.device().admin(1, command))
              .as("%s", command)
              .usingRecursiveComparison()
              .isEqualTo(twin.admin(1, command));
        }
        attached.device().event(1, event);
        twin.event(1, event);
      }
    }
  }

  @Test
  void everyBitOfACommandAndItsPortArrives() throws Exception {
    AdminCommand command = AdminCommand.of(0xC1).withNsid(-1).sending(new byte[] {1, 2, 3, -4});
    for (int number = 10; number <= 15; number++) {
      command = command.withCdw(number, -number);
    }
    List<Object> seen = new ArrayList<>();
    NvmeDevice recorder =
        new NvmeDevice() {
          @Override
          public Completion admin(int port, AdminCommand command) {
            seen.addAll(List.of(port, command));
            return Completion.of(0).withDw0(-2);
          }

          @Override
          public int ports() {
            return 3;
          }
        };
    try (IoctlShim shim = IoctlShim.nvme(folder, recorder);
        Attached<NvmeDevice> attached = PassthruSubsystem.attach(shim.setup())) {
      assertThat(attached.device().admin(2, command).dw0()).isEqualTo(-2);
    }
    assertThat(seen).usingRecursiveComparison().isEqualTo(List.of(2, command));
  }

  @Test
  void aFailureOfTheHostIsNotAStatus() throws Exception {
    NvmeDevice unreachable =
        (port, command) -> {
          if (command.opcode() == GET.opcode()) {
            throw new IllegalStateException("unplugged");
          }
          return Completion.of(0x371);
        };
    try (IoctlShim shim = IoctlShim.nvme(folder, unreachable)) {
      LinuxSetup setup = shim.setup();
      assertLost(setup, GET, "Input/output error");
      assertLost(setup, UNLOCK_BP1, "371");

      Path node = Files.createSymbolicLink(folder.resolve("node"), Path.of("/dev/null"));
      try (Attached<NvmeDevice> attached =
          PassthruSubsystem.attach(
              new LinuxSetup(
                  List.of(node), setup.events(), 0, setup.limit(), setup.environment()))) {
        Files.delete(node);
        assertThatThrownBy(() -> attached.device().admin(0, GET))
            .isInstanceOf(DeviceLostException.class)
            .hasMessageContainingAll("nvme got no answer from the device", "No such file")
            .hasMessageNotContaining("Usage");
      }
    }
  }

  @Test
  void nvmeCliUpdatesAPartitionWithItsOwnCommands() throws Exception {
    NvmeDevice device = ReferenceSubsystem.of(Profile.FEATURES);
    Path file = Files.write(folder.resolve("image"), image());
    List<String> download = nvme("fw-download", "--fw=" + file, "--xfer=32768");
    List<String> commit = nvme("fw-commit", "--action=6", "--bpid=1");
    try (IoctlShim shim = IoctlShim.nvme(folder, device)) {
      assertThat(shim.run(download).code()).isZero();
      assertThat(shim.run(commit).err()).contains("Boot Partition Write Prohibited");

      for (List<String> step :
          List.of(
              download,
              nvme("set-feature", "--feature-id=0x85", "--value=0x08"),
              commit,
              nvme("fw-commit", "--action=7", "--bpid=1"),
              nvme("set-feature", "--feature-id=0x85", "--value=0x10"),
              nvme("reset"))) {
        Invocation run = shim.run(step);
        assertThat(run.code()).as("%s: %s", step, run).isZero();
      }
    }
    assertThat(device.bootRead(0, 1 << 31 | SIZE >> 12).data()).isEqualTo(image());
    assertThat(device.register(0, 0x40) >>> 31).as("the active partition").isEqualTo(1);
    assertThat(device.admin(0, GET).dw0()).as("both are locked").isEqualTo(0x12);
  }

  private static void assertLost(LinuxSetup setup, AdminCommand command, String words) {
    try (Attached<NvmeDevice> attached = PassthruSubsystem.attach(setup)) {
      assertThatThrownBy(() -> attached.device().admin(0, command))
          .isInstanceOf(DeviceLostException.class)
          .hasMessageContainingAll("nvme admin-passthru /dev/null", words);
    }
  }

  private static List<String> nvme(String command, String... options) {
    List<String> line = new ArrayList<>(List.of("nvme", command, "/dev/null"));
    line.addAll(List.of(options));
    return line;
  }

  private static byte[] image() {
    byte[] image = new byte[SIZE];
    new Random(1).nextBytes(image);
    return image;
  }
}
