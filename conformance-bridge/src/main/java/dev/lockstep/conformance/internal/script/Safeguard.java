package dev.lockstep.conformance.internal.script;

import dev.lockstep.conformance.internal.Permits;
import dev.lockstep.nvme.NvmeEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Says why an action must not be sent: the device lacks something, or it could do harm. */
final class Safeguard {
  private final Host host;
  private final Set<String> abilities;
  private final Permits permits;

  /** The permits count only if the device is not disposable. */
  Safeguard(Host host, Permits permits) {
    this.host = host;
    abilities = host.abilities();
    this.permits = isDisposable() ? Permits.ALL : permits;
  }

  boolean isDisposable() {
    return abilities.contains(Host.ability(NvmeEvent.FACTORY_RESET));
  }

  List<String> obstacles(Action<?> action) {
    List<String> obstacles = new ArrayList<>();
    action.needs().stream()
        .filter(need -> !abilities.contains(need))
        .forEach(need -> obstacles.add("it needs " + need + ", which the device does not offer"));
    action.hazards().stream().sorted().forEach(one -> obstacle(one).ifPresent(obstacles::add));
    return obstacles;
  }

  private Optional<String> obstacle(Hazard hazard) {
    return switch (hazard) {
      case OVERWRITE -> permits.toOverwrite();
      case IRREVERSIBLE -> permits.toRiskForGood();
      case UNTIL_POWER_CYCLE ->
          permits
              .toRiskForGood()
              .filter(why -> !abilities.contains(Host.ability(NvmeEvent.POWER_CYCLE)))
              .map(why -> why + ", or a power-cycle event");
      case RELOCK ->
          permits
              .toRiskForGood()
              .filter(why -> host.mayBeUnlockedByKey())
              .map(why -> why + ", since it may lock what RPMB has unlocked");
      case FIRMWARE ->
          Permits.unless(
              isDisposable() && !host.hasRealFirmware(),
              "commit actions 0 to 3 touch real firmware, and are never sent");
      case LENGTHY ->
          Permits.unless(
              isDisposable(), "it could run for hours on a real tape, and is never sent");
    };
  }
}
