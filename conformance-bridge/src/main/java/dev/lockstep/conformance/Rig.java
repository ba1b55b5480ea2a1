package dev.lockstep.conformance;

import dev.lockstep.conformance.internal.Cores;
import dev.lockstep.conformance.internal.Stage;
import dev.lockstep.conformance.internal.Subject;
import dev.lockstep.conformance.internal.engine.Binding;
import dev.lockstep.conformance.internal.engine.Course;
import dev.lockstep.conformance.internal.engine.Failure;
import dev.lockstep.conformance.internal.engine.Machine;
import dev.lockstep.conformance.internal.engine.Replay;
import dev.lockstep.conformance.internal.engine.Simulator;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A device wired to the models of its stages. */
final class Rig {
  private final Settings settings;
  private final Machines machines;
  private final Subject subject;
  private final Course course;
  private final Map<Integer, Replay> replays = new TreeMap<>();

  private final Optional<Simulator> simulator;

  Rig(Settings settings, Machines machines, Subject subject, Course course) {
    this(settings, machines, subject, course, Optional.empty());
  }

  /** Takes a simulator, if the suite is only to be priced. */
  Rig(
      Settings settings,
      Machines machines,
      Subject subject,
      Course course,
      Optional<Simulator> simulator) {
    this.simulator = simulator;
    this.settings = settings;
    this.machines = machines;
    this.subject = subject;
    this.course = course;
  }

  Settings settings() {
    return settings;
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

  long commands() {
    return simulator.map(Simulator::commands).orElseGet(subject::commands);
  }

  /** Checks and indexes the models of all stages side by side. */
  void checkModels() {
    Cores.map(stages(), stage -> machines.of(subject, stage));
  }

  void restartSimulator() {
    simulator.ifPresent(Simulator::restart);
  }

  /** Forgets the replays, since the device has turned out to take other requests. */
  void closeAll() {
    replays.clear();
  }

  void openAll() {
    checkModels();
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
    Machine machine = machines.of(subject, stage);
    Binding binding = simulator.map(stand -> stand.of(machine)).orElse(subject);
    return new Replay(machine, binding, subject.catalogue(), course);
  }
}
