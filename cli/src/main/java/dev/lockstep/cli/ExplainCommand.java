package dev.lockstep.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.check.Checker;
import dev.lockstep.cli.internal.device.SpecOption;
import dev.lockstep.cli.internal.output.ExitCode;
import dev.lockstep.cli.internal.output.ProgressLine;
import dev.lockstep.conformance.tools.Library;
import dev.lockstep.conformance.tools.explain.Producers;
import dev.lockstep.conformance.tools.results.Example;
import dev.lockstep.conformance.tools.results.Formula;
import dev.lockstep.conformance.tools.results.Rule;
import dev.lockstep.conformance.tools.results.StatusCode;
import dev.lockstep.conformance.tools.text.Nearest;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lockstep explain}. */
@Command(
    name = "explain",
    description = {
      "Explains a rule, open point or finding: its source, its formulas and its shortest example.",
      "Given a status, it names the rules that produce it. Given nothing, it lists the ids."
    },
    footer = {
      "  lockstep explain wp-8          A rule",
      "  lockstep explain 0x411e        An NVMe status; also 1/1E or 16670",
      "  lockstep explain 7/27/04       SCSI sense",
      "  lockstep explain rpmb 05       An RPMB result",
      "  lockstep explain reset locked  The entries with these words",
      "  lockstep explain --spec Gate.tla Push"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExplainCommand implements Callable<Integer> {
  enum Format {
    TEXT,
    JSON
  }

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "ID|STATUS|WORD", description = "What to explain.")
  private List<String> words = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "text|json",
      description = "The form of the answer (default: text).")
  private Format format = Format.TEXT;

  @Mixin private final SpecOption own = new SpecOption();
  @Mixin private final BackendOptions backend = new BackendOptions();

  private Library library;

  ExplainCommand() {
    this(Library.bundled());
  }

  /** Takes what to explain, unless {@code --spec} is given. */
  ExplainCommand(Library library) {
    this.library = library;
  }

  @Override
  public Integer call() {
    try (SpecOption.Subject subject = withChecker(checker -> own.open(checker).checked())) {
      library = own.isGiven() ? subject.library() : library;
      return explain();
    }
  }

  private int explain() {
    String asked = String.join(" ", words).strip();
    List<Rule> rules = library.rules();
    Optional<Rule> entry =
        rules.stream()
            .filter(rule -> rule.id().equals(asked))
            .findFirst()
            .or(
                () ->
                    rules.stream().filter(rule -> bare(rule.id()).equals(bare(asked))).findFirst());
    List<StatusCode> statuses =
        library.isBundled() && entry.isEmpty() ? statuses(asked) : List.of();
    if (entry.isPresent()) {
      Rule rule = entry.get();
      List<Formula> formulas = library.formulas().of(rule);
      List<Example> examples = withChecker(checker -> library.examples(checker).of(rule));
      print(
          ExplainText.entry(rule, formulas, examples, library.isBundled() ? "specs/" : ""),
          ExplainJson.entry(rule, formulas, examples));
    } else if (!statuses.isEmpty()) {
      Map<StatusCode, Producers> readings = new LinkedHashMap<>();
      statuses.forEach(
          status -> readings.put(status, withChecker(checker -> Producers.of(status, checker))));
      print(ExplainText.statuses(readings), ExplainJson.statuses(readings));
    } else {
      List<Rule> found = search(asked);
      print(ExplainText.list(found), ExplainJson.list(found));
    }
    return ExitCode.AS_EXPECTED.code();
  }

  /** Words that some rules have list those rules, even if they are also the name of a status. */
  private List<StatusCode> statuses(String asked) {
    List<StatusCode> read = Producers.parse(asked);
    return read.isEmpty() && having(asked).isEmpty() ? Producers.named(asked) : read;
  }

  private List<Rule> having(String asked) {
    List<String> wanted = List.of(asked.toLowerCase(Locale.ROOT).split("\\s+", -1));
    return library.rules().stream()
        .filter(
            rule -> {
              String text = rule.id() + " " + rule.subject() + " " + rule.text();
              return wanted.stream().allMatch(text.toLowerCase(Locale.ROOT)::contains);
            })
        .toList();
  }

  private <T> T withChecker(Function<Checker, T> work) {
    try (ProgressLine progress = ProgressLine.on(spec.commandLine().getErr())) {
      return work.apply(progress.watch(backend.checker()));
    }
  }

  /** Returns an id without its case, its hyphen and its leading zeros. */
  private static String bare(String id) {
    return id.toUpperCase(Locale.ROOT).replaceFirst("^([A-Z]+)[\\p{Pd}_ ]?0*(?=\\d)", "$1");
  }

  private List<Rule> search(String asked) {
    List<Rule> all = library.rules();
    List<Rule> found = having(asked);
    if (all.isEmpty()) {
      throw new ParameterException(spec.commandLine(), "the specification names no rule");
    }
    if (found.isEmpty()) {
      String advice =
          library.isBundled() && asked.matches("(?is)(\\d|rpmb|result).*|.*[:(].*")
              ? "write a status as 0x411e, 1/1E, 16670, 7/27/04 or rpmb 05"
              : asked.strip().contains(" ")
                  ? "no entry has all these words, so try fewer"
                  : "the nearest id is " + Nearest.to(asked, all.stream().map(Rule::id).toList());
      throw new ParameterException(
          spec.commandLine(),
          "'" + asked.replaceAll("\\p{C}", "?") + "' is no id or status; " + advice);
    }
    return found;
  }

  private void print(List<String> text, JsonNode json) {
    PrintWriter out = spec.commandLine().getOut();
    if (format == Format.JSON) {
      out.println(json.toPrettyString());
    } else {
      text.forEach(out::println);
    }
  }
}
