package dev.lockstep.conformance.independent.namespace2;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The commands that a witness sends. A step that returns the host must succeed. */
record Host(NvmeDevice device) {
  private static final byte[] KEY =
      "0123456789abcdef0123456789abcdef".getBytes(StandardCharsets.US_ASCII);

  int admin(int opcode, int nsid, int cdw10, int cdw11) {
    return device.admin(0, command(opcode, nsid, cdw10).withCdw(11, cdw11)).status();
  }

  int trySet(int nsid, int state) {
    return admin(0x09, nsid, 0x84, state);
  }

  Host set(int nsid, int state) {
    return require(trySet(nsid, state));
  }

  int state(int nsid) {
    Completion completion = device.admin(0, command(0x0A, nsid, 0x84));
    require(completion.status());
    return completion.dw0();
  }

  int byteOf(int opcode, int nsid, int cdw10, int offset) {
    return device.admin(0, command(opcode, nsid, cdw10).receiving(4096)).data()[offset];
  }

  /** Sends an I/O command for block 0, whose data is filled with 5Ah. */
  int io(int port, int opcode, int nsid, int cdw12) {
    byte[] block = new byte[4096];
    Arrays.fill(block, (byte) 0x5A);
    return device.io(port, command(opcode, nsid, 0).withCdw(12, cdw12).sending(block)).status();
  }

  Host write(int nsid, int expectedStatus) {
    assertThat(io(0, DataPath.WRITE, nsid, 0)).isEqualTo(expectedStatus);
    return this;
  }

  int read(int nsid) {
    return device.io(0, command(DataPath.READ, nsid, 0).receiving(4096)).data()[0] & 0xFF;
  }

  int dataset(int nsid, int attributes) {
    byte[] range = Bytes.zeros(16).putInt(4, 1).array();
    AdminCommand command = command(DataPath.DATASET, nsid, 0).withCdw(11, attributes);
    return device.io(0, command.sending(range)).status();
  }

  Host after(NvmeEvent event) {
    device.event(0, event);
    return this;
  }

  /** Programs the key of a fresh drive and writes the control bits. */
  Host permit(int control) {
    return configure(control, KEY);
  }

  /** Acts as {@link #permit} does, but signs with a wrong key. */
  Host permitUnsigned(int control) {
    return configure(control, new byte[32]);
  }

  private Host configure(int control, byte[] signingKey) {
    send(Frame.of(1, Frame.HEADER).put(Frame.MAC, KEY));
    ByteBuffer frame = Frame.of(6, Frame.WITH_BLOCK).putInt(Frame.SECTORS, 1);
    frame.put(Frame.CONTROL, (byte) control);
    return send(frame.put(Frame.MAC, Frame.mac(signingKey, frame.array())));
  }

  private Host send(ByteBuffer frame) {
    AdminCommand command = command(0x81, 0, Frame.TARGET_ZERO).withCdw(11, frame.capacity());
    return require(device.admin(0, command.sending(frame.array())).status());
  }

  private Host require(int status) {
    assertThat(status).isEqualTo(Status.OK);
    return this;
  }

  private static AdminCommand command(int opcode, int nsid, int cdw10) {
    return AdminCommand.of(opcode).withNsid(nsid).withCdw(10, cdw10);
  }
}
