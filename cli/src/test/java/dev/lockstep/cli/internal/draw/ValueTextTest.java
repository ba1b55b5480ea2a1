package dev.lockstep.cli.internal.draw;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ValueTextTest {
  private final Set<String> notes = new HashSet<>();

  @Test
  void aSmallValueReadsAsInTla() {
    Value value =
        Value.seq(
            List.of(
                numbers(),
                Value.record(Map.of("a", Value.of(true), "b", Value.seq(List.of()))),
                Value.record(Map.of("no name", Value.of("x"))),
                Value.function(Map.of(numbers(1, 2), new Value.Atom("p")))));

    assertThat(text(lines(value, value, 200))).containsExactly(value.toString());
    assertThat(notes).isEmpty();
  }

  @Test
  void aLineBreaksBetweenTheOutermostParts() {
    Value value = Value.record(Map.of("a", numbers(1, 2, 3), "b", numbers(4, 5, 6)));

    assertThat(text(lines(value, value, 30)))
        .containsExactly("[a |-> {1, 2, 3}, ", " b |-> {4, 5, 6}]");
  }

  @Test
  void newElementsAreMarkedAndALossShowsInTheBrackets() {
    assertThat(changed(lines(numbers(1, 2, 3), numbers(1, 3), 80))).containsExactly("2");
    assertThat(changed(lines(numbers(1), numbers(1, 3), 80))).containsExactly("{", "}");
  }

  @Test
  void aHugeFunctionKeepsWhatChanged() {
    Map<Value, Value> entries = new HashMap<>();
    IntStream.range(0, 100_000).forEach(key -> entries.put(Value.of(key), Value.of(0)));
    Value before = Value.function(entries);
    entries.put(Value.of(50_000), Value.of(7));

    List<Line> lines = lines(Value.function(entries), before, 1000);

    assertThat(text(lines).get(0)).endsWith("… 49,977 more … @@ 50000 :> 7 @@ … 49,999 more …)");
    assertThat(changed(lines)).containsExactly("7");
    assertThat(notes).singleElement().asString().startsWith("Abridged");
  }

  @Test
  void anElementOfASequenceHasItsIndexAfterAGap() {
    List<Value> elements = new ArrayList<>(Collections.nCopies(1000, Value.of(0)));
    Value before = Value.seq(elements);
    elements.set(999, Value.of(7));

    assertThat(text(lines(Value.seq(elements), before, 1000)).get(0))
        .endsWith("0, … 976 more …, 1000 :> 7>>");
  }

  @Test
  void aDeepValueIsAbridged() {
    Value value = Value.of(0);
    for (int depth = 0; depth < 1000; depth++) {
      value = Value.seq(List.of(value));
    }

    assertThat(String.join("", text(lines(value, value, 80)))).contains("… 1 more …");
  }

  @Test
  void aLongStringIsCutBetweenCharacters() {
    Value value = Value.of("😀".repeat(10_000));

    List<String> lines = text(lines(value, value, 20));

    assertThat(lines).hasSizeLessThan(50).allMatch(line -> line.matches("\"?😀{0,10}…?"));
    assertThat(notes).hasSize(1);
  }

  @Test
  void whatXmlForbidsOrNoOneCanSeeIsEscaped() {
    Value value = Value.of(new String(new char[] {0, 0x9B, 0x202E, 0xD800, 0xFFFF}));

    assertThat(text(lines(value, value, 80)))
        .containsExactly("\"\\u0000\\u009b\\u202e\\ud800\\uffff\"");
  }

  private List<Line> lines(Value value, Value before, int columns) {
    return ValueText.of(value, before, notes).lines(columns);
  }

  private static Value numbers(int... numbers) {
    return Value.set(IntStream.of(numbers).mapToObj(Value::of).toList());
  }

  private static List<String> text(List<Line> lines) {
    return lines.stream()
        .map(line -> line.spans().stream().map(Span::text).collect(joining()))
        .toList();
  }

  private static List<String> changed(List<Line> lines) {
    return lines.stream()
        .flatMap(line -> line.spans().stream())
        .filter(span -> span.tone() == Tone.CHANGED)
        .map(Span::text)
        .toList();
  }
}
