package dev.lockstep.conformance.internal.script;

import dev.lockstep.conformance.internal.device.CommandPath;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.monitor.Observer;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.tools.results.Judgement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The way from statements to one device. Whatever it sends, it shows to an observer. */
public abstract class Host {
  private final CommandPath path = CommandPath.open();

  private final List<Judgement> judgements = new ArrayList<>();
  private Optional<Observer> observer = Optional.empty();

  /** The state before the last exchange, or before those that led up to it. */
  private List<String> before = List.of();

  private int passedOver;
  private int leadingUp;

  protected Host() {}

  /** Returns the way that every command must take to the device. */
  public final CommandPath path() {
    return path;
  }

  /** Returns the name of the ability to bring about an event. */
  public static String ability(Enum<?> event) {
    return ability(EventNames.of(event));
  }

  /** Does the same for the event with a name. */
  public static String ability(String name) {
    return (name.matches("[aeiou].*") ? "an " : "a ") + name + " event";
  }

  /** Returns the number of controllers or initiators. */
  public abstract int ports();

  /** Returns what the device offers beside commands, which takes no command to find out. */
  public abstract Set<String> abilities();

  /** Returns why an action that needs something must not be sent, if so. */
  public Optional<String> lacks(String need) {
    return Permits.unless(
        abilities().contains(need), "it needs " + need + ", which the device does not offer");
  }

  /** Takes the namespace that the user has named, if its family has namespaces. */
  public void confineTo(int nsid) {}

  /** Returns whether commit actions 0 to 3 would reach firmware even on a disposable device. */
  public boolean hasRealFirmware() {
    return false;
  }

  /** Returns whether {@link #begin} found that a reset may lock what only a key unlocks. */
  public boolean mayBeUnlockedByKey() {
    return false;
  }

  /** Gives a disposable device a factory reset, and learns what commands need to know. */
  public abstract void begin();

  public void watchedBy(Observer watcher) {
    observer = Optional.of(watcher);
  }

  public List<String> state() {
    return observer.orElseThrow().state();
  }

  public final void show(Observed exchange) {
    leadingUp = passedOver;
    passedOver = 0;
    if (leadingUp == 0) {
      before = state();
    }
    Judgement own = observer.orElseThrow().observe(exchange);
    judgements.add(leadingUp == 0 ? own : asLast(own));
  }

  private Judgement asLast(Judgement own) {
    return new Judgement(
        own.verdict(),
        own.request() + ", last of " + (leadingUp + 1) + " commands",
        own.answer(),
        own.rules(),
        own.others(),
        state().stream().filter(fact -> !before.contains(fact)).toList(),
        own.note());
  }

  /** Leaves out of the report the last exchange, which was not wrong and leads up to the next. */
  public final void passOver() {
    judgements.remove(judgements.size() - 1);
    passedOver = leadingUp + 1;
  }

  /** Returns whether an answer since the last report was wrong, so that no more should be sent. */
  public final boolean hasMismatch() {
    return judgements.stream().anyMatch(one -> one.verdict() == Judgement.Verdict.MISMATCH);
  }

  /** Returns the judgements since this was last called. */
  public List<Judgement> report() {
    List<Judgement> report = List.copyOf(judgements);
    judgements.clear();
    return report;
  }
}
