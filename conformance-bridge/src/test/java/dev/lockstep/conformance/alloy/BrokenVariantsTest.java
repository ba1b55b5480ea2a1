package dev.lockstep.conformance.alloy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Model;
import dev.lockstep.check.Result;
import dev.lockstep.check.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every Alloy assertion that is expected to hold can also fail. */
@Tag("thorough")
class BrokenVariantsTest {
  private record Breakage(String assertion, Variant variant) {}

  @ParameterizedTest
  @MethodSource("breakages")
  void theVariantViolatesTheAssertion(Breakage breakage, @TempDir Path folder) throws IOException {
    Variant variant = breakage.variant();
    Path copy = Files.writeString(folder.resolve("variant.als"), variant.text());

    Result result = Checker.create().check(Model.alloy(copy), breakage.assertion());

    assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.COUNTEREXAMPLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nvme/protection",
        "nvme/sharing",
        "nvme/update",
        "tape/volumes",
        "namespace/states"
      })
  void everyAssertionThatHoldsHasAVariant(String model) throws IOException {
    AlloyFile file = new AlloyFile(AlloyFile.text(model));
    List<String> checked = file.commands().stream().filter(c -> c.check).map(c -> c.label).toList();
    List<String> holding =
        file.commands().stream().filter(c -> c.check && c.expects != 1).map(c -> c.label).toList();

    assertThat(checked).containsAll(file.assertions());
    assertThat(breakages())
        .filteredOn(breakage -> breakage.variant().model().equals(model))
        .extracting(Breakage::assertion)
        .hasSameElementsAs(holding);
  }

  @Test
  void aVariantThatWouldChangeNothingIsRefused() {
    Variant variant =
        new Variant("nvme/protection", "read", "answer[NotSaveable]", "answer[Success]");

    assertThatIllegalArgumentException().isThrownBy(variant::text);
  }

  static List<Breakage> breakages() throws IOException {
    List<Breakage> breakages = new ArrayList<>();
    try (InputStream table = BrokenVariantsTest.class.getResourceAsStream("broken-variants.txt")) {
      for (String line : new String(table.readAllBytes(), UTF_8).lines().toList()) {
        if (!line.isBlank() && !line.startsWith("#")) {
          String[] cells = line.split(" \\| ");
          breakages.add(
              new Breakage(cells[1], new Variant(cells[0], cells[2], cells[3], cells[4])));
        }
      }
    }
    return breakages;
  }
}
