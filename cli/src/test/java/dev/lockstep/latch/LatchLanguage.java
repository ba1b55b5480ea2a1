package dev.lockstep.latch;

import dev.lockstep.conformance.internal.device.Hazard;
import dev.lockstep.conformance.internal.script.Action;
import dev.lockstep.conformance.internal.script.Arguments;
import dev.lockstep.conformance.internal.script.Host;
import dev.lockstep.conformance.internal.script.Language;
import dev.lockstep.conformance.internal.script.Outcome;
import dev.lockstep.conformance.internal.script.Verb;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

final class LatchLanguage extends Language {
  static final class LatchHost extends Host {
    private final Latch device;

    LatchHost(Latch device) {
      this.device = device;
    }

    @Override
    public int ports() {
      return 1;
    }

    @Override
    public Set<String> abilities() {
      return Set.of(ability(Latch.FACTORY_RESET));
    }

    @Override
    public void begin() {
      send(Latch.FACTORY_RESET);
    }

    Outcome send(String op) {
      String result = device.send(op);
      show(new LatchObserver.Seen(0, op, result));
      return Outcome.of(result);
    }
  }

  LatchLanguage() {
    super(
        LatchHost.class,
        Stream.of("lock", "unlock", "flip", "read").map(LatchLanguage::verb).toList(),
        "0|1");
  }

  @Override
  public Optional<String> field(String name, Arguments words) {
    return Optional.empty();
  }

  @Override
  public Predicate<String> status(String word) {
    return Arguments.choice(word, LatchProtocol.RESULTS)::equals;
  }

  @Override
  public boolean succeeded(Outcome outcome) {
    return !outcome.status().equals("refused");
  }

  private static Verb<LatchHost> verb(String op) {
    return new Verb<>(
        op, "Sends " + op, arguments -> Action.of(Hazard.NONE, (host, port) -> host.send(op)));
  }
}
