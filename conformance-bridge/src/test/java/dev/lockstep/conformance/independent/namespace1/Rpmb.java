package dev.lockstep.conformance.independent.namespace1;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** RPMB target 0, shared by all controllers. Its data area is left out. */
final class Rpmb {
  private static final int PROTOCOL = 0xEA000100;
  private static final int MAC = 191;
  private static final int TARGET = 223;
  private static final int NONCE = 224;
  private static final int COUNTER = 240;
  private static final int SECTORS = 248;
  private static final int RESULT = 252;
  private static final int TYPE = 254;
  private static final int HEADER = 256;
  private static final int WITH_BLOCK = 768;
  private static final int CONTROL = HEADER + 2;
  private static final int NO_KEY = 7;

  int control;
  int lastWritten;
  int writer;

  private final Fault fault;
  private byte[] key;
  private int counter;
  private byte[] result;
  private byte[] response;

  Rpmb(Fault fault) {
    this.fault = fault;
  }

  Completion send(int port, AdminCommand command) {
    byte[] frame = command.data();
    if (command.cdw(10) != PROTOCOL || frame.length < HEADER || frame[TARGET] != 0) {
      return Completion.of(Status.INVALID_FIELD);
    }
    int type = view(frame).getShort(TYPE);
    switch (type) {
      case 1 -> {
        result = reply(type, HEADER, key == null ? 0 : 5).array();
        response = result;
        if (key == null) {
          key = Arrays.copyOfRange(frame, MAC, TARGET);
        }
      }
      case 2, 7 -> {
        ByteBuffer reply = reply(type, type == 7 ? WITH_BLOCK : HEADER, key == null ? NO_KEY : 0);
        reply.put(NONCE, frame, NONCE, 16);
        if (type == 7 && key != null) {
          reply.putInt(COUNTER, counter).putInt(SECTORS, 1).put(CONTROL, (byte) control);
        }
        response = signed(reply);
      }
      case 3, 4 -> response = signed(reply(type, HEADER, key == null ? NO_KEY : 1));
      case 5 -> response = result;
      case 6 -> {
        int outcome = configure(port, frame);
        result = signed(reply(type, HEADER, outcome).putInt(COUNTER, counter));
        response = result;
      }
      default -> {
        return Completion.of(Status.INVALID_FIELD);
      }
    }
    return Completion.of(Status.SUCCESS);
  }

  Completion receive(AdminCommand command) {
    if (command.cdw(10) != PROTOCOL) {
      return Completion.of(Status.INVALID_FIELD);
    }
    return response == null
        ? Completion.of(Status.SEQUENCE_ERROR)
        : Subsystem.returning(command, response);
  }

  private int configure(int port, byte[] frame) {
    if (key == null) {
      return NO_KEY;
    }
    if (frame.length < WITH_BLOCK || view(frame).getInt(SECTORS) != 1) {
      return 1;
    }
    byte[] mac = mac(key, Arrays.copyOf(frame, WITH_BLOCK));
    if (!Arrays.equals(mac, Arrays.copyOfRange(frame, MAC, TARGET))) {
      return 2;
    }
    if (view(frame).getInt(COUNTER) != counter) {
      if (fault == Fault.CONTROL_COPIED_BEFORE_COUNTER_CHECK) {
        control = frame[CONTROL] & 3;
      }
      return 3;
    }
    if ((frame[HEADER] & 1) != 0 || (frame[HEADER + 1] & 3) != 0) {
      return 5; // There are no Boot Partitions.
    }
    control = frame[CONTROL] & 3; // NS-21
    lastWritten = control;
    writer = port;
    counter++;
    return 0;
  }

  private static ByteBuffer reply(int type, int length, int outcome) {
    return view(new byte[length])
        .putShort(RESULT, (short) outcome)
        .putShort(TYPE, (short) (type << 8));
  }

  private byte[] signed(ByteBuffer frame) {
    if (key != null) {
      frame.put(MAC, mac(key, frame.array()));
    }
    return frame.array();
  }

  static byte[] mac(byte[] key, byte[] frame) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key, "HmacSHA256"));
      mac.update(frame, TARGET, frame.length - TARGET);
      return mac.doFinal();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
