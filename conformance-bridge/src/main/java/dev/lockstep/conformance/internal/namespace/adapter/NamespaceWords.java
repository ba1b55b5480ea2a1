package dev.lockstep.conformance.internal.namespace.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Vocabulary;
import dev.lockstep.conformance.internal.handbook.Parts;
import dev.lockstep.conformance.internal.handbook.StateWords;
import dev.lockstep.conformance.internal.namespace.wire.Commands;
import dev.lockstep.conformance.internal.namespace.wire.Op;
import dev.lockstep.conformance.internal.subsystem.wire.StatusNames;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Requests and responses in the words of the standard. Tabs separate columns.
 *
 * @param nsids gives the NSID of a namespace of the specification
 */
public record NamespaceWords(IntUnaryOperator nsids, boolean severalPorts) implements Vocabulary {
  private static final List<String> STATES =
      List.of(
          "No Write Protect",
          "Write Protect",
          "Write Protect Until Power Cycle",
          "Permanent Write Protect");
  private static final List<String> SELECTS =
      List.of("", "select default", "select saved", "select capabilities");

  public static String state(int value) {
    return value >= 0 && value < STATES.size()
        ? STATES.get(value)
        : "the reserved state " + Integer.toUnsignedString(value);
  }

  /** Words the states that the control bits permit. */
  public static String allowed(Value states) {
    return StateWords.list(
        states, state -> state(state.asInt()).replaceAll(" ?Write Protect ?", ""), "neither state");
  }

  public static String data(Value name) {
    return switch (name.asString()) {
      case "any" -> "any data";
      case "other" -> "other data";
      case "zeros" -> "zeros";
      default -> "data " + name.asString();
    };
  }

  public static String namespace(int nsid) {
    return nsid == Commands.BROADCAST
        ? "all namespaces"
        : "namespace " + Integer.toUnsignedString(nsid);
  }

  @Override
  public String describe(Value request) {
    List<String> columns = new ArrayList<>(List.of(command(request)));
    if (request.has("ns")) {
      columns.add(namespace(nsids.applyAsInt(request.field("ns").asInt())));
    }
    columns.add(arguments(request));
    columns.removeIf(String::isEmpty);
    return (severalPorts && request.has("port") ? "Port " + request.field("port") + ": " : "")
        + String.join("\t", columns);
  }

  @Override
  public String command(Value request) {
    String op = request.field("op").asString();
    return Op.of(request)
        .map(Op::title)
        .orElseGet(
            () ->
                switch (op) {
                  case "write-config" -> "RPMB configuration write";
                  case "read-config" -> "RPMB configuration read";
                  default ->
                      Character.toUpperCase(op.charAt(0)) + op.substring(1).replace('-', ' ');
                });
  }

  @Override
  public String describe(Value request, Value response) {
    if (response.has("value")) {
      int value = response.field("value").asInt();
      return "%s\t%02Xh"
          .formatted(request.field("select").asInt() == 0 ? state(value) : "capabilities", value);
    } else if (response.has("data")) {
      return "holds " + data(response.field("data"));
    } else if (response.has("protected")) {
      return flag(response.field("protected"), "Currently Write Protected");
    } else if (response.has("readOnly")) {
      return flag(response.field("readOnly"), "All Media Read-Only");
    } else if (response.has("allow")) {
      return "permits " + allowed(response.field("allow"));
    } else if (response.has("unread")) {
      return describe(request, response.field("unread")) + ", for the read of the counter";
    } else if (response.has("result")) {
      return "result " + StatusNames.result(response.field("result").asString());
    } else if (response.has("nvme")) {
      return "NVMe status " + StatusNames.status(response.field("nvme").asString());
    }
    return response.has("status") ? StatusNames.status(response.field("status").asString()) : "";
  }

  private static String arguments(Value request) {
    return switch (request.field("op").asString()) {
      case "set" ->
          state(request.field("value").asInt()) + (request.field("save").asBool() ? ", Save" : "");
      case "get" ->
          Parts.number(request, "select") < SELECTS.size()
              ? SELECTS.get(Parts.number(request, "select"))
              : "a reserved select";
      case "write", "compare" -> data(request.field("image"));
      case "deallocate" -> "deallocate";
      case "hint" -> "hints only";
      case "format" -> request.field("ses").asInt() == 0 ? "" : "secure erase";
      case "write-config" ->
          "permit "
              + allowed(request.field("allow"))
              + (request.field("wrong").asString().equals("nothing")
                  ? ""
                  : ", with a wrong " + request.field("wrong").asString());
      default -> "";
    };
  }

  private static String flag(Value bit, String name) {
    return bit instanceof Value.Str ? "too little data" : name + " is " + (bit.asBool() ? 1 : 0);
  }
}
