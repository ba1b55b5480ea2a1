package dev.lockstep.cli.internal.check;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Checker;
import dev.lockstep.check.ModelRecord;
import dev.lockstep.cli.internal.output.ExitCode;
import dev.lockstep.cli.internal.output.JunitXml;
import dev.lockstep.cli.internal.output.ProgressLine;
import dev.lockstep.cli.internal.output.ReportJson;
import dev.lockstep.conformance.Conformance;
import dev.lockstep.conformance.Report;
import dev.lockstep.conformance.Scope;
import dev.lockstep.conformance.tools.DeviceFamily;
import dev.lockstep.conformance.tools.Library;
import dev.lockstep.conformance.tools.parallel.Cores;
import dev.lockstep.conformance.tools.results.Rule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The outcome of the main job. Nothing is replayed unless every model is as recorded.
 *
 * @param findings whether the reference acted out each finding's counterexample, by its id
 */
public record Verification(CheckRun checks, Map<String, Boolean> findings, List<Tested> devices) {

  /** A reference device and its report. */
  record Tested(DeviceFamily family, Report report) {
    String name() {
      return family + " " + report.profile();
    }
  }

  private record Job(DeviceFamily family, String profile, Conformance test) {
    /** These start last, so that the cores finish together. */
    boolean isShort() {
      return Set.of("features", "rpmb", "no-bits", "basic").contains(profile);
    }
  }

  public static Verification run(Checker checker, long seed, Scope scope, ProgressLine progress) {
    ModelRecord models = BundledModels.load();
    CheckRun checks =
        CheckRun.of(checker, models.all().stream().map(scope::applyTo).toList(), progress);
    if (checks.exitCode() != ExitCode.AS_EXPECTED) {
      return new Verification(checks, Map.of(), List.of());
    }
    Map<String, Boolean> findings = new LinkedHashMap<>();
    DeviceFamily.all().forEach(family -> findings.putAll(family.reproduceFindings(checker)));
    List<Job> jobs = new ArrayList<>();
    for (DeviceFamily family : DeviceFamily.all()) {
      for (String profile : family.profiles()) {
        Conformance test =
            progress.watch(
                family.test(family.reference(profile, seed, scope)).withScope(scope), checker);
        jobs.add(new Job(family, profile, test.withSeed(seed)));
      }
    }
    List<Job> order = jobs.stream().sorted(Comparator.comparing(Job::isShort)).toList();
    List<Tested> tested = Cores.map(order, job -> new Tested(job.family(), job.test().run()));
    return new Verification(
        checks, findings, jobs.stream().map(job -> tested.get(order.indexOf(job))).toList());
  }

  /** Returns the rules and open points that no reference device was tested on. */
  List<String> untested() {
    return Library.bundled().rules().stream()
        .filter(Rule::concernsDevice)
        .filter(
            rule ->
                devices.stream()
                    .filter(tested -> rule.bindsDevicesOf(tested.family().toString()))
                    .allMatch(tested -> tested.report().untested().contains(rule.id())))
        .map(Rule::id)
        .toList();
  }

  public ExitCode exitCode() {
    ExitCode code = checks.exitCode();
    for (Tested tested : devices) {
      code = code.and(ExitCode.of(tested.report()));
    }
    if (findings.containsValue(false)) {
      code = code.and(ExitCode.VIOLATION);
    }
    return code == ExitCode.AS_EXPECTED && !untested().isEmpty() ? ExitCode.NO_VERDICT : code;
  }

  public List<JunitXml.Suite> junit() {
    List<JunitXml.Suite> suites = new ArrayList<>(List.of(checks.junit()));
    devices.forEach(tested -> suites.add(JunitXml.of(tested.name(), tested.report())));
    JunitXml.End end =
        exitCode() == ExitCode.AS_EXPECTED ? JunitXml.End.PASSED : JunitXml.End.FAILED;
    suites.add(
        new JunitXml.Suite(
            "verify", List.of(new JunitXml.Case("Everything is verified", end, ""))));
    return suites;
  }

  public ObjectNode json() {
    ObjectNode root = checks.json().put("asExpected", exitCode() == ExitCode.AS_EXPECTED);
    ArrayNode replayed = root.putArray("findings");
    findings.forEach((id, done) -> replayed.addObject().put("id", id).put("reproduced", done));
    ArrayNode reports = root.putArray("conformance");
    for (Tested tested : devices) {
      reports.add(
          ReportJson.of(tested.report(), Map.of()).put("device", tested.family().toString()));
    }
    return root.set("untested", ReportJson.strings(untested()));
  }
}
