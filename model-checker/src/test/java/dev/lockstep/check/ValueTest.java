package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.check.internal.outcome.Decoder;
import dev.lockstep.check.internal.outcome.Encoder;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class ValueTest {
  private static final Value ONE = Value.of(1);
  private static final Value TWO = Value.of(2);

  @Test
  void eachValueHasOneForm() {
    assertThat(Value.function(Map.of(TWO, ONE, ONE, TWO))).isEqualTo(Value.seq(List.of(TWO, ONE)));
    assertThat(Value.function(Map.of(Value.of("a"), ONE)))
        .isEqualTo(Value.record(Map.of("a", ONE)));
    assertThat(Value.record(Map.of())).isEqualTo(Value.seq(List.of()));
    assertThat(Value.set(List.of(TWO, ONE, TWO))).hasToString("{1, 2}");
    assertThat(Value.record(Map.of("a b", ONE))).hasToString("(\"a b\" :> 1)");
    assertThatThrownBy(() -> new Value.Fn(new TreeMap<>(Map.of(ONE, ONE))))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void accessorsSayWhatIsWrong() {
    Value pair = Value.seq(List.of(TWO, ONE));

    assertThat(pair.apply(ONE)).isEqualTo(TWO);
    assertThatThrownBy(() -> pair.apply(Value.of(0)))
        .hasMessage("0 is not in the domain of <<2, 1>>");
    assertThatThrownBy(() -> pair.field("a")).hasMessage("<<2, 1>> has no field a");
    assertThatThrownBy(ONE::elements).hasMessage("1 is not a set or a sequence");
  }

  @Property(seed = "1")
  void theOrderIsTotalAndAgreesWithEquals(
      @ForAll("values") Value a, @ForAll("values") Value b, @ForAll("values") Value c) {
    assertThat(a.compareTo(b) == 0).isEqualTo(a.equals(b));
    assertThat(Integer.signum(a.compareTo(b))).isEqualTo(-Integer.signum(b.compareTo(a)));
    assertThat(a.compareTo(b) <= 0 && b.compareTo(c) <= 0 && a.compareTo(c) > 0).isFalse();
  }

  @Property(seed = "1")
  void encodingLosesNothing(@ForAll("values") Value value) {
    assertThat(new Decoder(Encoder.encode(out -> out.value(value))).value()).isEqualTo(value);
  }

  @Provide
  Arbitrary<Value> values() {
    return Arbitraries.recursive(
        () ->
            Arbitraries.of(
                Value.of(true),
                Value.of(false),
                ONE,
                TWO,
                Value.of("a"),
                Value.of("\"\\"),
                new Value.Atom("a")),
        inner ->
            Arbitraries.oneOf(
                inner,
                inner.list().ofMaxSize(2).map(Value::seq),
                inner.list().ofMaxSize(2).map(Value::set),
                Arbitraries.maps(inner, inner).ofMaxSize(2).map(Value::function)),
        2);
  }
}
