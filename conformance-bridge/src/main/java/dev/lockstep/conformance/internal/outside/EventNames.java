package dev.lockstep.conformance.internal.outside;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The names of events in the device protocol and on the command line, such as power-cycle. */
public final class EventNames {
  private EventNames() {}

  /** Returns an event's name. */
  public static String of(Enum<?> event) {
    return event.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the names of events, in the order of their declaration. */
  public static <E extends Enum<E>> List<String> of(Set<E> events) {
    return events.stream().sorted().map(EventNames::of).toList();
  }

  /** Returns the event with a name, if it is among {@code events}. */
  public static <E extends Enum<E>> Optional<E> find(Set<E> events, String name) {
    return events.stream().filter(event -> of(event).equals(name)).findFirst();
  }

  /** Returns the events of a family that are named. Other names are ignored. */
  public static <E extends Enum<E>> Set<E> known(Class<E> family, Collection<String> names) {
    Set<E> events = EnumSet.allOf(family);
    events.removeIf(event -> !names.contains(of(event)));
    return Collections.unmodifiableSet(events);
  }
}
