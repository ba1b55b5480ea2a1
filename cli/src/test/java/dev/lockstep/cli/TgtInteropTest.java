package dev.lockstep.cli;

import static dev.lockstep.cli.Scsi.REWIND;
import static dev.lockstep.cli.Scsi.SENSE_PAGE;
import static dev.lockstep.cli.Scsi.TEST_UNIT_READY;
import static dev.lockstep.cli.Scsi.cdb;
import static dev.lockstep.cli.Scsi.read;
import static dev.lockstep.cli.Scsi.write;
import static dev.lockstep.tape.TapeEvent.FACTORY_RESET;
import static dev.lockstep.tape.TapeEvent.INSERT;
import static dev.lockstep.tape.TapeEvent.REMOVE;
import static dev.lockstep.tape.TapeEvent.RESET;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.internal.device.TimeLimits;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.protocol.ProtocolClient;
import dev.lockstep.conformance.internal.tape.transport.TapeProtocol;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.TapeDevice;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** Sends raw commands to a real tgt tape through the iSCSI example. */
@Tag("interop")
@Isolated // It looks at what belongs to the whole JVM.
class TgtInteropTest {
  private static final byte[] RECORD = {1, 2, 3, 4};
  private static TgtTape tgt;

  private Attached<TapeDevice> attached;
  private TapeDevice drive;

  @BeforeAll
  static void build(@TempDir Path folder) throws Exception {
    tgt = TgtTape.build(folder);
  }

  @BeforeEach
  void start() {
    attached =
        ProtocolClient.attach(
            TapeProtocol.INSTANCE, tgt.command(), TimeLimits.of(Duration.ofSeconds(30)));
    drive = attached.device();
    assertThat(send(TEST_UNIT_READY)).isEqualTo("6/29/00");
  }

  @AfterEach
  void stop() {
    attached.close();
  }

  @Test
  void tgtBreaksTp3ByRefusingToSpaceOnAProtectedTape() {
    ScsiCommand space = cdb("11 00 000001 00");
    drive.insert(0, false);
    assertThat(List.of(send(write(RECORD)), send(write(RECORD)), send(REWIND), send(space)))
        .containsOnly("GOOD");
    drive.event(REMOVE);
    drive.insert(0, true);

    assertThat(send(write(RECORD))).isEqualTo("7/27/00");
    assertThat(send(space)).isEqualTo("7/27/00");
    assertThat(drive.execute(0, read(4)).data()).isEqualTo(RECORD);
  }

  @Test
  void tgtBreaksTp3ByRecordingAWriteOfNoBytes() {
    drive.insert(0, false);
    String blank = send(read(4));

    assertThat(List.of(send(cdb("0A 00 000000 00")), send(REWIND))).containsOnly("GOOD");
    assertThat(send(read(4))).isNotEqualTo(blank);
  }

  @Test
  void tgtBreaksTp18ByRefusingItsOwnPage() {
    drive.insert(0, false);
    byte[] list = drive.execute(0, SENSE_PAGE).data();
    assertThat(list).hasSize(20).startsWith(0x13, 0, 0x10, 0, 0x10, 0x0E);
    list[0] = 0;

    assertThat(send(cdb("15 10 0000 14 00").sending(list))).isEqualTo("5/26/00");
  }

  @Test
  void tgtBreaksTp18ByItsAnswersToShortLists() {
    assertThat(send(cdb("15 10 0000 00 00"))).isEqualTo("5/24/00");
    assertThat(send(cdb("15 10 0000 03 00").sending(new byte[3]))).isEqualTo("5/24/00");
  }

  @Test
  void tgtBreaksTp3AndTp20ByIgnoringLoadUnload() {
    assertThat(send(cdb("1B 00 0000 01 00"))).as("loading an empty drive").isEqualTo("GOOD");
    drive.insert(0, false);
    assertThat(List.of(send(write(RECORD)), send(cdb("1B 00 0000 01 00")))).containsOnly("GOOD");
    assertThat(send(read(4))).as("a read after LOAD, which should have rewound").startsWith("8/");

    assertThat(List.of(send(cdb("1B 00 0000 00 00")), send(TEST_UNIT_READY))).containsOnly("GOOD");
  }

  @Test
  void tgtBreaksTp22ByFailingRequestSenseOnAUnitAttention() {
    drive.event(RESET);

    assertThat(send(cdb("03 00 0000 12 00").receiving(18))).isEqualTo("6/29/00");
  }

  @Test
  void aResetReachesEveryInitiator() {
    assertThat(drive.initiators()).isEqualTo(2);
    drive.insert(0, false);
    assertThat(Scsi.result(drive.execute(1, TEST_UNIT_READY))).isEqualTo("6/29/00");

    drive.event(RESET);

    for (int initiator = 0; initiator < 2; initiator++) {
      assertThat(Scsi.result(drive.execute(initiator, TEST_UNIT_READY))).isEqualTo("6/29/00");
      assertThat(Scsi.result(drive.execute(initiator, TEST_UNIT_READY))).isEqualTo("GOOD");
    }
  }

  @Test
  void volumesKeepTheirRecordsUntilAFactoryReset() {
    assertThat(drive.events()).containsExactly(FACTORY_RESET, INSERT, REMOVE, RESET);
    byte[] large = new byte[200_000];
    new Random(1).nextBytes(large);
    drive.insert(1, false);
    assertThat(send(write(large))).isEqualTo("GOOD");
    drive.event(REMOVE);
    assertThat(send(TEST_UNIT_READY)).isEqualTo("2/3A/00");
    drive.insert(0, false);
    assertThat(send(read(4))).startsWith("8/");
    drive.event(REMOVE);
    drive.insert(1, true);
    assertThat(drive.execute(0, read(large.length)).data()).isEqualTo(large);

    drive.event(FACTORY_RESET);

    assertThat(send(TEST_UNIT_READY)).isEqualTo("6/29/00");
    assertThat(send(TEST_UNIT_READY)).isEqualTo("2/3A/00");
    drive.insert(1, false);
    assertThat(send(read(4))).startsWith("8/");
    assertThat(send(write(RECORD))).isEqualTo("GOOD");
  }

  @Test
  void theAdapterAnswersBadLinesAndLeavesNoTargetBehind() throws Exception {
    List<ProcessHandle> processes = ProcessHandle.current().descendants().toList();
    assertThat(processes).anyMatch(TgtInteropTest::isTgtd);
    attached.close();
    assertThat(processes).noneMatch(TgtInteropTest::isTgtd);

    String lines =
        """
        nonsense
        {"op":"scsi","cdb":"0"}
        {"op":"scsi","cdb":"000000000000","port":2}
        {"op":"scsi","cdb":"000000000000","length":-1}
        {"op":"event","name":"power-cycle"}
        {"op":"event","name":"insert","volume":2}
        {"op":"hello","version":1}
        """;
    Invocation run = Programs.run(tgt.folder(), Map.of(), lines, tgt.command());

    assertThat(run.code()).isZero();
    assertThat(run.out()).matches("(\\{\"error\":.*\\n){6}\\{\"version\":1,.*\\n");
  }

  private static boolean isTgtd(ProcessHandle process) {
    return process.info().command().orElse("").endsWith("/tgtd");
  }

  private String send(ScsiCommand command) {
    return Scsi.result(drive.execute(0, command));
  }
}
