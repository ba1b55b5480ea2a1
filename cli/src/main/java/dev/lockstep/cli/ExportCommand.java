package dev.lockstep.cli;

import dev.lockstep.check.Checker;
import dev.lockstep.cli.internal.device.DeviceOptions;
import dev.lockstep.cli.internal.device.FamilyArguments;
import dev.lockstep.cli.internal.device.SpecOption;
import dev.lockstep.cli.internal.output.ExitCode;
import dev.lockstep.cli.internal.output.OutputFolder;
import dev.lockstep.cli.internal.output.ProgressLine;
import dev.lockstep.cli.internal.report.Dot;
import dev.lockstep.cli.internal.report.Svg;
import dev.lockstep.conformance.Scope;
import dev.lockstep.conformance.Suite;
import dev.lockstep.conformance.tools.Device;
import dev.lockstep.conformance.tools.DeviceFamily;
import dev.lockstep.conformance.tools.Library;
import dev.lockstep.conformance.tools.export.GeneratedSuite;
import dev.lockstep.conformance.tools.export.VectorGenerator;
import dev.lockstep.conformance.tools.results.DeviceLostException;
import dev.lockstep.conformance.tools.results.Diagram;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lockstep export}. */
@Command(
    name = "export",
    description = {
      "Writes the suites as byte-level vectors and as traces, and the state machines as diagrams.",
      "The suites follow the reference, or a device of yours that has the factory-reset event."
    },
    footer = {
      "  lockstep export                               Everything, for both families",
      "  lockstep export nvme --profile all --kind vectors",
      "  lockstep export --spec Gate.tla",
      "  lockstep export tape --kind svg,dot --out docs",
      "  lockstep export nvme --kind vectors -- ./my-device"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExportCommand implements Callable<Integer> {
  private static final int MOST_WALKS = 10_000;

  enum Kind {
    VECTORS,
    ITF,
    DOT,
    SVG
  }

  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "${bundle:families}|SPEC.tla",
      completionCandidates = FamilyArguments.class,
      description = "The family (default: all), or a specification of your own.")
  @SuppressWarnings(
      "UnusedVariable") // It may be the first word of a program, so DeviceOptions reads it.
  private @Nullable String first;

  @Mixin private final SpecOption own = new SpecOption();

  @Option(names = "--out", paramLabel = "DIR", description = "Where to write (default: export).")
  private Path folder = Path.of("export");

  @Option(
      names = "--kind",
      split = ",",
      paramLabel = "vectors|itf|dot|svg",
      description = "What to write (default: all of them).")
  private Set<Kind> kinds = EnumSet.allOf(Kind.class);

  @Option(
      names = "--profile",
      paramLabel = "P",
      description = "The reference device, or all. ${bundle:profiles}")
  private @Nullable String profile;

  @Option(
      names = "--suite",
      paramLabel = "quick|full",
      description = "Write what this suite must cover (default: quick).")
  private Suite suite = Suite.QUICK;

  @Option(
      names = "--walks",
      paramLabel = "N",
      description = "Add about this many random walks (default: ${DEFAULT-VALUE}).")
  private int walks = VectorGenerator.USUAL_WALKS;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides the concrete bytes and the walks (default: 0).")
  private long seed;

  @Option(names = "--force", description = "Replace files that have other contents.")
  private boolean force;

  @Mixin private final DeviceOptions device = new DeviceOptions();
  @Mixin private final BackendOptions backend = new BackendOptions();

  private @Nullable DeviceFamily family;
  private final List<String> summary = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    Optional<String> name = device.firstParameter();
    try (SpecOption.Subject subject =
        own.open(own.model(name), backend.checker(), true).checked()) {
      family =
          subject
              .family()
              .or(() -> name.map(unused -> FamilyArguments.named(name, spec.commandLine())))
              .orElse(null);
      return export();
    }
  }

  private int export() throws IOException {
    CommandLine command = spec.commandLine();
    if (suite == Suite.GENTLE) {
      throw new ParameterException(command, "--suite takes quick or full here");
    }
    require(walks >= 0 && walks <= MOST_WALKS, "--walks must be from 0 to " + MOST_WALKS);
    require(
        family != null
            || (!command.getParseResult().originalArgs().contains("--")
                && Stream.of("--device", "--event", "--volumes")
                    .noneMatch(command.getParseResult()::hasMatchedOption)),
        "say whether the device is " + String.join(" or ", new FamilyArguments()));
    boolean outside = family != null && device.isOutside();
    require(
        !outside || profile == null, "--profile picks a reference device; any other tells its own");
    require(!outside || hasSuites(), "a device decides only vectors and traces, not diagrams");
    List<DeviceFamily> families = families();
    try (OutputFolder out = new OutputFolder(folder, force, command);
        ProgressLine progress =
            new ProgressLine(command.getErr(), Boolean.getBoolean("lockstep.terminal"))) {
      Checker checker = backend.checker().withProgress(work -> progress.show("Checking ", work));
      for (DeviceFamily each : families) {
        if (hasSuites()) {
          progress.show("Exporting " + each);
          suites(each, outside, checker, out);
        }
        if (kinds.contains(Kind.DOT) || kinds.contains(Kind.SVG)) {
          diagrams(each, checker, out);
        }
      }
      out.publish();
    } catch (VectorGenerator.Unsound e) {
      command.getErr().println("lockstep: nothing was written, since " + e.getMessage());
      return ExitCode.VIOLATION.code();
    } catch (DeviceLostException e) {
      command.getErr().println("lockstep: nothing was written. " + e.getMessage());
      return ExitCode.NO_VERDICT.code();
    }
    summary.forEach(command.getOut()::println);
    return ExitCode.AS_EXPECTED.code();
  }

  private boolean hasSuites() {
    return kinds.contains(Kind.VECTORS) || kinds.contains(Kind.ITF);
  }

  /** Returns the chosen families that have the chosen profile. */
  private List<DeviceFamily> families() {
    List<DeviceFamily> named = family == null ? DeviceFamily.all() : List.of(family);
    List<DeviceFamily> chosen = named.stream().filter(each -> !profiles(each).isEmpty()).toList();
    String known =
        named.stream().flatMap(each -> each.profiles().stream()).collect(Collectors.joining(", "));
    require(!chosen.isEmpty(), "there is no profile '" + profile + "'; choose from all, " + known);
    return chosen;
  }

  private List<String> profiles(DeviceFamily of) {
    String wanted = Objects.requireNonNullElse(profile, of.profiles().get(0));
    return of.profiles().stream()
        .filter(name -> wanted.equalsIgnoreCase("all") || wanted.equalsIgnoreCase(name))
        .toList();
  }

  private void suites(DeviceFamily of, boolean outside, Checker checker, OutputFolder out)
      throws IOException {
    for (String name : outside ? of.profiles().subList(0, 1) : profiles(of)) {
      try (Device<?> followed =
          outside ? device.attach(of) : of.reference(name, seed, Scope.DEFAULT)) {
        suite(follow(followed), checker, out);
      }
    }
  }

  private VectorGenerator follow(Device<?> followed) {
    try {
      return followed.follow(seed);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    }
  }

  private void suite(VectorGenerator guide, Checker checker, OutputFolder out) throws IOException {
    GeneratedSuite journey = guide.travel(suite, walks, checker);
    if (kinds.contains(Kind.VECTORS)) {
      String name = "vectors/" + journey.name() + ".jsonl";
      try (Writer file = out.open(name)) {
        journey.vectors(file);
      }
      wrote(name, journey.size() + " vectors");
    }
    if (kinds.contains(Kind.ITF)) {
      String name = "traces/" + journey.name();
      journey.traces((run, itf) -> out.write(name + "/" + run + ".itf.json", itf));
      wrote(name, journey.size() + " traces");
    }
  }

  private void diagrams(DeviceFamily of, Checker checker, OutputFolder out) {
    List<Diagram> diagrams = Library.of(of).views(checker).diagrams(of.toString());
    for (Diagram diagram : diagrams) {
      if (kinds.contains(Kind.DOT)) {
        out.write("diagrams/" + diagram.id() + ".dot", Dot.of(diagram));
      }
      if (kinds.contains(Kind.SVG)) {
        out.write("diagrams/" + diagram.id() + ".svg", Svg.file(diagram));
      }
    }
    wrote("diagrams", diagrams.size() + " " + of + " state machines");
  }

  private void wrote(String name, String what) {
    summary.add(folder.resolve(name) + "  " + what);
  }

  private void require(boolean met, String otherwise) {
    if (!met) {
      throw new ParameterException(spec.commandLine(), otherwise);
    }
  }
}
