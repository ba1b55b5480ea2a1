package dev.lockstep.conformance.tools.script;

import dev.lockstep.conformance.internal.device.Hazard;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.device.SafetyPolicy;
import dev.lockstep.conformance.internal.script.Action;
import dev.lockstep.conformance.internal.script.Host;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Says why an action must not be sent: the device lacks something, or it could do harm. */
final class Safeguard {
  private final Host host;

  private final SafetyPolicy policy;

  /** The permits count only if the device is not disposable. */
  Safeguard(Host host, Permits permits) {
    this.host = host;
    Set<String> abilities = host.abilities();
    policy =
        new SafetyPolicy(
            permits,
            abilities.contains(Host.ability("factory-reset")),
            host.hasRealFirmware(),
            abilities.contains(Host.ability("power-cycle")));
    host.path().enforce(policy);
  }

  boolean isDisposable() {
    return policy.disposable();
  }

  List<String> obstacles(Action<?> action) {
    List<String> obstacles = new ArrayList<>();
    action.needs().forEach(need -> host.lacks(need).ifPresent(obstacles::add));
    action.hazards().stream()
        .filter(hazard -> hazard != Hazard.RELOCK || host.mayBeUnlockedByKey())
        .sorted()
        .forEach(hazard -> policy.obstacle(hazard).ifPresent(obstacles::add));
    return obstacles;
  }
}
