package dev.lockstep.cli;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Model;
import dev.lockstep.cli.internal.device.DeviceOptions;
import dev.lockstep.cli.internal.device.HardwareOptions;
import dev.lockstep.cli.internal.device.SpecOption;
import dev.lockstep.cli.internal.device.StateFolder;
import dev.lockstep.cli.internal.output.ExitCode;
import dev.lockstep.cli.internal.output.JunitXml;
import dev.lockstep.cli.internal.output.Output;
import dev.lockstep.cli.internal.output.ProgressLine;
import dev.lockstep.cli.internal.output.ReportJson;
import dev.lockstep.cli.internal.output.ShellWords;
import dev.lockstep.cli.internal.output.TraceFiles;
import dev.lockstep.conformance.Conformance;
import dev.lockstep.conformance.Mismatch;
import dev.lockstep.conformance.Report;
import dev.lockstep.conformance.Risk;
import dev.lockstep.conformance.Scope;
import dev.lockstep.conformance.tools.Device;
import dev.lockstep.conformance.tools.DeviceFamily;
import dev.lockstep.conformance.tools.Library;
import dev.lockstep.conformance.tools.results.DeviceLostException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What {@code conform} and {@code replay} share: choosing a device, and telling the result. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class TestOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--profile",
      paramLabel = "P",
      description = "The reference device. ${bundle:profiles}")
  private @Nullable String profile;

  @Option(
      names = "--allow",
      split = ",",
      paramLabel = "overwrite|irreversible",
      description = "What may be done to a device that is not disposable.")
  private List<Risk> risks = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to save failing traces (default: failures).")
  private Path folder = Path.of("failures");

  @Option(
      names = "--waive",
      split = ",",
      paramLabel = "RULES",
      description = "Report a mismatch against these rules as a known deviation, and go on.")
  private List<String> waived = new ArrayList<>();

  @Mixin private final HardwareOptions hardware = new HardwareOptions();
  @Mixin private final DeviceOptions device = new DeviceOptions();
  @Mixin private final Output output = new Output();
  @Mixin private final BackendOptions backend = new BackendOptions();

  boolean isOutside() {
    return device.isOutside();
  }

  DeviceOptions device() {
    return device;
  }

  /**
   * Reads and checks the user's own specification, if there is one, before any program is started.
   */
  SpecOption.Subject open(SpecOption option, Optional<Model> model, boolean guards) {
    try (ProgressLine progress = output.progress()) {
      return option.open(model, progress.watch(backend.checker()), guards).checked();
    }
  }

  /**
   * Tests a device, saves and prints what is found, and returns the exit code.
   *
   * @param usualProfile the reference device to take unless another is named
   */
  int run(
      DeviceFamily family,
      @Nullable String usualProfile,
      long seed,
      Scope scope,
      UnaryOperator<Conformance> choices,
      Function<Conformance, Report> how) {
    Report report = with(family, usualProfile, seed, scope, choices, how);
    Map<Mismatch, Path> files = save(report);
    output.print(
        out -> out.println(text(report, files)),
        () -> ReportJson.of(report, files),
        () ->
            List.of(
                JunitXml.of(
                    family + (Library.of(family).isBundled() ? " " + report.profile() : ""),
                    report)));
    return ExitCode.of(report).code();
  }

  boolean wantsScript() {
    return output.wantsScript();
  }

  /** Attaches a device, and does something with its test. */
  <T> T with(
      DeviceFamily family,
      @Nullable String usualProfile,
      long seed,
      Scope scope,
      UnaryOperator<Conformance> choices,
      Function<Conformance, T> how) {
    if (isOutside() && profile != null) {
      throw new ParameterException(
          command.commandLine(), "--profile picks a reference device; any other tells its own");
    }
    UnaryOperator<Conformance> configured =
        test ->
            choices
                .apply(hardware.applyTo(test, device))
                .allowing(risks.toArray(Risk[]::new))
                .waiving(waived.toArray(String[]::new));
    requireValid(family, configured);
    try (ProgressLine progress = output.progress()) {
      if (isOutside()) {
        progress.logSteps();
      }
      return test(
          family,
          () -> device.attachOr(family, profile == null ? usualProfile : profile, seed, scope),
          test ->
              how.apply(
                  configured.apply(
                      StateFolder.keeping(
                          progress.watch(test, backend.checker()), device, progress))));
    }
  }

  /** Bad arguments are refused before any device is started. */
  private void requireValid(DeviceFamily family, UnaryOperator<Conformance> configured) {
    try {
      Objects.requireNonNull(
          configured.apply(family.lost(new IllegalStateException("not attached"))));
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), String.valueOf(e.getMessage()), e);
    }
  }

  /** A device that fails as it is attached is reported like one that fails later. */
  private static <T> T test(
      DeviceFamily family, Supplier<Device<?>> attach, Function<Conformance, T> how) {
    try (Device<?> attached = attach.get()) {
      return how.apply(family.test(attached));
    } catch (DeviceLostException e) {
      return how.apply(family.lost(e));
    }
  }

  private Map<Mismatch, Path> save(Report report) {
    Map<Mismatch, Path> files = new LinkedHashMap<>();
    for (Mismatch mismatch :
        Stream.concat(report.mismatches().stream(), report.deviations().stream()).toList()) {
      try {
        files.put(mismatch, TraceFiles.save(folder, mismatch));
      } catch (IOException e) {
        command
            .commandLine()
            .getErr()
            .println("lockstep: cannot save a trace in " + folder + ": " + e);
      }
    }
    return files;
  }

  private String text(Report report, Map<Mismatch, Path> files) {
    StringBuilder allowed = new StringBuilder();
    risks.forEach(risk -> allowed.append(" --allow ").append(risk));
    allowed.append(hardware.arguments());
    BundledModels.replacement()
        .ifPresent(copy -> allowed.append(" --specs ").append(ShellWords.quote(copy.toString())));
    String text = report.toString();
    for (Map.Entry<Mismatch, Path> file : files.entrySet()) {
      String again =
          "lockstep replay "
              + ShellWords.quote(file.getValue().toString())
              + allowed
              + " "
              + device.arguments();
      text =
          text.replace(
              file.getKey() + "\n", file.getKey() + " Run it again: " + again.strip() + "\n");
    }
    return text;
  }
}
