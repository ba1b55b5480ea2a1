package dev.lockstep.conformance.alloy;

import static dev.lockstep.conformance.alloy.Terms.record;
import static dev.lockstep.conformance.alloy.Terms.term;

import dev.lockstep.check.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Translates the steps of protection.als into those of Protection.tla. */
final class ProtectionSteps {
  private static final List<String> CAPABILITY_BITS =
      List.of("Saveable", "PerNamespace", "Changeable");

  private ProtectionSteps() {}

  /** Translates a behaviour. The model has no images, so successive writes send A and B in turn. */
  static List<Exchange> of(List<AlloyState> behaviour) {
    List<Exchange> exchanges = new ArrayList<>();
    Map<String, String> contents = new HashMap<>(Map.of("BP0", "blank", "BP1", "blank"));
    String image = "A";
    for (AlloyState state : behaviour) {
      Exchange exchange = withoutData(state);
      Value request = exchange.request();
      Value response = exchange.response();
      for (String partition : state.atoms("Rewritten")) {
        contents.put(partition, image);
      }
      if (state.atom("Request.kind").equals("Write")) {
        request = with(request, "image", image);
        image = image.equals("A") ? "B" : "A";
      } else if (state.atom("Request.kind").equals("Read")) {
        response = with(response, "data", contents.get(state.atom("Request.named")));
      }
      exchanges.add(new Exchange(request, response));
    }
    return exchanges;
  }

  /** Translates one step, less the image that it writes or the data that it reads. */
  static Exchange withoutData(AlloyState state) {
    return new Exchange(request(state), response(state));
  }

  private static Value request(AlloyState state) {
    String kind = state.atom("Request.kind");
    if (!state.some("Request.via")) {
      return record("op", term(kind));
    }
    Value port = term(state.atom("Request.via"));
    List<String> flags = state.atoms("Request.flags");
    return switch (kind) {
      case "SetFeatures" ->
          record(
              "op", "set",
              "port", port,
              "bp0", field(state, "Request.field", "BP0"),
              "bp1", field(state, "Request.field", "BP1"),
              "save", flags.contains("Save"),
              "reserved", flags.contains("ReservedBits"));
      case "GetFeatures" ->
          record(
              "op", "get", "port", port, "select", Integer.valueOf(state.atom("Request.select")));
      case "WriteConfiguration" ->
          record(
              "op",
              "write-config",
              "port",
              port,
              "enable",
              flags.contains("Enable"),
              "locked",
              Terms.terms(state.atoms("Request.named")));
      case "Write" -> record("op", "write", "port", port, "bp", term(state.atom("Request.named")));
      case "Read" -> record("op", "read", "port", port, "bp", term(state.atom("Request.named")));
      default -> record("op", term(kind), "port", port);
    };
  }

  private static Value response(AlloyState state) {
    if (!state.some("Response.status")) {
      return Terms.DONE;
    }
    Value status = term(state.atom("Response.status"));
    if (state.some("Response.reported") || state.some("Response.capabilities")) {
      return record("status", status, "value", dword(state));
    }
    return switch (state.atom("Request.kind")) {
      case "WriteConfiguration" -> record("result", status);
      case "Write" -> record("download", term("Success"), "status", status);
      default -> record("status", status);
    };
  }

  private static int dword(AlloyState state) {
    int dword = 0;
    if (state.some("Response.reported")) {
      dword =
          field(state, "Response.reported", "BP0") | field(state, "Response.reported", "BP1") << 3;
    }
    for (String capability : state.atoms("Response.capabilities")) {
      dword |= 1 << CAPABILITY_BITS.indexOf(capability);
    }
    return dword;
  }

  private static int field(AlloyState state, String relation, String partition) {
    return Integer.parseInt(state.atom(relation, partition));
  }

  private static Value with(Value record, String name, String text) {
    Map<String, Value> fields = new HashMap<>(((Value.Rec) record).fields());
    fields.put(name, Value.of(text));
    return Value.record(fields);
  }
}
