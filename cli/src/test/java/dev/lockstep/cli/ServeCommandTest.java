package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.internal.device.TimeLimits;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.protocol.ProtocolClient;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeProtocol;
import dev.lockstep.conformance.internal.tape.transport.TapeProtocol;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Both ends of the protocol together: a served device answers as its twin in this JVM does. */
class ServeCommandTest {
  private static final Duration LIMIT = Duration.ofSeconds(30);

  @Test
  void aServedSubsystemIsLikeTheReference() {
    List<String> command = Programs.lockstep("serve", "nvme", "--profile", "shared", "--seed", 7);
    try (Attached<NvmeDevice> served =
        ProtocolClient.attach(NvmeProtocol.INSTANCE, command, TimeLimits.of(LIMIT))) {
      assertThat(exercise(served.device()))
          .usingRecursiveComparison()
          .isEqualTo(exercise(ReferenceSubsystem.builder(Profile.SHARED).seed(7).build()));
    }
  }

  @Test
  void aServedDriveIsLikeTheReference() {
    List<String> command = Programs.lockstep("serve", "tape", "--profile", "no-bits");
    try (Attached<TapeDevice> served =
        ProtocolClient.attach(TapeProtocol.INSTANCE, command, TimeLimits.of(LIMIT))) {
      assertThat(exercise(served.device()))
          .usingRecursiveComparison()
          .isEqualTo(exercise(ReferenceDrive.builder().bits(Set.of()).canSave(false).build()));
    }
  }

  @Test
  void printsOnlyAnswersAndExitsWith0(@TempDir Path folder) throws Exception {
    String input = "what?\n{\"op\":\"admin\",\"opcode\":10,\"cdw10\":133}\n";

    Invocation run = Programs.run(folder, Map.of(), input, Programs.lockstep("serve", "nvme"));

    assertThat(run.code()).isZero();
    assertThat(run.out())
        .isEqualTo(
            "{\"error\":\"a line is not one JSON object: what?\"}\n{\"status\":0,\"dw0\":18}\n");
  }

  @Test
  void aProfileOfTheOtherFamilyExitsWith2() {
    Invocation run = Invocation.of("serve", "tape", "--profile", "rpmb");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("choose from all-bits, no-bits");
  }

  private static List<Object> exercise(NvmeDevice device) {
    byte[] image = new byte[128 << 10];
    new Random(1).nextBytes(image);
    AdminCommand download = AdminCommand.of(0x11).withCdw(10, image.length / 4 - 1).sending(image);
    AdminCommand commit = AdminCommand.of(0x10).withCdw(10, 0x8000_0030);
    List<Object> seen = new ArrayList<>(List.of(device.ports(), Set.copyOf(device.events())));
    seen.add(device.admin(0, AdminCommand.of(0x06).withCdw(10, 1).receiving(4096)));
    seen.add(device.holdCommit(1, commit));
    seen.add(device.admin(0, AdminCommand.of(0x09).withNsid(-1).withCdw(10, 0x85).withCdw(11, 8)));
    for (boolean fails : List.of(true, false)) {
      seen.add(device.admin(1, download));
      seen.add(device.holdCommit(1, commit));
      seen.add(fails ? device.failCommit() : device.finishCommit());
      seen.add(device.bootRead(0, 0x8000_0020));
    }
    seen.add(device.admin(1, AdminCommand.of(0x10).withCdw(10, 0x8000_0038)));
    device.event(1, NvmeEvent.POWER_CYCLE);
    seen.add(device.admin(0, AdminCommand.of(0x0A).withCdw(10, 0x85)));
    seen.add(device.register(1, 0x40));
    return seen;
  }

  private static List<Object> exercise(TapeDevice drive) {
    List<Object> seen =
        new ArrayList<>(List.of(drive.initiators(), drive.volumes(), Set.copyOf(drive.events())));
    for (boolean tab : List.of(false, true)) {
      drive.insert(1, tab);
      for (var command :
          List.of(
              Scsi.TEST_UNIT_READY,
              Scsi.TEST_UNIT_READY,
              Scsi.cdb("1A 08 50 00 FF 00").receiving(255),
              Scsi.cdb("1A 08 D0 00 FF 00").receiving(255),
              Scsi.write(new byte[] {1, -2}),
              Scsi.REWIND,
              Scsi.read(9))) {
        seen.add(drive.execute(1, command));
      }
      drive.event(TapeEvent.REMOVE);
    }
    seen.add(drive.execute(0, Scsi.TEST_UNIT_READY));
    return seen;
  }
}
