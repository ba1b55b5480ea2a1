package dev.lockstep.conformance.internal.tape.handbook;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.handbook.View;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The diagrams of the tape model: one for each cause of protection, while no other is active. */
public final class TapeViews {
  private static final String TAB = "tab";
  private static final String SWP = "SWP";

  private TapeViews() {}

  public static List<View> all() {
    return List.of(
        view(TAB, "", "The cartridge's write protect tab"),
        view(SWP, "TP-14", "Software write protection, which belongs to the drive"),
        view(
            "AssocWP", "TP-[56]|OPEN-13", "Associated write protection, which lasts for one mount"),
        view(
            "PerstWP", "TP-(7|19)", "Persistent write protection, which is recorded on the volume"),
        view("PermWP", "TP-(7|19)", "Permanent write protection, which is recorded for good"));
  }

  private static View view(String cause, String rules, String caption) {
    return new View(
        "tape-" + cause.toLowerCase(Locale.ROOT),
        cause.equals(TAB) ? "The tab" : cause,
        caption + ". No other cause is active.",
        "tape/pages-all-bits",
        rules,
        state -> node(state, cause),
        (state, request) -> command(state, request, cause));
  }

  private static String node(Value state, String cause) {
    Set<String> page = bits(state.field("page"));
    Set<String> saved = bits(state.field("saved"));
    Set<String> recorded = bits(state.field("recorded").apply(Value.of(0)));
    boolean tab = state.field(TAB).asBool();
    if (!Stream.of(page, saved, recorded).allMatch(Set.of(cause)::containsAll)
        || (tab && !cause.equals(TAB))) {
      return "";
    }
    if (cause.equals(SWP)) {
      return "SWP = " + page.size() + ", saved as " + saved.size();
    }
    if (!isMounted(state)) {
      return recorded.isEmpty() ? "Not mounted" : "Not mounted, " + cause + " recorded";
    }
    return cause.equals(TAB)
        ? "Mounted, tab " + (tab ? "set" : "clear")
        : "Mounted, " + cause + " = " + page.size();
  }

  private static String command(Value state, Value request, String cause) {
    String op = request.field("op").asString();
    boolean mounted = isMounted(state);
    if (!new TapeHandbook().isPlain(request) && !op.equals("select")) {
      return "";
    }
    return switch (op) {
      case "select" -> select(state, request, cause);
      case "write" -> mounted ? View.WRITE : "";
      case "insert" ->
          cause.equals(TAB)
              ? "Insert, tab " + (request.field(TAB).asBool() ? "set" : "clear")
              : "Mount";
      case "load" ->
          !cause.equals(TAB) && state.field("drive").asString().equals("demounted") ? "Mount" : "";
      case "unload", "remove" -> mounted ? "Demount" : "";
      default -> View.restart(op);
    };
  }

  private static String select(Value state, Value request, String cause) {
    Set<String> bits = bits(request.field("bits"));
    boolean save = request.field("save").asBool();
    boolean changes = !bits.equals(bits(state.field("page")));
    boolean shown =
        cause.equals(SWP)
            ? changes || save
            : changes && !save && (isMounted(state) || !bits.isEmpty());
    return shown && !cause.equals(TAB) && Set.of(cause).containsAll(bits)
        ? (bits.isEmpty() ? "Clear " : "Set ") + cause + (save ? ", Save" : "")
        : "";
  }

  private static boolean isMounted(Value state) {
    return state.field("drive").asString().equals("mounted");
  }

  private static Set<String> bits(Value set) {
    return set.elements().stream().map(Value::asString).collect(Collectors.toSet());
  }
}
