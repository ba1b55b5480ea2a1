package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.nvme.wire.LockFields;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.StatusNames;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Requests and responses in the words of the standard. Tabs separate columns.
 *
 * @param atFirst the words for what a partition holds when a run begins
 */
public record NvmeWords(
    FeatureCommands features, PartitionCommands partitions, boolean severalPorts, String atFirst) {
  static final String ZEROS = "zeros";

  private static final String SUCCESS = "0/00";

  private static final List<String> STATES =
      List.of("0", "Unlocked", "Locked", "Locked Until Power Cycle", "RPMB controlled");
  private static final List<String> SELECTS =
      List.of("", "select default", "select saved", "select capabilities");

  String request(Value request) {
    String port = request.has("port") ? "Port " + request.field("port") + ": " : "";
    return (severalPorts ? port : "") + command(request);
  }

  String name(Value request) {
    return command(request).split("\t", -1)[0];
  }

  /** Returns what a value of feature 85h means. */
  public static String locks(int value, int select) {
    return select == 3
        ? "capabilities"
        : "BP0 = " + state(LockFields.get(value, 0)) + ", BP1 = " + state(LockFields.get(value, 1));
  }

  String response(Value request, Value response) {
    if (response.has("value")) {
      int value = response.field("value").asInt();
      return String.format("%s\t%02Xh", locks(value, request.field("select").asInt()), value);
    }
    List<String> parts = new ArrayList<>();
    if (response instanceof Value.Rec record) {
      record
          .fields()
          .forEach(
              (name, value) ->
                  parts.add(
                      name.equals("data")
                          ? "holds " + data(value, atFirst)
                          : field(name, value, response)));
    }
    parts.removeIf(String::isEmpty);
    if (response.has("active") && response.has("data")) {
      return "holds "
          + data(response.field("data"), atFirst)
          + " (the active partition is BP"
          + response.field("active")
          + ")";
    }
    return String.join(", ", parts);
  }

  private String command(Value request) {
    String op = request.field("op").asString();
    String bp = request.has("bp") ? "BP" + request.field("bp") : "";
    return switch (op) {
      case "set" -> set(request);
      case "get" -> "Get Features 85h\t" + select(request.field("select").asInt());
      case "write-config" -> "RPMB configuration write\t" + block(request);
      case "rpmb-write" ->
          String.format(
              "RPMB configuration write\t%s\tcounter %s, signed with %s%s",
              block(request),
              request.field("counter"),
              request.field("key").asString(),
              request.field("altered").asBool() ? " and then altered" : "");
      case "read-config", "rpmb-read" -> "RPMB configuration read";
      case "program-key" -> "RPMB key programming\tkey " + request.field("key").asString();
      case "download" -> download(request);
      case "write" ->
          "Download and Commit\timage " + request.field("image").asString() + " to " + bp;
      case "commit" -> commit(request, request.field("action").asInt(), "");
      case "begin" -> commit(request, 6, ", paused");
      case "finish" -> "The paused commit goes on";
      case "internal-error" -> "The paused commit fails";
      case "read" -> "Read " + bp;
      case "read-register" -> "Read " + bp + "\tthrough the registers";
      case "read-log" -> "Read " + bp + "\tthrough log page 15h";
      case "read-absent-log" -> "Read " + bp + "\tthrough log page 15h, which it lacks";
      case "read-past-end" -> "Read " + bp + "\tthrough the registers, past its end";
      case "read-info" -> "Read BPINFO";
      case "disable" -> "Clear CC.EN";
      case "enable" -> "Set CC.EN";
      default -> Character.toUpperCase(op.charAt(0)) + op.substring(1).replace('-', ' ');
    };
  }

  private String set(Value request) {
    List<String> parts = new ArrayList<>();
    for (int bp = 0; bp < 2; bp++) {
      int value = request.field("bp" + bp).asInt();
      if (value != 0) {
        parts.add("BP" + bp + " = " + state(value));
      }
    }
    if (parts.isEmpty()) {
      parts.add("no change");
    }
    if (request.field("save").asBool()) {
      parts.add("Save");
    }
    if (request.field("reserved").asBool()) {
      parts.add("reserved bits");
    }
    return String.format(
        "Set Features 85h\t%s\tCDW11 %02Xh", String.join(", ", parts), features.cdw11(request));
  }

  private String download(Value request) {
    int piece = request.field("piece").asInt();
    int pieces = request.field("of").asInt();
    return String.format(
        "Firmware Image Download\timage %s%s\tbytes %Xh to %Xh",
        request.field("image").asString(),
        pieces == 1 ? "" : ", piece " + piece + " of " + pieces,
        partitions.start(piece - 1, pieces),
        partitions.end(request) - 1);
  }

  private static String commit(Value request, int action, String suffix) {
    int bp = request.field("bp").asInt();
    String what = action < 6 ? "action " + action + "," : action == 6 ? "replace" : "activate";
    return String.format(
        "Firmware Commit\t%s BP%d%s\tCDW10 %08Xh",
        what, bp, suffix, AdminCommands.commit(action, bp, 0).cdw(10));
  }

  public static String field(String name, Value value, Value response) {
    return switch (name) {
      case "status" -> response.has("data") ? "" : StatusNames.status(value.asString());
      case "download" ->
          !response.has("status")
              ? StatusNames.status(value.asString())
              : value.asString().equals(SUCCESS)
                  ? ""
                  : "download " + StatusNames.status(value.asString());
      case "nvme" -> "NVMe status " + StatusNames.status(value.asString());
      case "result" -> "result " + StatusNames.result(value.asString());
      case "block" -> block(value);
      case "counter" -> "counter " + value;
      case "signer" -> "signed with " + value.asString();
      case "active" -> "BP" + value + " active";
      case "data" -> "holds " + data(value, ZEROS);
      case "brs" -> "BRS " + value;
      case "moved" -> value.asBool() ? "data moved" : "no data moved";
      default -> "";
    };
  }

  private static String data(Value data, String atFirst) {
    if (data instanceof Value.Rec names) {
      return either(names, one -> data(one, atFirst));
    }
    if (data instanceof Value.Str name) {
      return origin(name.value(), atFirst);
    }
    List<String> pieces = data.elements().stream().map(one -> piece(one, atFirst)).toList();
    return pieces.stream().distinct().count() == 1 ? pieces.get(0) : String.join(" then ", pieces);
  }

  private static String either(Value names, Function<Value, String> words) {
    return names.field(SuppliedImages.ONE_OF).elements().stream()
        .map(words)
        .collect(Collectors.joining(" or "));
  }

  private static String piece(Value origins, String atFirst) {
    if (origins instanceof Value.Rec names) {
      return either(names, one -> piece(one, atFirst));
    }
    List<String> names =
        origins.elements().stream().map(name -> origin(name.asString(), atFirst)).toList();
    return (names.size() > 1 ? "a mixture of " : "") + String.join(" and ", names);
  }

  private static String origin(String name, String atFirst) {
    return switch (name) {
      case "blank" -> atFirst;
      case "other" -> atFirst + " or junk";
      case "damaged" -> "neither " + atFirst + " nor a whole image";
      default -> "image " + name;
    };
  }

  public static String block(Value block) {
    String locked =
        block.field("locked").elements().stream()
            .map(bp -> "BP" + bp)
            .collect(Collectors.joining(" and "));
    return (block.field("enable").asBool() ? "enabled, " : "not enabled, ")
        + (locked.isEmpty() ? "no lock bit" : locked + " locked");
  }

  public static String select(int select) {
    return select < SELECTS.size() ? SELECTS.get(select) : "select " + select + " (reserved)";
  }

  public static String state(int value) {
    return value < STATES.size() ? STATES.get(value) : value + " (reserved)";
  }
}
