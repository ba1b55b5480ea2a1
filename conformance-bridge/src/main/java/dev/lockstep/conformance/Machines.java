package dev.lockstep.conformance;

import dev.lockstep.conformance.internal.Stage;
import dev.lockstep.conformance.internal.Subject;
import dev.lockstep.conformance.internal.engine.Machine;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The models of one test, each checked and indexed once however many passes use it. */
final class Machines {
  private record Key(String stage, Map<String, String> constants) {}

  private final Settings settings;
  private final Map<Key, Machine> known = new ConcurrentHashMap<>();

  Machines(Settings settings) {
    this.settings = settings;
  }

  /** Several threads may ask at once, for different stages. */
  Machine of(Subject subject, Stage stage) {
    Key key = new Key(stage.name(), stage.constants());
    Machine machine = known.get(key);
    if (machine == null) {
      Stage scoped = subject.within(settings.scope, stage);
      machine = new Machine(scoped.graph(settings.checker), stage::rename);
      known.put(key, machine);
    }
    return machine;
  }

  long states() {
    return known.values().stream().mapToLong(machine -> machine.graph().states()).sum();
  }
}
