package dev.lockstep.cli;

import static dev.lockstep.cli.Scsi.REWIND;
import static dev.lockstep.cli.Scsi.SENSE_PAGE;
import static dev.lockstep.cli.Scsi.TEST_UNIT_READY;
import static dev.lockstep.cli.Scsi.cdb;
import static dev.lockstep.cli.Scsi.read;
import static dev.lockstep.cli.Scsi.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.conformance.internal.device.TimeLimits;
import dev.lockstep.conformance.internal.linux.LinuxSetup;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.tape.transport.SgRawDrive;
import dev.lockstep.conformance.tools.results.DeviceLostException;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real sg_raw against drives behind the ioctl shim. */
@Tag("interop")
class SgRawInteropTest {
  private static final byte[] NONE = {};

  @TempDir Path folder;

  @Test
  void theAdapterGetsTheAnswersOfTheReference() throws Exception {
    TapeDevice twin = ReferenceDrive.create();
    byte[] record = new byte[70_000];
    new Random(1).nextBytes(record);
    List<ScsiCommand> commands =
        List.of(
            TEST_UNIT_READY,
            cdb("03 00 00 00 12 00").receiving(18),
            SENSE_PAGE,
            write(record),
            cdb("10 00 000001 00"),
            REWIND,
            read(record.length + 1),
            read(8),
            read(8),
            cdb("34 00 00 00 00 00 00 00 00 00").receiving(20),
            cdb("C1 00 00 00 00 00"));
    List<Consumer<TapeDevice>> events =
        List.of(
            drive -> drive.insert(1, false),
            drive -> drive.event(TapeEvent.REMOVE),
            drive -> drive.insert(1, true));
    try (IoctlShim shim = IoctlShim.tape(folder, ReferenceDrive.create());
        Attached<TapeDevice> attached = SgRawDrive.attach(shim.setup())) {
      for (Consumer<TapeDevice> event : events) {
        event.accept(attached.device());
        event.accept(twin);
        for (ScsiCommand command : commands) {
          assertThat(attached.device().execute(1, command))
              .as("%s", command)
              .usingRecursiveComparison()
              .isEqualTo(twin.execute(1, command));
        }
      }
      assertThat(Scsi.result(attached.device().execute(0, REWIND))).isEqualTo("6/29/00");
    }
  }

  @Test
  void aShortBlockArrivesWithItsSense() throws Exception {
    byte[] sense = HexFormat.of().parseHex("f000200000fffb0a00000000000000000000");
    ScsiResponse shortBlock = ScsiResponse.of(2, sense, new byte[] {1, 0, '\n', -1, 5});
    try (IoctlShim shim = IoctlShim.tape(folder, (port, sent) -> shortBlock);
        Attached<TapeDevice> attached = SgRawDrive.attach(shim.setup())) {
      assertThat(attached.device().execute(0, read(64 << 10)))
          .usingRecursiveComparison()
          .isEqualTo(shortBlock);
    }
  }

  @Test
  void everyStatusAndFormOfSenseArrives() throws Exception {
    byte[] descriptor = {0x72, 7, 0x27, 1, 0, 0, 0, 0};
    byte[] vendor = Arrays.copyOf(new byte[] {0x70, 0, 7, 0, 0, 0, 0, 24}, 32);
    vendor[31] = (byte) 0xAB;
    List<ScsiResponse> responses =
        List.of(
            ScsiResponse.of(2, descriptor, NONE),
            ScsiResponse.of(2, vendor, NONE),
            ScsiResponse.of(2, NONE, NONE),
            ScsiResponse.of(0x08, NONE, NONE),
            ScsiResponse.of(0x18, NONE, NONE),
            ScsiResponse.of(0x28, NONE, NONE),
            ScsiResponse.of(0x30, NONE, NONE),
            ScsiResponse.of(0x40, NONE, NONE));
    try (IoctlShim shim = IoctlShim.tape(folder, (port, sent) -> responses.get(sent.cdb()[4]));
        Attached<TapeDevice> attached = SgRawDrive.attach(shim.setup())) {
      for (int i = 0; i < responses.size(); i++) {
        assertThat(attached.device().execute(0, cdb("00 00 00 00 0" + i + " 00")))
            .usingRecursiveComparison()
            .isEqualTo(responses.get(i));
      }
    }
  }

  @Test
  void aFailureOfTheHostIsNotAStatus() throws Exception {
    TapeDevice unplugged =
        (port, command) -> {
          throw new IllegalStateException("unplugged");
        };
    try (IoctlShim shim = IoctlShim.tape(folder, unplugged)) {
      assertLost(shim.setup(), "DID_NO_CONNECT");
      Path file = Files.createFile(folder.resolve("plain"));
      assertLost(
          new LinuxSetup(
              List.of(file),
              Map.of(),
              0,
              TimeLimits.of(Duration.ofSeconds(30)),
              shim.environment()),
          "Inappropriate ioctl");
    }
  }

  @Test
  void anEventThatFailsOrHangsLosesTheDeviceAndLeavesNoProcess() throws Exception {
    Path pid = folder.resolve("pid");
    Map<String, String> failures =
        Map.of(
            "echo \"stuck $LOCKSTEP_VOLUME $LOCKSTEP_TAB $LOCKSTEP_DEVICE\"; exit 4",
            "(?s)the command for insert exited with status 4.*stuck 3 1 /dev/null",
            "wait",
            "(?s)the command for insert did not end within the time limit.*2 s a command.*");
    for (var failure : failures.entrySet()) {
      String command = "sleep 600 & echo $! >\"$PID_FILE\"; " + failure.getKey();
      LinuxSetup setup =
          new LinuxSetup(
              List.of(Path.of("/dev/null")),
              Map.of("insert", command),
              4,
              TimeLimits.of(Duration.ofSeconds(2)),
              Map.of("PID_FILE", pid.toString()));
      try (Attached<TapeDevice> attached = SgRawDrive.attach(setup)) {
        assertThatThrownBy(() -> attached.device().insert(3, true))
            .isInstanceOf(DeviceLostException.class)
            .hasMessageMatching(failure.getValue());
        assertThatThrownBy(() -> attached.device().execute(0, REWIND))
            .hasMessageMatching(failure.getValue());
      }
      long sleeper = Long.parseLong(Files.readString(pid).strip());
      assertThat(ProcessHandle.of(sleeper).flatMap(each -> each.info().command())).isEmpty();
    }
  }

  private static void assertLost(LinuxSetup setup, String words) {
    try (Attached<TapeDevice> attached = SgRawDrive.attach(setup)) {
      assertThatThrownBy(() -> attached.device().execute(0, TEST_UNIT_READY))
          .isInstanceOf(DeviceLostException.class)
          .hasMessageContainingAll("sg_raw got no answer from the device", words);
    }
  }
}
