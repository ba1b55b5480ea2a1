package dev.lockstep.conformance.tools.explain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.tools.Library;
import dev.lockstep.conformance.tools.results.Diagram;
import dev.lockstep.conformance.tools.results.WordedGraph;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The diagrams, against what the standards say. */
class ViewsTest {
  private static final Views VIEWS = Library.bundled().views(Bundled.CHECKER);
  private static final List<Diagram> ALL =
      Stream.of("nvme", "tape").flatMap(family -> VIEWS.diagrams(family).stream()).toList();

  private static Diagram diagram(String id) {
    return ALL.stream().filter(each -> each.id().equals(id)).findFirst().orElseThrow();
  }

  private static List<String> moves(String id) {
    Diagram diagram = diagram(id);
    return diagram.effects().stream()
        .filter(effect -> effect.from() != effect.to())
        .map(
            effect ->
                String.join(
                    " | ",
                    diagram.nodes().get(effect.from()).name(),
                    effect.command() + (effect.open() ? "?" : ""),
                    diagram.nodes().get(effect.to()).name()))
        .toList();
  }

  @Test
  void setFeaturesHasTheTransitionsOfTheStandard() {
    assertThat(moves("nvme-protection-features"))
        .containsExactlyInAnyOrder(
            "Locked | Unlock | Unlocked",
            "Locked | Lock until power cycle | Locked Until Power Cycle",
            "Unlocked | Lock | Locked",
            "Unlocked | Power cycle | Locked",
            "Unlocked | Lock until power cycle | Locked Until Power Cycle",
            "Locked Until Power Cycle | Power cycle | Locked");
    assertThat(diagram("nvme-protection-features").nodes())
        .filteredOn(node -> node.tone() == Diagram.Tone.WRITABLE)
        .map(Diagram.Node::name)
        .containsExactly("Unlocked");
  }

  @Test
  void aResetLocksUnderRpmb() {
    assertThat(moves("nvme-protection-both"))
        .filteredOn(move -> move.contains("Reset"))
        .containsExactly("Unlocked, under RPMB | Reset | Locked, under RPMB");
  }

  @Test
  void anOpenPointIsShownAsAChoice() {
    assertThat(moves("tape-assocwp"))
        .contains(
            "Mounted, AssocWP = 1 | Reset? | Mounted, AssocWP = 0",
            "Mounted, AssocWP = 1 | Power cycle | Mounted, AssocWP = 0");
  }

  @Test
  void nothingLeadsBackFromPermanentProtection() {
    assertThat(moves("tape-permwp"))
        .filteredOn(move -> move.matches("[^|]*PermWP (= 1|recorded) .*"))
        .isNotEmpty()
        .allMatch(move -> move.matches(".*PermWP (= 1|recorded)"));
  }

  @Test
  void theControlPageCanBeSteppedThroughInWords() {
    WordedGraph graph =
        VIEWS.worded().stream().flatMap(device -> device.graphs().stream()).toList().stream()
            .filter(each -> each.model().equals("tape/control"))
            .findFirst()
            .orElseThrow();
    int column = graph.variables().indexOf("SWP in page 0Ah");

    assertThat(graph.states().stream().map(state -> state.get(column)).distinct())
        .containsExactlyInAnyOrder("not set", "current", "saved", "current + saved");
    assertThat(graph.requests())
        .filteredOn(request -> request.columns().toString().contains("0Ah"))
        .hasSize(6);
  }

  @Test
  void everyDiagramIsSmallAndHasAWayIntoEachState() {
    assertThat(ALL)
        .allSatisfy(
            diagram -> {
              assertThat(diagram.nodes())
                  .hasSizeBetween(3, 6)
                  .filteredOn(Diagram.Node::initial)
                  .hasSize(1);
              assertThat(diagram.arrows())
                  .map(Diagram.Arrow::to)
                  .containsAll(IntStream.range(1, diagram.nodes().size()).boxed().toList());
            });
  }
}
