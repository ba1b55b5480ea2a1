package dev.lockstep.conformance.internal.device;

import java.util.Optional;

/**
 * Which hazards may be run on one device. A hazard counts even where the device ought to refuse the
 * command, since a faulty one may carry it out.
 *
 * @param permits count only if the device is not disposable
 * @param realFirmware whether its firmware slots are real, even if it is disposable
 */
public record SafetyPolicy(
    Permits permits, boolean disposable, boolean realFirmware, boolean canCyclePower) {
  /** Allows no hazard. It holds until a device has been identified. */
  static final SafetyPolicy STRICT =
      new SafetyPolicy(new Permits(false, false), false, true, false);

  /** Lets a disposable device permit everything. */
  public SafetyPolicy {
    permits = disposable ? Permits.ALL : permits;
  }

  /** Returns why a hazard must not be run, if so. */
  public Optional<String> obstacle(Hazard hazard) {
    return switch (hazard) {
      case OVERWRITE -> permits.toOverwrite();
      case IRREVERSIBLE -> permits.toRiskForGood();
      case UNTIL_POWER_CYCLE ->
          permits
              .toRiskForGood()
              .filter(why -> !canCyclePower)
              .map(why -> why + ", or a power-cycle event");
      case RELOCK ->
          permits.toRiskForGood().map(why -> why + ", since it may lock what RPMB has unlocked");
      case FIRMWARE ->
          Permits.unless(
              disposable && !realFirmware,
              "commit actions 0 to 3 touch real firmware, and are never sent");
      case SWEEPING ->
          Permits.unless(
              disposable,
              "it may erase or lock whole namespaces, and is sent only to a disposable device");
      case LENGTHY ->
          Permits.unless(disposable, "it could run for hours on a real tape, and is never sent");
    };
  }
}
