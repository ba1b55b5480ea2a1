package dev.lockstep.conformance.internal.vectors;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.util.HexFormat;

/**
 * A command or event that a binding has sent.
 *
 * @param fields the request in the device protocol, less its data
 * @param data the data that went with it
 * @param received the data that came back, or the sense data of a SCSI command that failed
 */
public record Call(ObjectNode fields, ByteBuffer data, int status, ByteBuffer received) {
  /** Returns a call of which only the request matters. */
  public static Call of(ObjectNode fields) {
    return new Call(fields, ByteBuffer.allocate(0), 0, ByteBuffer.allocate(0));
  }

  /** Returns the start of a request. */
  public static ObjectNode request(String op, int port) {
    ObjectNode request = Match.object().put("op", op);
    return port == 0 ? request : request.put("port", port);
  }

  /** Returns a field of the request, which is 0 if it is left out. */
  public int number(String name) {
    return (int) fields.path(name).asLong();
  }

  /** Returns some of the data that went with the request, in hex. */
  public String hex(int from, int length) {
    byte[] bytes = new byte[length];
    data.get(from, bytes);
    return HexFormat.of().formatHex(bytes);
  }

  /** Returns the whole request. */
  public ObjectNode send() {
    return data.limit() == 0 ? fields : fields.deepCopy().put("data", hex(0, data.limit()));
  }
}
