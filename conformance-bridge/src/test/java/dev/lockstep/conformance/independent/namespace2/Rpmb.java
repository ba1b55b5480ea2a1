package dev.lockstep.conformance.independent.namespace2;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** RPMB target 0 of a drive with no Boot Partitions. Its data area is left out. */
final class Rpmb {
  private static final int DONE = 0;
  private static final int GENERAL_FAILURE = 1;
  private static final int BAD_MAC = 2;
  private static final int BAD_COUNTER = 3;
  private static final int WRITE_FAILURE = 5;
  private static final int NO_KEY = 7;

  private final Firmware firmware;
  private final byte[][] responses = new byte[2][];
  private final byte[][] writeResults = new byte[2][];
  private byte[] key;
  private int counter;
  private int control;

  Rpmb(Firmware firmware) {
    this.firmware = firmware;
  }

  int control() {
    return control;
  }

  void clearControl() {
    control = 0;
  }

  void forgetResponse(int port) {
    responses[port] = null;
    writeResults[port] = null;
  }

  int send(int port, AdminCommand command) {
    byte[] request = command.data();
    if (command.cdw(10) != Frame.TARGET_ZERO
        || request.length < Frame.HEADER
        || request[Frame.TARGET] != 0) {
      return Status.INVALID_FIELD;
    }
    int type = Bytes.view(request).getChar(Frame.TYPE);
    if (type < 1 || type > 7) {
      return Status.INVALID_FIELD;
    }
    responses[port] =
        switch (type) {
          case 1 -> programKey(request);
          case 2 -> sign(echo(request, 0x0200, Frame.HEADER), DONE);
          case 5 -> writeResults[port];
          case 6 -> writeConfiguration(request);
          case 7 -> readConfiguration(request);
          default -> sign(echo(request, type << 8, Frame.HEADER), GENERAL_FAILURE);
        };
    if (type == 1 || type == 3 || type == 6) {
      writeResults[port] = responses[port];
    }
    return Status.OK;
  }

  Completion receive(int port, AdminCommand command) {
    if (command.cdw(10) != Frame.TARGET_ZERO) {
      return Completion.of(Status.INVALID_FIELD);
    }
    return responses[port] == null
        ? Completion.of(Status.SEQUENCE_ERROR)
        : Bytes.reply(command, responses[port]);
  }

  private byte[] programKey(byte[] request) {
    int result = key == null ? DONE : WRITE_FAILURE;
    if (key == null) {
      key = Frame.macField(request);
    }
    return Frame.of(0x0100, Frame.HEADER).putShort(Frame.RESULT, (short) result).array();
  }

  private byte[] readConfiguration(byte[] request) {
    ByteBuffer response = echo(request, 0x0700, Frame.WITH_BLOCK);
    response.putInt(Frame.COUNTER, counter).putInt(Frame.SECTORS, 1);
    return sign(response.put(Frame.CONTROL, (byte) control), DONE);
  }

  private byte[] writeConfiguration(byte[] request) {
    int result = checkWrite(request);
    if (result == DONE || (result == BAD_MAC && firmware.has(Fault.CONTROL_BEFORE_MAC))) {
      int mask = firmware.has(Trait.CONTROL_MASKED) ? firmware.optionalStates() : 3;
      control = request[Frame.CONTROL] & mask;
    }
    if (result == DONE) {
      counter++;
    }
    return sign(Frame.of(0x0600, Frame.HEADER).putInt(Frame.COUNTER, counter), result);
  }

  private int checkWrite(byte[] request) {
    if (key == null) {
      return NO_KEY;
    }
    if (request.length < Frame.WITH_BLOCK || Bytes.view(request).getInt(Frame.SECTORS) != 1) {
      return GENERAL_FAILURE;
    }
    byte[] expected = Frame.mac(key, Arrays.copyOf(request, Frame.WITH_BLOCK));
    if (!Arrays.equals(expected, Frame.macField(request))) {
      return BAD_MAC;
    }
    if (Bytes.view(request).getInt(Frame.COUNTER) != counter) {
      return BAD_COUNTER;
    }
    boolean bootBits = (request[Frame.HEADER] & 1) != 0 || (request[Frame.HEADER + 1] & 3) != 0;
    return bootBits ? WRITE_FAILURE : DONE;
  }

  private static ByteBuffer echo(byte[] request, int type, int length) {
    return Frame.of(type, length).put(Frame.NONCE, request, Frame.NONCE, 16);
  }

  private byte[] sign(ByteBuffer response, int result) {
    response.putShort(Frame.RESULT, (short) (key == null ? NO_KEY : result));
    if (key != null) {
      response.put(Frame.MAC, Frame.mac(key, response.array()));
    }
    return response.array();
  }
}
