package dev.lockstep.conformance.internal.online;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.adapter.Variant;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.Decision;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the form of each request, so that each class of transition meets each of its variants.
 * Once it has, forms are drawn by lot. A class is the same in every model: a kind of request, the
 * rules that decide it and, for a step, its response.
 *
 * <p>A form has at most one variant that is optional or costly. A device that declines one would
 * otherwise hide what it does with the other.
 */
public final class FormCoverage {
  /** One request in so many, of a class that has met all its variants, is not plain. */
  private static final int ODDS = 3;

  /** A costly variant is then passed over but for one time in so many. */
  private static final int COSTLY_ODDS = 4;

  private record TransitionClass(
      Value kind, Set<String> rules, Set<String> tested, Optional<Value> response) {}

  private final Map<TransitionClass, Set<Variant>> met = new HashMap<>();

  /** The choice for the requests of one model. */
  final class Chooser {
    private final TestHarness bench;
    private final MealyMachine machine;

    /** By the first label of a pair: what its class has met, and what the label has yet to meet. */
    private final @Nullable Progress[] ofLabels;

    Chooser(TestHarness bench) {
      this.bench = bench;
      this.machine = bench.machine();
      ofLabels = new Progress[machine.graph().labels()];
    }

    Form draw(Belief belief, int request, SplittableRandom random) {
      List<Variant> offered = bench.variants(request);
      if (offered.isEmpty()) {
        return Form.PLAIN;
      }
      Progress progress = progress(belief.state(0), request);
      for (int i = 1; i < belief.size() && progress.wanted().isEmpty(); i++) {
        progress = progress(belief.state(i), request);
      }
      List<Variant> wanted = progress.wanted();
      if (wanted.isEmpty() && random.nextInt(ODDS) > 0) {
        return Form.PLAIN;
      }
      List<Variant> chosen = new ArrayList<>();
      for (Variant variant : wanted.isEmpty() ? byLot(offered, random) : rotated(wanted, random)) {
        if (goesWith(variant, chosen)) {
          progress.met().add(variant);
          if (!bench.isBanned(request, variant) && bench.applies(variant, belief, request)) {
            chosen.add(variant);
          }
        }
      }
      chosen.sort(Comparator.comparingInt(offered::indexOf));
      return chosen.isEmpty() ? Form.PLAIN : new Form(List.copyOf(chosen));
    }

    boolean lacksForm(int state, int request) {
      return !bench.variants(request).isEmpty() && !progress(state, request).wanted().isEmpty();
    }

    private Progress progress(int state, int request) {
      int label = machine.graph().labelOf(machine.pairs().edge(machine.pair(state, request), 0));
      Progress progress = ofLabels[label];
      if (progress == null) {
        Decision decision = machine.decision(Belief.of(state), request);
        // Where there are several errors at once, one would hide a fault in another.
        boolean plain = bench.onlyLooks(request) || decision.responses().size() <= 3;
        TransitionClass key =
            new TransitionClass(
                machine.kind(request),
                decision.rules(),
                decision.tested(),
                Optional.of(decision.responses().first())
                    .filter(unused -> !bench.onlyLooks(request)));
        progress =
            new Progress(
                met.computeIfAbsent(key, unused -> new HashSet<>()),
                new ArrayList<>(plain && covering ? bench.variants(request) : List.of()));
        ofLabels[label] = progress;
      }
      return progress;
    }
  }

  private record Progress(Set<Variant> met, List<Variant> unmet) {
    List<Variant> wanted() {
      if (!unmet.isEmpty()) {
        unmet.removeAll(met);
      }
      return unmet;
    }
  }

  private final boolean covering;

  /** Takes whether to see to coverage first, or else to draw by lot from the start. */
  public FormCoverage(boolean covering) {
    this.covering = covering;
  }

  private static List<Variant> byLot(List<Variant> offered, SplittableRandom random) {
    List<Variant> drawn = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      Variant variant = offered.get(random.nextInt(offered.size()));
      if (!variant.is(Variant.Caveat.COSTLY) || random.nextInt(COSTLY_ODDS) == 0) {
        drawn.add(variant);
      }
    }
    return drawn;
  }

  private static List<Variant> rotated(List<Variant> variants, SplittableRandom random) {
    List<Variant> copy = new ArrayList<>(variants);
    Collections.rotate(copy, random.nextInt(copy.size()));
    return copy;
  }

  private static boolean goesWith(Variant variant, List<Variant> others) {
    for (Variant other : others) {
      if (other.field().equals(variant.field()) || (isDelicate(other) && isDelicate(variant))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isDelicate(Variant variant) {
    return variant.is(Variant.Caveat.OPTIONAL) || variant.is(Variant.Caveat.COSTLY);
  }
}
