package dev.lockstep.conformance.internal.tape.monitor;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.tape.adapter.TapeWords;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Words what all the states that a drive may be in have in common. */
final class TapeFacts {
  private static final Set<String> UNLOADED = Set.of("demounted", "empty");

  private TapeFacts() {}

  /**
   * Returns the facts.
   *
   * @param control whether the host uses the Control page. If not, only a 1 in it is worth a word
   */
  static List<String> of(Set<TapeState> states, boolean control) {
    List<String> facts = new ArrayList<>();
    add(facts, states, "The drive has ", state -> TapeWords.bits(state.build().bits()));
    add(
        facts,
        states,
        "",
        state ->
            state.drive().equals("empty") ? "The drive is empty" : "A volume is " + state.drive());
    if (states.stream().map(TapeState::drive).collect(toSet()).equals(UNLOADED)) {
      facts.add("No volume is mounted");
    }
    add(facts, states, 2, "Page 10h shows ", state -> TapeWords.bits(state.page()));
    add(facts, states, "The saved page has ", state -> TapeWords.bits(state.saved()));
    for (String page : List.of(TapeControl.CURRENT, TapeControl.SAVED)) {
      if (control || states.stream().allMatch(state -> state.control().contains(page))) {
        String opening = "The " + page + " Control page has SWP ";
        add(facts, states, opening, state -> state.control().contains(page) ? "1" : "0");
      }
    }
    if (states.stream().noneMatch(state -> state.drive().equals("empty"))) {
      add(facts, states, "Its tab is ", state -> state.tab() ? "set" : "clear");
      add(facts, states, "Protection recorded on it: ", state -> TapeWords.bits(state.recorded()));
      if (states.stream().allMatch(state -> state.data().isPresent())) {
        add(facts, states, "Data on it: ", state -> items(state.data().orElseThrow()));
      }
    }
    if (states.stream().allMatch(TapeState::isMounted)) {
      add(facts, states, 2, "The position is ", TapeFacts::position);
    }
    return facts;
  }

  private static void add(
      List<String> facts, Set<TapeState> states, String opening, Function<TapeState, String> what) {
    add(facts, states, 1, opening, what);
  }

  /** Adds a fact, unless it would take more alternatives than these. */
  private static void add(
      List<String> facts,
      Set<TapeState> states,
      int most,
      String opening,
      Function<TapeState, String> what) {
    Set<String> values = states.stream().map(what).collect(toCollection(TreeSet::new));
    if (!values.isEmpty() && values.size() <= most) {
      facts.add(opening + String.join(" or ", values));
    }
  }

  private static String items(Value data) {
    return data.elements().isEmpty()
        ? "nothing"
        : data.elements().stream().map(Value::asString).collect(joining(" + "));
  }

  private static String position(TapeState state) {
    if (state.position() == 0) {
      return "BOP0";
    }
    return state.data().isPresent() ? "block " + state.position() : "past BOP0";
  }
}
