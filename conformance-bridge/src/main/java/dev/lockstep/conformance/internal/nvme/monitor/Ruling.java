package dev.lockstep.conformance.internal.nvme.monitor;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.nvme.Completion;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Collects what the models reply to one request, in all the states that the device may be in. */
final class Ruling {
  private static final String SHARED = "WP-16";

  private final Predicate<Value> observed;
  private final Set<String> deciding = new LinkedHashSet<>();
  private final Set<String> applying = new LinkedHashSet<>();
  private final Set<Value> others = new LinkedHashSet<>();
  private boolean allowed;

  /** Takes a test of whether a response of a model is, or stands for, the one that was seen. */
  Ruling(Predicate<Value> observed) {
    this.observed = observed;
  }

  /** Returns a ruling on a response that was not seen, and so may have been any. */
  static Ruling unseen() {
    return new Ruling(any -> true);
  }

  /** Returns a ruling on a completion, whose status the model has in the named field. */
  static Ruling onStatus(String field, Completion completion) {
    return new Ruling(
        response -> NvmeStatus.matches(response.field(field).asString(), completion.status()));
  }

  /** Takes in one reply, and returns whether it is the one that was seen. */
  boolean admits(Value response, List<String> rules) {
    boolean matches = observed.test(response);
    if (matches) {
      allowed = true;
      deciding.addAll(rules);
    } else {
      others.add(response);
      applying.addAll(rules);
    }
    return matches;
  }

  /** Takes in replies, and returns the states to which the one that was seen leads. */
  List<Map<String, Value>> follow(List<Oracle.Reply> replies) {
    List<Map<String, Value>> targets = new ArrayList<>();
    for (Oracle.Reply reply : replies) {
      if (admits(reply.response(), reply.rules())) {
        targets.addAll(reply.targets());
      }
    }
    return targets;
  }

  boolean allowed() {
    return allowed;
  }

  /** Returns the replies that were not the one seen. */
  Set<Value> others() {
    return others;
  }

  /** Returns a ruling on the same response, with nothing taken in yet. */
  Ruling again() {
    return new Ruling(observed);
  }

  /** Returns the rules that decided the response, or else those that it breaks. */
  List<String> rules() {
    return List.copyOf(allowed ? deciding : applying);
  }

  /**
   * Words the ruling.
   *
   * @param suspects the rules of earlier steps that a wrong response may be the symptom of
   */
  Judgement judgement(Said said, Collection<String> suspects, Function<Value, String> words) {
    return said.judged(allowed, rules(), suspects, others.stream().map(words).distinct().toList());
  }

  /**
   * An exchange in words.
   *
   * @param shared whether there is more than one controller. The graphs are asked as if through one
   *     port, so they cannot tell whether the rule on sharing is at stake.
   */
  record Said(String request, String answer, boolean shared) {

    Judgement outside(String why) {
      return Judgement.outside(request, answer, why);
    }

    Judgement judged(
        boolean allowed, List<String> own, Collection<String> suspects, List<String> others) {
      Catalogue catalogue = Catalogue.bundled();
      Set<String> rules = new LinkedHashSet<>(own);
      rules.remove(SHARED);
      if (!allowed) {
        suspects.stream().filter(id -> !id.equals(SHARED)).forEach(rules::add);
      }
      if (shared && rules.stream().anyMatch(id -> catalogue.about(id).contains("lock"))) {
        rules.add(SHARED);
      }
      return new Judgement(
          allowed ? Judgement.Verdict.ALLOWED : Judgement.Verdict.MISMATCH,
          request,
          answer,
          rules.stream().sorted(Comparator.comparing(catalogue::isOpen)).toList(),
          others,
          List.of(),
          "");
    }
  }
}
