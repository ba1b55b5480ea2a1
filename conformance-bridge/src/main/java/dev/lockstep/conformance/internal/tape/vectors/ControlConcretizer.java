package dev.lockstep.conformance.internal.tape.vectors;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.tape.adapter.ModeCommands;
import dev.lockstep.conformance.internal.tape.wire.ModeData;
import dev.lockstep.conformance.internal.tape.wire.ModeList;
import dev.lockstep.conformance.internal.vectors.Allowed;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.ExpectedExchange;
import dev.lockstep.conformance.internal.vectors.Match;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The bytes behind the Control page, whose other fields a runner copies like those of page 10h.
 *
 * @param size the bytes of the page on the drive that is followed
 */
record ControlConcretizer(int size) {
  private static final int HEADER = 4;

  /** Returns a look at one form of the page, which must meet a condition from where it starts. */
  ExpectedExchange look(String control, IntFunction<ArrayNode> ofPageAt) {
    return ExpectedExchange.of(
        TappedDrive.request(0, ModeCommands.senseCommand(6, true, control, ModeList.CONTROL_PAGE)),
        ModeConcretizer.page(6, control.equals("current"), ModeList.CONTROL_PAGE, size, ofPageAt));
  }

  /** Returns the looks that tell whether a drive has SWP in a page like this one. */
  List<ExpectedExchange> checks(boolean saveable) {
    return List.of(
        look("changeable", start -> Match.all(swp(start, true))),
        look("current", start -> Match.all(Match.byteAt(start, saveable ? 0x80 : 0, 0x80))));
  }

  /** Returns the answers to a MODE SENSE that show what a response does. */
  List<Allowed> shows(Value response) {
    return ModeConcretizer.page(
        6,
        false,
        ModeList.CONTROL_PAGE,
        size,
        start ->
            Match.all(
                swp(start, response.field("swp").asBool()),
                Match.byteAt(
                    ModeData.byteOfWp(6), response.field("wp").asBool() ? 0x80 : 0, 0x80)));
  }

  /** Returns a MODE SELECT, with what is to be copied into its list. */
  ObjectNode select(Call call) {
    byte[] others = new byte[size];
    Arrays.fill(others, 2, size, (byte) 0xFF);
    others[ModeList.BYTE_OF_SWP] = (byte) ~ModeList.MASK_OF_SWP;
    ObjectNode select = Match.field("send", call.send());
    ModeConcretizer.copy("header", 1, ModeConcretizer.HEADER_FIELDS, call, select);
    ModeConcretizer.copy("page", HEADER, HexFormat.of().formatHex(others), call, select);
    return select;
  }

  private static ObjectNode swp(int start, boolean set) {
    return Match.byteAt(
        start + ModeList.BYTE_OF_SWP, set ? ModeList.MASK_OF_SWP : 0, ModeList.MASK_OF_SWP);
  }
}
