package dev.lockstep.conformance.independent;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A fault that is laid over a sound device: a series of calls, and what goes wrong in the last.
 * Each call is described by signs, all of which it must show. The last is judged before it runs, so
 * its signs cannot concern its answer.
 */
final class Slip<C extends Call<C>> {
  private record Stage<C>(Predicate<C> signs, boolean adjacent) {}

  private final List<Stage<C>> stages;
  private final Predicate<C> forgets;
  private final Consumer<C> effect;

  private Slip(List<Stage<C>> stages, Predicate<C> forgets, Consumer<C> effect) {
    this.stages = stages;
    this.forgets = forgets;
    this.effect = effect;
  }

  /** Starts a series. */
  @SafeVarargs
  @SuppressWarnings("varargs")
  static <C extends Call<C>> Slip<C> on(Predicate<C>... signs) {
    return new Slip<C>(List.of(), call -> false, Call::run).then(signs);
  }

  /** Adds a call that comes at any later time. */
  @SafeVarargs
  @SuppressWarnings("varargs")
  final Slip<C> then(Predicate<C>... signs) {
    return with(new Stage<>(all(signs), false));
  }

  /** Adds a call that comes straight after the one before. */
  @SafeVarargs
  @SuppressWarnings("varargs")
  final Slip<C> next(Predicate<C>... signs) {
    return with(new Stage<>(all(signs), true));
  }

  /** Adds a call after which the series must start again. */
  @SafeVarargs
  @SuppressWarnings("varargs")
  final Slip<C> until(Predicate<C>... signs) {
    return new Slip<>(stages, forgets.or(all(signs)), effect);
  }

  /** Says what the device does in place of the last call. */
  Slip<C> does(Consumer<C> instead) {
    return new Slip<>(stages, forgets, instead);
  }

  /** Returns what carries out the calls of one device, from a factory reset to the next. */
  Consumer<C> start() {
    // For each stage, the first call of the latest series that has come as far as that stage.
    List<C> origins = new ArrayList<>(Collections.nCopies(stages.size(), null));
    return call -> take(origins, call);
  }

  private void take(List<C> origins, C call) {
    int last = stages.size() - 1;
    C origin = last == 0 ? call : origins.get(last);
    if (origin != null && stages.get(last).signs().test(call)) {
      call.origin = origin;
      effect.accept(call);
      call.origin = null;
    } else {
      call.run();
    }
    if (forgets.test(call)) {
      Collections.fill(origins, null);
    }
    for (int stage = last; stage > 0; stage--) {
      C from = stage == 1 ? call : origins.get(stage - 1);
      if (from != null && stages.get(stage - 1).signs().test(call)) {
        origins.set(stage, from);
      } else if (stages.get(stage).adjacent()) {
        origins.set(stage, null);
      }
    }
  }

  private Slip<C> with(Stage<C> stage) {
    return new Slip<>(Stream.concat(stages.stream(), Stream.of(stage)).toList(), forgets, effect);
  }

  @SafeVarargs
  private static <C> Predicate<C> all(Predicate<C>... signs) {
    Predicate<C> all = call -> true;
    for (Predicate<C> sign : signs) {
      all = all.and(sign);
    }
    return all;
  }
}
