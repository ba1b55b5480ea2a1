package dev.lockstep.conformance.internal.script;

import dev.lockstep.conformance.internal.device.Hazard;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/**
 * What a statement sends, and what must be known about it beforehand.
 *
 * @param <H> the host that sends it
 * @param needs the abilities that the device must have, as {@link Host#abilities} names them
 * @param answered false for an event
 * @param send sends it to a port
 */
public record Action<H>(
    Set<Hazard> hazards,
    List<String> needs,
    boolean answered,
    BiFunction<H, Integer, Outcome> send) {

  public static <H> Action<H> of(Set<Hazard> hazards, BiFunction<H, Integer, Outcome> send) {
    return new Action<>(hazards, List.of(), true, send);
  }

  public static <H> Action<H> event(Enum<?> event, Set<Hazard> hazards, ObjIntConsumer<H> cause) {
    return new Action<>(
        hazards,
        List.of(Host.ability(event)),
        false,
        (host, port) -> {
          cause.accept(host, port);
          return Outcome.NONE;
        });
  }

  public Action<H> needing(String ability) {
    List<String> more = Stream.concat(needs.stream(), Stream.of(ability)).toList();
    return new Action<>(hazards, more, answered, send);
  }

  /** Returns this for any host, which must turn out to be of a type. */
  Action<Host> on(Class<H> type) {
    return new Action<>(
        hazards, needs, answered, (host, port) -> send.apply(type.cast(host), port));
  }
}
