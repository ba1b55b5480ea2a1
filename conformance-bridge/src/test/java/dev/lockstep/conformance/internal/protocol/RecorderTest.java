package dev.lockstep.conformance.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.conformance.Wrapped;
import dev.lockstep.conformance.internal.device.RealFirmware;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeMessages;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeProtocol;
import dev.lockstep.conformance.internal.text.BadTextException;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.reference.Profile;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class RecorderTest {
  private static final AdminCommand GET = AdminCommand.of(0x0A).withCdw(10, 0x85);

  private static final class Real extends Wrapped implements RealFirmware {
    Real() {
      super(Profile.FEATURES);
    }
  }

  private final StringWriter log = new StringWriter();
  private final PrintWriter out = new PrintWriter(log);

  @Test
  void writesEachExchangeAndPassesAFailureOn() {
    NvmeDevice device =
        Recorder.of(
            NvmeProtocol.INSTANCE,
            (port, command) -> {
              if (command.opcode() != 0x0A) {
                throw new IllegalStateException("out of\norder");
              }
              return new Real().admin(port, command);
            },
            out);
    assertThat(device.admin(0, GET).dw0()).isEqualTo(0x12);
    assertThatThrownBy(() -> device.admin(0, AdminCommand.of(0x10))).hasMessage("out of\norder");
    assertThat(log.toString())
        .isEqualTo(
            """
            # lockstep: version 1
            > {"op":"hello","version":1}
            < {"version":1,"device":"nvme","ports":1,"events":[]}
            > {"op":"admin","opcode":10,"cdw10":133}
            < {"status":0,"dw0":18}
            > {"op":"admin","opcode":16}
            < {"error":"out of\\norder"}
            """);
  }

  @Test
  void aRecordedStatusCountsWithoutDoNotRetry() throws BadTextException {
    Recording answer = Recording.parse(2, "{\"status\":" + 0x791E + "}");

    assertThat(answer.read(NvmeMessages::completion).status()).isEqualTo(0x11E);
  }

  @Test
  void realFirmwareStaysOutOfHarmsWay() {
    assertThat(Recorder.of(NvmeProtocol.INSTANCE, new Real(), out))
        .isInstanceOf(RealFirmware.class);
    assertThat(Recorder.of(NvmeProtocol.INSTANCE, new Wrapped(Profile.FEATURES), out))
        .isNotInstanceOf(RealFirmware.class);
  }

  @Test
  void aDeviceCanStillBeUsedWhenNothingCanBeWritten() {
    NvmeDevice device = Recorder.of(NvmeProtocol.INSTANCE, new Real(), out);
    out.close();
    assertThat(device.admin(0, GET).dw0()).isEqualTo(0x12);
    assertThat(out.checkError()).isTrue();
  }
}
