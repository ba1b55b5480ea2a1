package dev.lockstep.conformance;

import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.adapter.Mixable;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.diagnosis.Counterexample;
import dev.lockstep.conformance.internal.diagnosis.Failure;
import dev.lockstep.conformance.internal.online.RunContext;
import dev.lockstep.conformance.internal.online.Simulator;
import dev.lockstep.conformance.internal.strategy.Replay;
import dev.lockstep.conformance.internal.strategy.mixed.MixedWalks;
import dev.lockstep.conformance.internal.strategy.mixed.ObservedRuns;
import dev.lockstep.conformance.tools.parallel.Cores;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A device wired to the models of its stages. */
final class TestSetup {
  private final Settings settings;
  private final Machines machines;
  private final SystemUnderTest subject;
  private final RunContext course;
  private final Map<Integer, Replay> replays = new TreeMap<>();

  private final Optional<Simulator> simulator;
  private Optional<MixedWalks> mixed = Optional.empty();

  TestSetup(Settings settings, Machines machines, SystemUnderTest subject, RunContext course) {
    this(settings, machines, subject, course, Optional.empty());
  }

  /** Takes a simulator, if the suite is only to be priced. */
  TestSetup(
      Settings settings,
      Machines machines,
      SystemUnderTest subject,
      RunContext course,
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

  SystemUnderTest subject() {
    return subject;
  }

  RunContext course() {
    return course;
  }

  List<ModelInstance> stages() {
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

  void checkModel(int index) {
    machines.of(subject, stages().get(index));
  }

  void restartSimulator() {
    simulator.ifPresent(Simulator::restart);
  }

  /** Forgets the replays, since the device has turned out to take other requests. */
  void closeAll() {
    replays.clear();
    mixed = Optional.empty();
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
    return mismatch(stages().get(index).name(), Counterexample.of(failure, subject));
  }

  Mismatch mismatch(String stage, Counterexample failure) {
    return Mismatch.of(failure, subject, stage, settings);
  }

  /** Returns the walks across the models, which only a real and disposable device can take. */
  Optional<MixedWalks> mixedWalks() {
    if (mixed.isEmpty()
        && simulator.isEmpty()
        && subject.isDisposable()
        && subject instanceof Mixable device) {
      openAll();
      mixed =
          settings
              .kind
              .flatMap(family -> family.observers(subject, settings.checker))
              .map(observers -> new ObservedRuns(subject, device, observers, course.budget()))
              .map(runs -> new MixedWalks(List.copyOf(replays()), runs));
    }
    return mixed;
  }

  private Replay open(ModelInstance stage) {
    MealyMachine machine = machines.of(subject, stage);
    Adapter binding = simulator.map(stand -> stand.of(machine)).orElse(subject);
    return new Replay(machine, binding, subject.catalogue(), course);
  }
}
