package dev.lockstep.conformance;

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
  private final Machines machines;
  private final Subject subject;
  private final Course course;
  private final Map<Integer, Replay> replays = new TreeMap<>();

  Rig(Settings settings, Machines machines, Subject subject, Course course) {
    this.settings = settings;
    this.machines = machines;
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
    return replays.computeIfAbsent(index, unused -> open(stages().get(index)));
  }

  /** Checks and indexes the models of all stages side by side. */
  void openAll() {
    Cores.map(stages(), stage -> machines.of(subject, stage));
    for (int index = 0; index < stages().size(); index++) {
      replay(index);
    }
  }

  /** Returns the replays that have been asked for. */
  Collection<Replay> replays() {
    return replays.values();
  }

  Mismatch mismatch(int index, Failure failure) {
    String stage = stages().get(index).name();
    return new Mismatch(
        failure,
        subject,
        new SavedTrace.Origin(
            settings.family, subject.profile(), stage, settings.seed, settings.scope));
  }

  private Replay open(Stage stage) {
    return new Replay(machines.of(subject, stage), subject, subject.catalogue(), course);
  }
}
