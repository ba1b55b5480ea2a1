package dev.lockstep.conformance.specs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.internal.adapter.Finding;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.family.Families;
import dev.lockstep.conformance.tools.results.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The parts of the manual between "generated" comments come from the catalogue and the models. Run
 * with -Dlockstep.rewrite to bring them up to date.
 */
@Tag("thorough")
class ManualTest {
  private static final Pattern GENERATED =
      Pattern.compile("(<!-- generated: (\\S+) (\\S+) -->\n).*?(<!-- end -->)", Pattern.DOTALL);

  @ParameterizedTest
  @ValueSource(strings = {"rules.md", "findings.md"})
  void isUpToDate(String name) throws IOException {
    Path page = Path.of("..", "docs", name);
    String text = Files.readString(page);
    String fresh =
        GENERATED
            .matcher(text)
            .replaceAll(
                m ->
                    Matcher.quoteReplacement(
                        m.group(1) + part(m.group(2), m.group(3)) + m.group(4)));
    if (System.getProperty("lockstep.rewrite") != null) {
      Files.writeString(page, fresh);
    }

    assertThat(Files.readString(page)).containsPattern(GENERATED).isEqualTo(fresh);
    assertThat(Catalogue.bundled().all())
        .filteredOn(rule -> (rule.kind() == Rule.Kind.FINDING) == name.equals("findings.md"))
        .allMatch(rule -> fresh.contains(rule.text()));
  }

  private static String part(String kind, String argument) {
    return kind.equals("rules") ? table(argument) : finding(Catalogue.bundled().get(argument));
  }

  private static String table(String prefix) {
    return "| Id | Level | Rule | Source | Stated by |\n|---|---|---|---|---|\n"
        + Catalogue.bundled().all().stream()
            .filter(rule -> rule.id().startsWith(prefix + "-"))
            .map(
                rule ->
                    String.join(
                            " | ",
                            "| " + rule.id(),
                            rule.level().toString(),
                            rule.text(),
                            rule.source(),
                            stated(rule))
                        + " |\n")
            .collect(Collectors.joining());
  }

  private static String stated(Rule rule) {
    List<String> names = new ArrayList<>();
    rule.properties().forEach(name -> names.add("`" + name + "`"));
    rule.assertions().forEach(name -> names.add("Alloy `" + name + "`"));
    return String.join(", ", names);
  }

  private static String finding(Rule rule) {
    StringBuilder text = new StringBuilder("**" + rule.text() + ".** (" + rule.source() + ")\n");
    for (Finding finding :
        Stream.concat(
                Families.all().stream().flatMap(family -> family.findings().stream()),
                Stream.of(FindingsTest.TAPE))
            .toList()) {
      if (finding.id().equals(rule.id())) {
        List<String> trace = finding.describe(Bundled.results(finding.model()).get(0));
        text.append("\n```\n").append(String.join("\n", trace)).append("\n```\n");
      }
    }
    return text.toString();
  }
}
