package dev.lockstep.cli;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.Conformance;
import dev.lockstep.conformance.Report;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/**
 * A reference device in one of its profiles.
 *
 * @param test gives the device's conformance test, for a seed of the device's own choices
 */
record Reference(String family, String profile, LongFunction<Conformance> test) {

  static List<Reference> all() {
    return Arrays.stream(Profile.values()).map(Reference::nvme).toList();
  }

  static Reference find(String family, String profile, CommandLine command) {
    List<Reference> choices = all().stream().filter(each -> each.family.equals(family)).toList();
    return choices.stream()
        .filter(each -> each.profile.equalsIgnoreCase(profile))
        .findFirst()
        .orElseThrow(
            () ->
                new ParameterException(
                    command,
                    "there is no profile '"
                        + profile
                        + "'; choose from "
                        + choices.stream()
                            .map(Reference::profile)
                            .collect(Collectors.joining(", "))));
  }

  Report conform(Checker checker, long seed, ProgressLine progress) {
    return test.apply(seed)
        .withSeed(seed)
        .withChecker(checker.withProgress(work -> progress.show("Checking " + work.name())))
        .withProgress(model -> progress.show("Replaying " + model))
        .run();
  }

  private static Reference nvme(Profile profile) {
    return new Reference(
        "nvme",
        profile.name().toLowerCase(Locale.ROOT).replace('_', '-'),
        seed -> Conformance.nvme(ReferenceSubsystem.builder(profile).seed(seed)::build));
  }
}
