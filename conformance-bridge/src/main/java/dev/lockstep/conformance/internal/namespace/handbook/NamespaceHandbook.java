package dev.lockstep.conformance.internal.namespace.handbook;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.adapter.Terms;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.handbook.Handbook;
import dev.lockstep.conformance.internal.handbook.Parts;
import dev.lockstep.conformance.internal.handbook.StateWords;
import dev.lockstep.conformance.internal.handbook.View;
import dev.lockstep.conformance.internal.namespace.adapter.Answers;
import dev.lockstep.conformance.internal.namespace.adapter.NamespaceAdapter;
import dev.lockstep.conformance.internal.namespace.adapter.NamespaceWords;
import dev.lockstep.conformance.internal.namespace.wire.Commands;
import dev.lockstep.nvme.namespace.NamespaceProfile;
import dev.lockstep.nvme.namespace.ReferenceNamespaces;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** How the namespace models are explained and drawn. */
public final class NamespaceHandbook implements Handbook {
  private static final String ONE = "namespace/commands-all-states";
  private static final String TWO = "namespace/several-all-states";
  private static final String CONTROLLERS = "namespace/commands-multi-domain";
  private static final List<String> SETTINGS =
      List.of("Unprotect", "Protect", "Until power cycle", "Permanent");

  /** Returns an adapter on a reference device. */
  public static NamespaceAdapter on(NamespaceProfile profile) {
    return new NamespaceAdapter(() -> ReferenceNamespaces.of(profile), Terms.of(0, Permits.ALL));
  }

  @Override
  public List<String> models() {
    return List.of(ONE, TWO, CONTROLLERS);
  }

  @Override
  public List<Chapter> chapters() {
    List<String> key = List.of("rpmb program-key --key=K1");
    return List.of(
        new Chapter(
            "namespace",
            "Two namespaces on one controller",
            List.of(ONE, TWO),
            "While the second namespace is in use they have fewer commands. They have Sanitize and deletion only where those are refused.",
            "namespace",
            key),
        new Chapter(
            "namespace-multi-domain",
            "One namespace, with two controllers in two domains",
            List.of(CONTROLLERS),
            "",
            "namespace --profile multi-domain",
            key));
  }

  @Override
  public Optional<String> title() {
    return Optional.of("NVMe namespaces");
  }

  @Override
  public boolean offers(Chapter chapter, Value request) {
    return !Parts.anyText(request, "counter"::equals);
  }

  @Override
  public String statement(Value request) {
    String op = request.field("op").asString();
    String words =
        switch (op) {
          case "set" ->
              "set-feature --value="
                  + request.field("value")
                  + (Parts.anyFlag(request, "save") ? " --save" : "");
          case "get" -> "get-feature --sel=" + request.field("select");
          case "identify" -> "id-ns";
          case "health" -> "smart-log";
          case "write", "compare" -> op + " " + request.field("image").asString();
          case "deallocate" -> "dsm --ad";
          case "hint" -> "dsm";
          case "format" -> "format --ses=" + request.field("ses");
          case "delete" -> "delete-ns";
          case "read-config" -> "rpmb read-config";
          case "write-config" ->
              "rpmb write-config --key="
                  + (Parts.anyText(request, "MAC"::equals) ? "forged" : "K1")
                  + " --permit="
                  + List.of("none", "until-power-cycle", "permanent", "both")
                      .get(Answers.bits(request.field("allow")));
          default -> op;
        };
    String nsid =
        !request.has("ns")
            ? ""
            : " -n " + (Parts.number(request, "ns") == 0 ? "0xffffffff" : request.field("ns"));
    return (Parts.number(request, "port") == 0 ? "" : "port 1 ") + words + nsid;
  }

  @Override
  public List<View> views() {
    return List.of(
        new View(
            "namespace-states",
            "The states of a namespace",
            "The write protection of a namespace. The two lasting states are entered only while the RPMB permits it.",
            ONE,
            "NS-([1345]|9|10)",
            state -> NamespaceWords.state(state.field("state").apply(Value.of(1)).asInt()),
            NamespaceHandbook::command));
  }

  @Override
  public Adapter words(String model) {
    return on(
        model.equals(CONTROLLERS) ? NamespaceProfile.MULTI_DOMAIN : NamespaceProfile.ALL_STATES);
  }

  @Override
  public Map<String, String> words(Map<String, Value> state) {
    return new StateWords(state)
        .each("state", "Namespace #", value -> NamespaceWords.state(value.asInt()))
        .each("data", "Namespace # holds", NamespaceWords::data)
        .each("cached", "Namespace # has unflushed data", value -> value.asBool() ? "yes" : "no")
        .one("allowed", "The RPMB permits", NamespaceWords::allowed)
        .one("hasKey", "The host has the RPMB key", value -> value.asBool() ? "yes" : "no")
        .withTheRest();
  }

  @Override
  public boolean isRefusal(Value response) {
    return Answers.isRefusal(response);
  }

  @Override
  public boolean isPlain(Value request) {
    return !Parts.anyFlag(request, "save")
        && !Parts.anyText(request, text -> text.matches("MAC|counter"))
        && Parts.number(request, "select") == 0
        && Parts.number(request, "value") <= Commands.PERMANENT;
  }

  @Override
  public int clutter(Value step) {
    return (Parts.is(step.field("request"), "op", Value.of("subsystem-reset")) ? 1 : 0)
        + (Parts.anyText(step, text -> text.contains("error")) ? 3 : 0);
  }

  @Override
  public boolean showsState(Value response) {
    return Stream.of("value", "data", "protected", "allow").anyMatch(response::has);
  }

  @Override
  public Optional<BiPredicate<Value, Value>> focus(String rule) {
    Predicate<Value> lasts =
        state -> state.field("state").apply(Value.of(1)).asInt() == Commands.UNTIL_POWER_CYCLE;
    Predicate<Value> guarded =
        state -> state.field("state").apply(Value.of(1)).asInt() != Commands.WRITABLE;
    return Optional.ofNullable(
        switch (rule) {
          case "NS-1", "NS-14", "NS-20", "NS-21" -> (step, state) -> Parts.anyFlag(step, "moved");
          case "NS-2", "NS-9", "NS-17", "NS-18" -> (step, state) -> guarded.test(state);
          case "NS-23" ->
              (step, state) -> Parts.is(step.field("request"), "op", Value.of("power-cycle"));
          case "NS-10" -> (step, state) -> lasts.test(state);
          default -> null;
        });
  }

  private static String command(Value state, Value request) {
    String op = request.field("op").asString();
    if (op.equals("set")) {
      int value = request.field("value").asInt();
      boolean permitted =
          value < Commands.UNTIL_POWER_CYCLE
              || state.field("allowed").elements().contains(Value.of(value));
      return permitted && !request.field("save").asBool() ? SETTINGS.get(value) : "";
    }
    return op.equals("write") ? View.WRITE : View.restart(op);
  }
}
