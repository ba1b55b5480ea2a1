package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.Model;
import dev.lockstep.check.Value;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The idioms of authors: each lets a correct implementation pass, and still fails a faulty one. */
@Tag("thorough")
class AuthorsModelsTest {
  private static Report run(String name, Supplier<UnaryOperator<Value>> implementations) {
    Driver driver =
        new Driver() {
          private UnaryOperator<Value> current;

          @Override
          public void restart() {
            current = implementations.get();
          }

          @Override
          public Value send(Value request) {
            return current.apply(request);
          }
        };
    return Conformance.of(Model.tla(Path.of("src/test/resources/replay", name + ".tla")), driver)
        .withChecker(Bundled.CHECKER)
        .withSuite(Suite.QUICK)
        .run();
  }

  private static boolean is(Value request, String op) {
    return request.field("op").asString().equals(op);
  }

  private static void assertOnlyTheSoundOnePasses(
      String name, Function<Boolean, UnaryOperator<Value>> faulty, int pairs, int steps) {
    Report sound = run(name, () -> faulty.apply(false));
    Report broken = run(name, () -> faulty.apply(true));

    assertThat(sound.verdict()).as("%s", sound).isEqualTo(Report.Verdict.CONFORMS);
    assertThat(sound.pairsCovered()).isEqualTo(pairs);
    assertThat(broken.mismatches().get(0).trace()).as("%s", broken).hasSize(steps);
  }

  @Test
  void symmetryIsNotApplied() {
    assertOnlyTheSoundOnePasses(
        "Sym",
        faulty -> {
          Set<String> on = new HashSet<>();
          return request -> {
            String name = faulty ? "both" : request.field("ns").asString();
            if (is(request, "set")) {
              on.add(name);
              return Value.of("done");
            }
            return Value.of(on.contains(name) ? "on" : "off");
          };
        },
        4 * 4,
        2);
  }

  @Test
  void aWalkEndsAtAConstraint() {
    assertOnlyTheSoundOnePasses(
        "Bounded",
        faulty -> {
          AtomicInteger count = new AtomicInteger();
          return request -> {
            if (is(request, "get")) {
              return Value.of(faulty ? count.get() % 2 : count.get());
            }
            count.incrementAndGet();
            return Value.of("ok");
          };
        },
        3 * 2,
        3);
  }

  @Test
  void aSilentStepMayHappenAtAnyTime() {
    assertOnlyTheSoundOnePasses(
        "Tau",
        faulty -> {
          AtomicInteger age = new AtomicInteger(2);
          return request -> {
            if (is(request, "write")) {
              age.set(0);
              return Value.of("done");
            }
            int looks = age.incrementAndGet();
            return Value.of(looks == 1 || (faulty && looks == 5));
          };
        },
        2 * 2,
        3);
  }
}
