package dev.lockstep.conformance.internal.tape.adapter;

import static java.util.stream.Collectors.joining;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.tape.adapter.Bus.Sender;
import dev.lockstep.conformance.internal.tape.wire.ModeData;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Requests and responses in the words of the standard. Tabs separate columns. */
public final class TapeWords {
  private static final Map<String, String> STATUSES =
      Map.ofEntries(
          Map.entry("0/00/01", "filemark"),
          Map.entry("0/00/04", "beginning of the partition"),
          Map.entry("2/xx/xx", "not ready"),
          Map.entry("2/04/02", "not ready, needs loading"),
          Map.entry("2/04/03", "not ready, needs an operator"),
          Map.entry("2/3A/00", "no medium"),
          Map.entry("5/1A/00", "wrong parameter list length"),
          Map.entry("5/20/00", "unknown opcode"),
          Map.entry("5/24/00", "invalid field in the CDB"),
          Map.entry("5/26/00", "invalid field in the parameter list"),
          Map.entry("5/39/00", "cannot save"),
          Map.entry("6/28/00", "Unit Attention: the medium may have changed"),
          Map.entry("6/29/00", "Unit Attention: reset"),
          Map.entry("6/29/xx", "Unit Attention: reset"),
          Map.entry("6/2A/01", "Unit Attention: mode parameters changed"),
          Map.entry("7/27/00", "write protected"),
          Map.entry("7/27/01", "protected by the tab"),
          Map.entry("7/27/02", "protected by SWP"),
          Map.entry("7/27/03", "protected by AssocWP"),
          Map.entry("7/27/04", "protected by PerstWP"),
          Map.entry("7/27/05", "protected by PermWP"),
          Map.entry("7/3B/00", "positioning error"),
          Map.entry("8/00/05", "end of data"));

  private TapeWords() {}

  public static String request(Value request) {
    Sender sender = Sender.of(request);
    boolean named = sender.watched() || sender.initiator() != 0;
    return (named ? "Initiator " + sender.initiator() + ": " : "") + command(request);
  }

  static String name(Value request) {
    return command(request).split("\t", -1)[0];
  }

  public static String response(Value response) {
    List<String> parts = new ArrayList<>();
    if (response.has("bits")) {
      parts.add(bits(ModeCommands.bits(response)));
      parts.add("header WP " + (response.field("wp").asBool() ? 1 : 0));
    }
    if (response.has("swp")) {
      parts.add("SWP " + (response.field("swp").asBool() ? 1 : 0));
      parts.add("header WP " + (response.field("wp").asBool() ? 1 : 0));
    }
    if (response.has("data")) {
      List<Value> items = response.field("data").elements();
      parts.add(
          items.isEmpty() ? "blank" : items.stream().map(Value::asString).collect(joining(" + ")));
    }
    if (response.has("position")) {
      parts.add("at block " + response.field("position"));
    }
    if (response.has("bop")) {
      parts.add("BOP bit " + (response.field("bop").asBool() ? 1 : 0));
    }
    if (response.has("attention")) {
      String code = response.field("attention").asString();
      parts.add(
          (response.has("status") ? "returns " : "")
              + (code.equals("none") ? "no Unit Attention" : status(code)));
    }
    return parts.isEmpty() && response.has("status")
        ? status(response.field("status").asString())
        : String.join(", ", parts);
  }

  public static String bits(Set<String> bits) {
    String set = ModeData.BITS.stream().filter(bits::contains).collect(joining(" + "));
    return (set.isEmpty() ? "no bit" : set)
        + (bits.contains(ModeData.REW) ? ", and REW flipped" : "");
  }

  private static String command(Value request) {
    String op = request.field("op").asString();
    return switch (op) {
      case "sense" -> mode("SENSE", request, request.field("control").asString() + " page 10h");
      case "select" ->
          mode(
              "SELECT",
              request,
              bits(ModeCommands.bits(request)) + (request.field("save").asBool() ? ", Save" : ""));
      case "select-list" -> mode("SELECT", request, "list: " + request.field("list").asString());
      case "sense-control" -> "MODE SENSE(6)\t" + request.field("control").asString() + " page 0Ah";
      case "select-control" ->
          "MODE SELECT(6)\tpage 0Ah, SWP "
              + (request.field("swp").asBool() ? 1 : 0)
              + (request.field("save").asBool() ? ", Save" : "");
      case "write" ->
          request.field("item").asString().equals("record") ? "WRITE" : "WRITE FILEMARKS";
      case "erase" -> "ERASE\t" + (request.field("long").asBool() ? "long" : "short");
      case "move" -> move(request.field("to").asString());
      case "load", "unload" -> "LOAD UNLOAD\t" + op;
      case "read-back" -> "READ and REWIND\tto read the volume back";
      case "insert" ->
          "Insert\tvolume "
              + request.field("volume")
              + (request.field("tab").asBool() ? ", tab set" : "");
      case "remove" -> "Remove";
      case "reset" -> "Logical unit reset";
      case "power-cycle" -> "Power cycle";
      default -> op.replace('-', ' ').toUpperCase(Locale.ROOT);
    };
  }

  private static String mode(String verb, Value request, String what) {
    boolean descriptors = request.has("descriptors") && request.field("descriptors").asBool();
    return "MODE "
        + verb
        + "("
        + request.field("size")
        + ")\t"
        + what
        + (descriptors ? ", with descriptors" : "");
  }

  private static String move(String to) {
    return switch (to) {
      case "next by reading" -> "READ";
      case "beginning" -> "REWIND";
      case "next" -> "SPACE\tone block on";
      case "previous" -> "SPACE\tone block back";
      default -> "SPACE\tto the " + to;
    };
  }

  /** Returns the name of a status, if it is one that the rules have to do with. */
  public static Optional<String> nameOfStatus(String code) {
    return Optional.ofNullable(STATUSES.get(code));
  }

  private static String status(String code) {
    return STATUSES.containsKey(code) ? code + " " + STATUSES.get(code) : code;
  }
}
