package dev.lockstep.cli;

import dev.lockstep.cli.internal.device.SpecOption;
import dev.lockstep.cli.internal.output.ExitCode;
import dev.lockstep.cli.internal.output.Output;
import dev.lockstep.conformance.tools.Library;
import dev.lockstep.conformance.tools.audit.Audit;
import dev.lockstep.conformance.tools.results.AuditReport;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lockstep audit}. */
@Command(
    name = "audit",
    description = {
      "Judges a Linux NVMe trace, a recorded exchange of the device protocol, or a log of your own code.",
      "It names the device's wrong answers and the host's mistakes, by line."
    },
    footer = {
      "  lockstep audit trace.txt                        A trace from ftrace",
      "  lockstep audit trace.txt --mark 40:power-cycle  With what the trace hides",
      "  lockstep audit run.jsonl --spec Gate.tla        JSON lines or ITF, by your specification",
      "  zcat session.log.gz | lockstep audit -          From standard input"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class AuditCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "LOG", description = "The log, or - for standard input.")
  private Path log;

  @Option(
      names = "--mark",
      paramLabel = "LINE:WHAT",
      description =
          "Something that happened just before a line: reset, subsystem-reset, power-cycle, or"
              + " 'read bp0' or 'read bp1' through the registers. Add nvmeN for one controller. In the"
              + " log itself, write a line '# lockstep: WHAT'.")
  private List<String> marks = new ArrayList<>();

  @Option(
      names = "--shared",
      paramLabel = "nvmeN,nvmeM",
      description = "Controllers that share their Boot Partitions.")
  private List<String> shared = new ArrayList<>();

  @Option(
      names = "--nothing-hidden",
      description =
          "Every reset, power cycle, register read and sharing is marked, so that an unmarked one"
              + " excuses nothing.")
  private boolean nothingHidden;

  @Option(
      names = "--profile",
      paramLabel = "P",
      description =
          "What Identify Controller would say: features, shared, multi-domain, rpmb or both"
              + " (default: any that fits the log).")
  private @Nullable String profile;

  @Option(
      names = "--waive",
      split = ",",
      paramLabel = "RULES",
      description = "Report a breach of these rules, as in HOST-3,WP-1*, but do not fail for it.")
  private List<String> waived = new ArrayList<>();

  @Mixin private final SpecOption own = new SpecOption();
  @Mixin private final Output output = new Output();
  @Mixin private final BackendOptions backend = new BackendOptions();

  @Override
  public Integer call() {
    if (own.isGiven()
        && !(marks.isEmpty()
            && waived.isEmpty()
            && shared.isEmpty()
            && !nothingHidden
            && profile == null)) {
      throw bad(
          "--mark, --shared, --nothing-hidden, --waive and --profile are for the bundled families, not for --spec");
    }
    try (SpecOption.Subject subject = own.open(backend.checker())) {
      return tell(
          read(
              subject
                  .own()
                  .<Judge>map(specification -> specification::audit)
                  .orElseGet(this::bundled)),
          subject.library());
    }
  }

  private interface Judge {
    AuditReport of(InputStream log) throws IOException;
  }

  private Judge bundled() {
    Audit audit = new Audit(backend.checker(), profile());
    try {
      waived.forEach(audit::waive);
    } catch (IllegalArgumentException e) {
      throw bad(String.valueOf(e.getMessage()));
    }
    Map<Long, List<String>> byLine = marks(audit);
    return in -> audit.of(in, byLine, nothingHidden);
  }

  private int tell(AuditReport report, Library library) {
    AuditText text = new AuditText(library);
    output.print(
        out -> text.print(report, out),
        () -> AuditJson.of(report, text),
        () -> List.of(text.junit("audit " + log, report)));
    if (report.mismatches().total() + report.hostFindings().total() > 0) {
      return ExitCode.VIOLATION.code();
    }
    return (report.problem().isPresent() ? ExitCode.NO_VERDICT : ExitCode.AS_EXPECTED).code();
  }

  private AuditReport read(Judge judge) {
    try {
      if (log.toString().equals("-")) {
        return judge.of(System.in);
      }
      try (InputStream in = Files.newInputStream(log)) {
        return judge.of(in);
      }
    } catch (NoSuchFileException e) {
      throw bad("cannot read " + log + ": there is no such file");
    } catch (AccessDeniedException e) {
      throw bad("cannot read " + log + ": permission is denied");
    } catch (IOException e) {
      throw bad("cannot read " + log + ": " + e.getMessage());
    }
  }

  private Optional<String> profile() {
    Optional<String> name = Optional.ofNullable(profile).map(text -> text.toLowerCase(Locale.ROOT));
    List<String> known = Audit.profiles();
    if (name.isPresent() && !known.contains(name.get())) {
      throw bad("--profile takes one of " + String.join(", ", known) + ", not '" + profile + "'");
    }
    return name;
  }

  private Map<Long, List<String>> marks(Audit audit) {
    Map<Long, List<String>> byLine = new HashMap<>();
    for (String names : shared) {
      if (!audit.isMark("shared " + names)) {
        throw bad("--shared takes two or more controllers, as in nvme0,nvme1");
      }
      byLine.computeIfAbsent(0L, line -> new ArrayList<>()).add("shared " + names);
    }
    for (String mark : marks) {
      String[] parts = mark.split(":", 2);
      if (parts.length < 2 || !parts[0].matches("\\d{1,18}") || !audit.isMark(parts[1])) {
        throw bad("'" + mark + "' is not a line number, a colon and one of: " + audit.markForms());
      }
      byLine.computeIfAbsent(Long.valueOf(parts[0]), line -> new ArrayList<>()).add(parts[1]);
    }
    return byLine;
  }

  private ParameterException bad(String why) {
    return new ParameterException(spec.commandLine(), why);
  }
}
