package dev.lockstep.conformance.internal.tape.handbook;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.handbook.Handbook;
import dev.lockstep.conformance.internal.handbook.Parts;
import dev.lockstep.conformance.internal.handbook.StateWords;
import dev.lockstep.conformance.internal.handbook.View;
import dev.lockstep.conformance.internal.tape.adapter.TapeAdapter;
import dev.lockstep.conformance.internal.tape.adapter.TapeWords;
import dev.lockstep.conformance.internal.tape.wire.ModeData;
import dev.lockstep.conformance.internal.tape.wire.SenseCodes;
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
        new Chapter(
            "tape",
            "A drive with every protection bit",
            List.of("tape/medium-all-bits", "tape/pages-all-bits", "tape/control"),
            "Their tape holds at most two records or filemarks, and fewer once a page is saved or the Control page is used.",
            "tape",
            List.of()),
        new Chapter(
            "tape-attention",
            "Unit Attentions of two initiators",
            List.of("tape/attention-all-bits"),
            "They stop changing things while an initiator has two Unit Attentions waiting, so let each take its own with TEST UNIT READY.",
            "tape",
            List.of()));
  }

  @Override
  public Optional<String> title() {
    return Optional.of("SCSI tape");
  }

  /** The state shows what a volume holds, so there is no need to read all of it back. */
  @Override
  public boolean offers(Chapter chapter, Value request) {
    return !request.field("op").asString().equals("read-back");
  }

  @Override
  public String statement(Value request) {
    return TapeStatements.of(request);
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
        .each("due", "Waiting for initiator #", names("nothing"))
        .each("possible", "Perhaps waiting for initiator #", names("nothing"))
        .withTheRest();
  }

  @Override
  public List<StatusCode> statuses(String text) {
    return SenseCodes.read(text).map(TapeHandbook::code).stream().toList();
  }

  @Override
  public Optional<StatusCode> statusNamed(String name) {
    return SenseCodes.named(name).map(TapeHandbook::code);
  }

  @Override
  public String spellings(StatusCode status) {
    return status.code().contains("/")
        ? SenseCodes.spellings(status.code())
        : Handbook.super.spellings(status);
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

  private static StatusCode code(String code) {
    List<String> fields = List.of(Statuses.isAttention(code) ? "attention" : "status");
    if (code.equals(Statuses.GOOD)) {
      return new StatusCode(
          "tape",
          "scsi",
          "SCSI status",
          code,
          Optional.of("the command succeeded"),
          fields,
          List.of(),
          "");
    }
    Optional<String> own = TapeWords.nameOfStatus(code);
    Optional<String> standard = SenseCodes.nameOf(code);
    return new StatusCode(
        "tape",
        "scsi",
        "SCSI sense",
        code,
        own.or(() -> standard),
        fields,
        own.flatMap(any -> standard).map(name -> "The standard's name for it is " + name).stream()
            .toList(),
        code
            + " is the sense key, the additional sense code (ASC) and its qualifier (ASCQ), in hex"
            + (code.contains("x") ? "; an x is a digit that was not given" : ""));
  }
}
