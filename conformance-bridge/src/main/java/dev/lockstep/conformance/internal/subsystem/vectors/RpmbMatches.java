package dev.lockstep.conformance.internal.subsystem.vectors;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.conformance.internal.subsystem.wire.Frame;
import dev.lockstep.conformance.internal.vectors.Allowed;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.ExpectedExchange;
import dev.lockstep.conformance.internal.vectors.Match;
import java.util.HexFormat;
import java.util.List;

/** The conditions on a frame that a call receives, in answer to the frame that another has sent. */
public final class RpmbMatches {
  private static final String OK = "00";

  private RpmbMatches() {}

  /**
   * Returns the trade of a receive that only leads up to the one that a request is about. Later
   * frames are signed over the counter, so a device with another cannot be sent them.
   */
  public static ExpectedExchange aside(Call asked, Call call) {
    ArrayNode frame = frame(asked, call, OK);
    if (type(asked) != Frame.READ_BLOCK) {
      return ExpectedExchange.of(call.send(), answer(frame));
    }
    return ExpectedExchange.of(
        call.send(),
        List.of(
            Allowed.next(answer(frame.deepCopy().add(counter(counterIn(call))))),
            Allowed.end(answer(frame))));
  }

  public static int counterIn(Call receive) {
    return Integer.reverseBytes(receive.received().getInt(Frame.COUNTER));
  }

  public static ArrayNode frame(Call asked, Call call, String result) {
    ArrayNode frame =
        Match.all(Match.bytes(Frame.RESULT, String.format("%s0000%02x", result, type(asked))));
    return result.equals(OK) ? frame.add(Match.length(call.number("length"))) : frame;
  }

  public static ObjectNode counter(int counter) {
    return Match.bytes(Frame.COUNTER, HexFormat.of().toHexDigits(Integer.reverseBytes(counter)));
  }

  public static ObjectNode answer(ArrayNode frame) {
    return Match.status(0).set("data", frame);
  }

  public static int type(Call send) {
    return send.data().get(Frame.TYPE);
  }
}
