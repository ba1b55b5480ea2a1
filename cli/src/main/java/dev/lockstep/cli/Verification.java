package dev.lockstep.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Checker;
import dev.lockstep.check.Result;
import dev.lockstep.conformance.Report;
import dev.lockstep.conformance.internal.Finding;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.catalogue.Rule;
import dev.lockstep.conformance.internal.nvme.NvmeFindings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The outcome of the main job. Nothing is replayed unless every model is as recorded.
 *
 * @param findings whether the reference acted out each finding's counterexample, by its id
 */
record Verification(CheckRun checks, Map<String, Boolean> findings, List<Tested> devices) {

  /** A reference device and its report. */
  record Tested(Reference device, Report report) {}

  static Verification run(Checker checker, long seed, ProgressLine progress) {
    BundledModels models = BundledModels.load();
    CheckRun checks = CheckRun.of(checker, models.all(), progress);
    if (checks.exitCode() != ExitCode.AS_EXPECTED) {
      return new Verification(checks, Map.of(), List.of());
    }
    Map<String, Boolean> findings = new LinkedHashMap<>();
    for (Finding finding : NvmeFindings.all()) {
      Result counterexample = checker.check(models.get(finding.model())).get(0);
      findings.put(finding.id(), finding.isReproduced(counterexample));
    }
    return new Verification(
        checks,
        findings,
        Cores.map(
            Reference.all(),
            device -> new Tested(device, device.conform(checker, seed, progress))));
  }

  /** Returns the rules and open points that no reference device was tested on. */
  List<String> untested() {
    return Catalogue.bundled().all().stream()
        .filter(Rule::concernsDevice)
        .filter(
            rule ->
                devices.stream()
                    .filter(tested -> tested.device().family().equals(rule.subject()))
                    .allMatch(tested -> tested.report().untested().contains(rule.id())))
        .map(Rule::id)
        .toList();
  }

  ExitCode exitCode() {
    ExitCode code = checks.exitCode();
    for (Tested tested : devices) {
      code = code.and(ExitCode.of(tested.report()));
    }
    if (findings.containsValue(false)) {
      code = code.and(ExitCode.VIOLATION);
    }
    return code == ExitCode.AS_EXPECTED && !untested().isEmpty() ? ExitCode.NO_VERDICT : code;
  }

  ObjectNode json() {
    ObjectNode root = checks.json().put("asExpected", exitCode() == ExitCode.AS_EXPECTED);
    ArrayNode replayed = root.putArray("findings");
    findings.forEach((id, done) -> replayed.addObject().put("id", id).put("reproduced", done));
    ArrayNode reports = root.putArray("conformance");
    for (Tested tested : devices) {
      reports.add(ReportJson.of(tested.report()).put("device", tested.device().family()));
    }
    return root.set("untested", ReportJson.strings(untested()));
  }
}
