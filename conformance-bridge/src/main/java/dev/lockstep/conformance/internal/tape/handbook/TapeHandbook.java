package dev.lockstep.conformance.internal.tape.handbook;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.handbook.Handbook;
import dev.lockstep.conformance.internal.handbook.HexParts;
import dev.lockstep.conformance.internal.handbook.Parts;
import dev.lockstep.conformance.internal.handbook.StateWords;
import dev.lockstep.conformance.internal.handbook.View;
import dev.lockstep.conformance.internal.tape.adapter.TapeAdapter;
import dev.lockstep.conformance.internal.tape.adapter.TapeWords;
import dev.lockstep.conformance.internal.tape.wire.ModeData;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import dev.lockstep.conformance.tools.results.Rule;
import dev.lockstep.conformance.tools.results.StatusCode;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;

/** How the tape models are explained and drawn. */
public final class TapeHandbook implements Handbook {
  private static final Value SWP = Value.of("SWP");

  /** Reads a status such as GOOD or 7/27/04. The key of 27/04 goes without saying. */
  public static Optional<StatusCode> parse(String text) {
    int[] parts = HexParts.of(text.strip());
    if (text.strip().equalsIgnoreCase(Statuses.GOOD)) {
      return Optional.of(code("SCSI status", Statuses.GOOD, Optional.of("the command succeeded")));
    } else if (parts.length == 2 && parts[0] == 0x27) {
      parts = new int[] {7, parts[0], parts[1]};
    } else if (parts.length != 3 || parts[0] > 0xF) {
      return Optional.empty();
    }
    String code = String.format("%X/%02X/%02X", parts[0], parts[1], parts[2]);
    return Optional.of(code("SCSI sense", code, TapeWords.nameOfStatus(code)));
  }

  @Override
  public List<String> models() {
    return List.of(
        "tape/medium-all-bits",
        "tape/pages-all-bits",
        "tape/attention-all-bits",
        "tape/pages-no-bits",
        "tape/control");
  }

  @Override
  public List<Chapter> chapters() {
    return List.of(
        new Chapter("tape/pages-all-bits", "The mode page and its bits"),
        new Chapter("tape/medium-all-bits", "Writing and moving under each cause"),
        new Chapter("tape/control", "SWP in the Control page"),
        new Chapter("tape/attention-all-bits", "Unit Attentions of two initiators"));
  }

  @Override
  public List<View> views() {
    return TapeViews.all();
  }

  @Override
  public Adapter words(String model) {
    return new TapeAdapter(ReferenceDrive::create, 0, Permits.ALL);
  }

  @Override
  public Map<String, String> words(Map<String, Value> state) {
    return new StateWords(state)
        .one("drive", "Drive", Value::asString)
        .one("volume", "Cartridge", Value::toString)
        .one("tab", "Tab", tab -> tab.asBool() ? "set" : "clear")
        .one("page", "Current page 10h", names("no bit"))
        .one("saved", "Saved page 10h", names("no bit"))
        .one("control", "SWP in page 0Ah", names("not set"))
        .each("recorded", "Recorded on volume #", names("no bit"))
        .each("data", "Volume # holds", names("nothing"))
        .one("position", "Position", at -> at.asInt() == 0 ? "BOP0" : "block " + at)
        .each("due", "Due to initiator #", names("nothing"))
        .each("possible", "Possible for initiator #", names("nothing"))
        .withTheRest();
  }

  @Override
  public Optional<StatusCode> status(String text) {
    return parse(text);
  }

  @Override
  public boolean isRefusal(Value response) {
    return response.has("status")
        ? !response.field("status").asString().matches("GOOD|no refusal|position unknown")
        : response.has("attention");
  }

  @Override
  public boolean isPlain(Value request) {
    List<Value> bits = request.has("bits") ? request.field("bits").elements() : List.of();
    return !Parts.anyFlag(request, "save", "descriptors")
        && !request.has("list")
        && !request.has("via")
        && Parts.number(request, "size") <= 6
        && bits.size() <= 2
        && !bits.contains(Value.of(ModeData.REW));
  }

  @Override
  public int clutter(Value step) {
    return (Parts.number(step.field("request"), "size") == 10 || step.field("request").has("via")
            ? 1
            : 0)
        + (Parts.anyText(step, text -> text.contains("error") || text.contains("filemark"))
            ? 12
            : 0);
  }

  @Override
  public boolean showsState(Value response) {
    return response.has("data") || response.has("bits");
  }

  @Override
  public boolean isEvidence(Rule rule, Value step) {
    Value request = step.field("request");
    return (!request.has("control") || Parts.is(request, "control", Value.of("current")))
        && (!step.field("response").has("position") || rule.about().contains("position"));
  }

  @Override
  public boolean isTelling(Rule rule, Value step) {
    return !rule.about().contains("attention") || step.field("response").has("attention");
  }

  @Override
  public Optional<BiPredicate<Value, Value>> focus(String rule) {
    return Optional.ofNullable(
        switch (rule) {
          case "TP-1" -> (step, state) -> mentions(step, state, "SWP");
          case "TP-3" -> (step, state) -> asks(step, "to", "next by reading");
          case "TP-6" -> (step, state) -> state.field("position").asInt() == 1;
          case "TP-7" ->
              (step, state) ->
                  (asks(step, "op", "load") || asks(step, "op", "insert"))
                      && mentions(step, state, "WP");
          case "TP-12" ->
              (step, state) ->
                  asks(step, "control", "saved")
                      && state.field("saved").elements().contains(SWP)
                      && state.field("page").elements().contains(Value.of("AssocWP"));
          case "TP-14" ->
              (step, state) ->
                  asks(step, "op", "power-cycle") && state.field("saved").elements().contains(SWP);
          case "TP-16" -> (step, state) -> answers(step, "attention", "6/2A/01");
          case "TP-17" -> (step, state) -> answers(step, "status", "5/26/00");
          case "TP-22" ->
              (step, state) ->
                  asks(step, "op", "request-sense") && answers(step, "attention", "6/xx/xx");
          case "TP-23" ->
              (step, state) -> asks(step, "op", "write") && answers(step, "status", "7/27/xx");
          default -> null;
        });
  }

  private static boolean asks(Value step, String field, String value) {
    return Parts.is(step.field("request"), field, Value.of(value));
  }

  private static boolean answers(Value step, String field, String status) {
    Value response = step.field("response");
    return response.has(field) && Statuses.matches(status, response.field(field).asString());
  }

  private static boolean mentions(Value step, Value state, String bits) {
    return Stream.of(step, state)
        .anyMatch(value -> Parts.anyText(value, text -> text.contains(bits)));
  }

  private static Function<Value, String> names(String none) {
    return values -> StateWords.list(values, Value::asString, none);
  }

  private static StatusCode code(String title, String code, Optional<String> meaning) {
    return new StatusCode(
        "tape",
        "scsi",
        title,
        code,
        meaning,
        List.of(Statuses.isAttention(code) ? "attention" : "status"),
        List.of());
  }
}
