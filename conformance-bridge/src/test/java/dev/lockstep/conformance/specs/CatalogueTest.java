package dev.lockstep.conformance.specs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Model;
import dev.lockstep.check.Result;
import dev.lockstep.check.Verdict;
import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.tools.Library;
import dev.lockstep.conformance.tools.explain.Formulas;
import dev.lockstep.conformance.tools.results.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The bundled models give their recorded results, and the catalogue agrees with them. */
@Tag("thorough")
class CatalogueTest {
  private static final String NAMED_FOR_AN_ID = "[A-Z]+\\d+_.*";

  static Stream<String> models() {
    return BundledModels.load().all().stream().map(Model::name);
  }

  @ParameterizedTest
  @MethodSource("models")
  void isAsRecorded(String model) {
    assertThat(Bundled.results(model)).isNotEmpty().allMatch(Result::asExpected);
  }

  @Test
  void everyEntryIsStatedByAProperty() {
    assertThat(Catalogue.bundled().all())
        .allMatch(rule -> !rule.properties().isEmpty() || rule.id().equals("F-6"));
    assertThat(Catalogue.bundled().get("F-6").assertions()).isNotEmpty();
  }

  @Test
  void itListsExactlyThePropertiesAndAssertionsThatAreChecked() {
    List<String> checked = new ArrayList<>();
    Formulas formulas = Library.bundled().formulas();
    BundledModels.load().all().forEach(model -> checked.addAll(formulas.checkedBy(model)));
    for (Result result : models().flatMap(model -> Bundled.results(model).stream()).toList()) {
      result.command().filter(c -> result.verdict() != Verdict.INSTANCE).ifPresent(checked::add);
    }
    List<String> listed = new ArrayList<>();
    for (Rule rule : Catalogue.bundled().all()) {
      listed.addAll(rule.properties());
      listed.addAll(rule.assertions());
    }

    assertThat(checked).containsAll(listed);
    assertThat(listed)
        .containsAll(checked.stream().filter(n -> n.matches(NAMED_FOR_AN_ID)).toList());
  }
}
