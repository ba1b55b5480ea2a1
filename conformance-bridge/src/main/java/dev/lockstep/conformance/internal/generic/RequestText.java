package dev.lockstep.conformance.internal.generic;

import dev.lockstep.check.ActionSteps;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.tools.results.BadLine;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Finds the request that someone has typed. Punctuation does not count, and the name of a field may
 * be left out, so {@code Put(k, 1)} is {@code Put k 1}, and {@code [op |-> "get", ns |-> a]} is
 * {@code get ns=a} or {@code get a}.
 */
final class RequestText {
  private static final Pattern WORD = Pattern.compile("[^\\s,(){}\\[\\]<>:=\"@]+");

  private RequestText() {}

  static List<String> words(String text) {
    return WORD.matcher(text.replace("|->", " ")).results().map(MatchResult::group).toList();
  }

  /** Returns the request that a text stands for in a belief, or throws a {@link BadLine}. */
  static Value read(String text, Follower belief) {
    Spec spec = belief.spec();
    List<String> typed = words(text);
    List<Value> fitting =
        belief
            .steps()
            .map(Spec.Step::request)
            .distinct()
            .filter(
                request ->
                    typed.equals(words(spec.words().describe(request)))
                        || (request instanceof Value.Rec record && fits(typed, record.fields())))
            .toList();
    if (fitting.size() == 1) {
      return fitting.get(0);
    } else if (fitting.size() > 1) {
      throw new BadLine(
          "that could be "
              + SpecObserver.listed(fitting.stream().map(spec.words()::describe).toList()));
    } else if (!typed.isEmpty() && spec.actions().contains(typed.get(0))) {
      return ActionSteps.request(
          typed.get(0), typed.stream().skip(1).map(RequestText::scalar).toList());
    }
    throw new BadLine(
        spec.model()
            + " has no such request here. It takes "
            + SpecObserver.listed(belief.offers()));
  }

  /** Returns whether the words are those of the fields, in any order. */
  private static boolean fits(List<String> typed, Map<String, Value> fields) {
    for (Map.Entry<String, Value> field : fields.entrySet()) {
      Map<String, Value> others = new HashMap<>(fields);
      others.remove(field.getKey());
      for (String form :
          List.of(field.getKey() + " " + field.getValue(), field.getValue().toString())) {
        List<String> own = words(form);
        if (own.size() <= typed.size()
            && typed.subList(0, own.size()).equals(own)
            && fits(typed.subList(own.size(), typed.size()), others)) {
          return true;
        }
      }
    }
    return fields.isEmpty() && typed.isEmpty();
  }

  private static Value scalar(String word) {
    if (word.matches("TRUE|FALSE")) {
      return Value.of(word.equals("TRUE"));
    }
    return word.matches("-?\\d{1,9}") ? Value.of(Integer.parseInt(word)) : Value.of(word);
  }
}
