package dev.lockstep.conformance.independent;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** What one tape drive is made of. The fault of a sound one is null. */
record TapeBuild(Set<TapeAbility> abilities, Choices choices, TapeFault fault) {

  static TapeBuild seeded(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Set<TapeAbility> abilities = EnumSet.allOf(TapeAbility.class);
    // Every subset of the four bits comes up, but the full set, which has most to check, most
    // often.
    int causes = random.nextInt(3) == 0 ? 15 : random.nextInt(16);
    abilities.removeIf(a -> a.cause == 0 ? random.nextInt(3) == 0 : !Cause.any(causes, a.cause));
    return new TapeBuild(abilities, Choices.drawn(TapePoint.values(), random), null);
  }

  static TapeBuild standard(Set<TapeAbility> abilities, TapeFault fault) {
    return new TapeBuild(abilities, Choices.first(TapePoint.values()), fault);
  }

  boolean can(TapeAbility ability) {
    return abilities.contains(ability);
  }

  boolean has(TapeFault candidate) {
    return fault == candidate;
  }

  boolean takes(TapePoint point, String outcome) {
    return choices.takes(point, outcome);
  }

  int initiators() {
    return can(TapeAbility.TWO_INITIATORS) ? 2 : 1;
  }

  int volumes() {
    return can(TapeAbility.TWO_VOLUMES) ? 2 : 1;
  }

  int changeableCauses() {
    return abilities.stream().mapToInt(ability -> ability.cause).sum();
  }

  /** Returns one of the errors that apply, or {@link Sense#NONE} if none does. */
  int oneOf(List<Integer> errors) {
    return errors.isEmpty() ? Sense.NONE : choices.among(TapePoint.ERROR_ORDER, errors);
  }

  String describe() {
    return abilities + ", " + choices;
  }
}
