package dev.lockstep.conformance.tools;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.Conformance;
import dev.lockstep.conformance.Scope;
import dev.lockstep.conformance.internal.adapter.Bounds;
import dev.lockstep.conformance.internal.adapter.Finding;
import dev.lockstep.conformance.internal.device.TimeLimits;
import dev.lockstep.conformance.internal.family.Families;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.linux.LinuxSetup;
import dev.lockstep.conformance.tools.script.Parser;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** A family of devices, and the ways to come by one of them. */
public final class DeviceFamily {
  private static final List<DeviceFamily> ALL =
      Families.all().stream()
          .map(
              family -> new DeviceFamily(family, devices -> Conformance.of(family.name(), devices)))
          .toList();

  private final Family<?> family;

  private final Function<Supplier<?>, Conformance> tests;

  DeviceFamily(Family<?> family, Function<Supplier<?>, Conformance> tests) {
    this.tests = tests;
    this.family = family;
  }

  public static List<DeviceFamily> all() {
    return ALL;
  }

  /** Returns the family with a name, in any letter case. */
  public static Optional<DeviceFamily> named(String name) {
    return ALL.stream().filter(each -> each.toString().equalsIgnoreCase(name)).findFirst();
  }

  /** Returns the names of its reference devices, the default first. */
  public List<String> profiles() {
    return family.profiles();
  }

  /** Returns the reference device of one of those profiles. */
  public Device<?> reference(String profile, long seed, Scope scope) {
    return Device.reference(
        family, profile, seed, new Bounds(scope.pieces(), scope.controllers(), scope.volumes()));
  }

  /**
   * Starts a program that speaks the device protocol.
   *
   * @param limit the one time limit for every request, if the user has set it
   * @throws dev.lockstep.conformance.tools.results.CannotAttachException if it is no such device
   */
  public Device<?> start(List<String> program, Optional<Duration> limit) {
    return Device.started(family, program, limits(limit));
  }

  /**
   * Attaches device nodes, one for each port.
   *
   * @param events the shell command for each event, by its name
   * @param volumes the removable media at hand
   */
  public Device<?> attach(
      List<Path> nodes, Map<String, String> events, int volumes, Optional<Duration> limit) {
    return Device.attached(family, new LinuxSetup(nodes, events, volumes, limits(limit), Map.of()));
  }

  /** Returns the test of a device that has failed already. */
  public Conformance lost(RuntimeException failure) {
    return tests.apply(
        () -> {
          throw failure;
        });
  }

  /** Returns the test of one of its devices, with the suite that suits it. */
  public Conformance test(Device<?> device) {
    Conformance test = tests.apply(device::get).withSuite(device.usualSuite());
    return device.namespace().isPresent()
        ? test.withNamespace(device.namespace().getAsInt())
        : test;
  }

  /** Returns a reader of its statements, at the top of a script. */
  public Parser parser() {
    return new Parser(family.language());
  }

  /** Returns whether a reference device acts out each finding's counterexample, by its id. */
  public Map<String, Boolean> reproduceFindings(Checker checker) {
    Map<String, Boolean> reproduced = new LinkedHashMap<>();
    for (Finding finding : family.findings()) {
      reproduced.put(
          finding.id(),
          finding.isReproduced(checker.check(family.models().get(finding.model())).get(0)));
    }
    return reproduced;
  }

  /** Returns its name. */
  @Override
  public String toString() {
    return family.name();
  }

  Family<?> kind() {
    return family;
  }

  private static TimeLimits limits(Optional<Duration> limit) {
    return limit.map(TimeLimits::of).orElse(TimeLimits.BY_COMMAND);
  }
}
