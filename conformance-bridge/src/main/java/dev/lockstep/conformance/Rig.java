package dev.lockstep.conformance;

import dev.lockstep.conformance.internal.Stage;
import dev.lockstep.conformance.internal.Subject;
import dev.lockstep.conformance.internal.engine.Course;
import dev.lockstep.conformance.internal.engine.Failure;
import dev.lockstep.conformance.internal.engine.Replay;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A device wired to the models of its stages, each of which is checked when first needed. */
final class Rig {
  private final Settings settings;
  private final Subject subject;
  private final Course course;
  private final Map<Integer, Replay> replays = new TreeMap<>();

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
    return replays.computeIfAbsent(index, unused -> open(stages().get(index)));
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
        new SavedTrace.Origin(settings.family, subject.profile(), stage, settings.seed));
  }

  private Replay open(Stage stage) {
    return new Replay(
        stage.graph(settings.checker), stage::rename, subject, subject.catalogue(), course);
  }
}
