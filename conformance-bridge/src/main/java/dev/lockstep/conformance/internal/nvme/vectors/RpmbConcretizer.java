package dev.lockstep.conformance.internal.nvme.vectors;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.nvme.adapter.RpmbCommands;
import dev.lockstep.conformance.internal.subsystem.vectors.RpmbMatches;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.Frame;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.ExpectedExchange;
import dev.lockstep.conformance.internal.vectors.Match;
import java.util.ArrayList;
import java.util.List;

/** The bytes behind the answers of RPMB. A MAC covers free bytes, so the runner computes it. */
final class RpmbConcretizer {

  private final RpmbCommands commands;
  private int firstCounter;

  RpmbConcretizer(RpmbCommands commands) {
    this.commands = commands;
  }

  static boolean isRpmb(Call call) {
    return call.number("opcode") == AdminCommands.SECURITY_SEND
        || call.number("opcode") == AdminCommands.SECURITY_RECEIVE;
  }

  void restart() {
    firstCounter = 0;
  }

  /**
   * Beside the exchange that a request is about, a binding may send the key, or read the counter.
   */
  List<ExpectedExchange> spell(Value request, List<Call> calls, Value response) {
    boolean programs = request.field("op").asString().equals("program-key");
    List<ExpectedExchange> trades = new ArrayList<>();
    Call asked = calls.get(0);
    for (int i = 0; i < calls.size(); i++) {
      Call call = calls.get(i);
      if (call.number("opcode") == AdminCommands.SECURITY_SEND) {
        asked = RpmbMatches.type(call) == Frame.READ_RESULT ? asked : call;
        trades.add(ExpectedExchange.of(call.send(), Match.status(0)));
      } else if (programs ? RpmbMatches.type(asked) == Frame.PROGRAM_KEY : i == calls.size() - 1) {
        trades.add(ExpectedExchange.of(call.send(), reply(asked, call, response)));
      } else {
        trades.add(aside(asked, call, programs));
      }
    }
    return trades;
  }

  private ExpectedExchange aside(Call asked, Call call, boolean isFirstLook) {
    if (isFirstLook && RpmbMatches.type(asked) == Frame.READ_BLOCK) {
      firstCounter = RpmbMatches.counterIn(call);
    }
    return RpmbMatches.aside(asked, call);
  }

  private ObjectNode reply(Call asked, Call call, Value response) {
    ArrayNode frame = RpmbMatches.frame(asked, call, response.field("result").asString());
    if (response.has("block")) {
      Value block = response.field("block");
      int locks = block.field("locked").elements().stream().mapToInt(bp -> 1 << bp.asInt()).sum();
      int enable = block.field("enable").asBool() ? 1 : 0;
      frame.add(Match.bytes(Frame.BARE, String.format("%02x%02x", enable, locks), "0103"));
    }
    if (response.has("counter")) {
      frame.add(RpmbMatches.counter(firstCounter + response.field("counter").asInt()));
    }
    if (response.has("signer")) {
      if (RpmbMatches.type(asked) == Frame.READ_BLOCK) {
        frame.add(Match.bytes(Frame.NONCE, asked.hex(Frame.NONCE, Frame.NONCE_SIZE)));
      }
      String key = commands.hex(response.field("signer"));
      frame.add(Match.object().put("at", Frame.MAC).put("hmac", key).put("from", Frame.SIGNED));
    }
    return RpmbMatches.answer(frame);
  }
}
