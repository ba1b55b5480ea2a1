package dev.lockstep.conformance;

import dev.lockstep.check.StateGraph;
import dev.lockstep.conformance.internal.Cores;
import dev.lockstep.conformance.internal.Stage;
import dev.lockstep.conformance.internal.Subject;
import dev.lockstep.conformance.internal.engine.Course;
import dev.lockstep.conformance.internal.engine.Failure;
import dev.lockstep.conformance.internal.engine.Replay;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A device wired to the models of its stages. */
final class Rig {
  private final Settings settings;
  private final Subject subject;
  private final Course course;
  private final Map<Integer, Replay> replays = new TreeMap<>();
  private long states;

  Rig(Settings settings, Subject subject, Course course) {
    this.settings = settings;
    this.subject = subject;
    this.course = course;
  }

  Subject subject() {
    return subject;
  }

  Course course() {
    return course;
  }

  List<Stage> stages() {
    return subject.stages();
  }

  Replay replay(int index) {
    return replays.computeIfAbsent(index, unused -> open(index, graphOf(stages().get(index))));
  }

  /** Checks the models of all stages side by side. Call it before any replay is asked for. */
  void openAll() {
    List<StateGraph> graphs = Cores.map(stages(), this::graphOf);
    for (int index = 0; index < graphs.size(); index++) {
      replays.put(index, open(index, graphs.get(index)));
    }
  }

  /** Returns the replays that have been asked for. */
  Collection<Replay> replays() {
    return replays.values();
  }

  /** Returns how many states the models of those replays have. */
  long states() {
    return states;
  }

  Mismatch mismatch(int index, Failure failure) {
    String stage = stages().get(index).name();
    return new Mismatch(
        failure,
        subject,
        new SavedTrace.Origin(
            settings.family, subject.profile(), stage, settings.seed, settings.scope));
  }

  private StateGraph graphOf(Stage stage) {
    return subject.within(settings.scope, stage).graph(settings.checker);
  }

  private Replay open(int index, StateGraph graph) {
    states += graph.states();
    return new Replay(graph, stages().get(index)::rename, subject, subject.catalogue(), course);
  }
}
