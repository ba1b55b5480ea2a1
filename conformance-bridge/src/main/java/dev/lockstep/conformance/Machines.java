package dev.lockstep.conformance;

import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The models of one test, each checked and indexed once however many passes use it. */
final class Machines {
  private record Key(String stage, Map<String, String> constants) {}

  private final Settings settings;
  private final Map<Key, MealyMachine> known = new ConcurrentHashMap<>();

  Machines(Settings settings) {
    this.settings = settings;
  }

  /** Several threads may ask at once, for different stages. */
  MealyMachine of(SystemUnderTest subject, ModelInstance stage) {
    Key key = new Key(stage.name(), stage.constants());
    MealyMachine machine = known.get(key);
    if (machine == null) {
      ModelInstance scoped = subject.within(settings.scope.bounds(), stage);
      machine = new MealyMachine(subject.graph(scoped, settings.checker), stage::rename);
      known.put(key, machine);
    }
    return machine;
  }

  long states() {
    return known.values().stream().mapToLong(machine -> machine.graph().states()).sum();
  }
}
