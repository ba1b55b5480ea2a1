package dev.lockstep.conformance.internal.nvme;

import static dev.lockstep.conformance.internal.Permits.unless;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.Permits;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.nvme.NvmeEvent;
import java.util.Optional;

/**
 * Why a request must not be sent to a device: it lacks something, or the request could do harm.
 * Harm is judged by the request alone, since a faulty device may carry out what it should refuse.
 *
 * @param firmwareIsReal whether commits that concern firmware slots must be kept from it
 * @param rpmb how its RPMB stood when it was found
 */
record NvmeObstacles(
    Abilities abilities,
    Permits permits,
    boolean disposable,
    boolean firmwareIsReal,
    RpmbState rpmb) {
  private static final int LOCK_UNTIL_POWER_CYCLE = 3;
  private static final int FIRST_PARTITION_ACTION = 4;

  Optional<String> of(Value request) {
    return switch (request.field("op").asString()) {
      case "set" -> set(request);
      case "get" -> saveAndSelect(request.field("select").asInt() != 0);
      case "write-config", "rpmb-write", "program-key" -> toSign();
      case "read-config" -> rpmb.hasKey() ? Optional.empty() : toSign();
      case "rpmb-read" -> knownKey();
      case "write" -> download(1);
      case "download" -> download(request.field("of").asInt());
      case "commit" -> commit(request.field("action").asInt());
      case "begin", "finish", "internal-error" ->
          unless(abilities.holds(), "the device cannot hold a commit").or(() -> download(1));
      case "read" ->
          unless(
              abilities.canRead(), "the device has neither registers nor a log page to read from");
      case "read-register", "read-past-end", "read-info" ->
          unless(abilities.canReadRegisters(), "the device offers no registers");
      case "read-log" -> unless(abilities.canReadLog(), "the device has no log page to read from");
      case "read-absent-log" -> unless(!abilities.log(), "the device has the log page");
      default -> event(NvmeBinding.eventOf(request));
    };
  }

  /** Returns the obstacle to every authenticated write. */
  Optional<String> toSign() {
    return knownKey().or(permits::toRiskForGood);
  }

  private Optional<String> set(Value request) {
    boolean locksForGood =
        !disposable
            && !abilities.events().contains(NvmeEvent.POWER_CYCLE)
            && (request.field("bp0").asInt() == LOCK_UNTIL_POWER_CYCLE
                || request.field("bp1").asInt() == LOCK_UNTIL_POWER_CYCLE);
    Optional<String> lacking = saveAndSelect(request.field("save").asBool());
    return locksForGood
        ? lacking
            .or(() -> permits.toRiskForGood().map(why -> why + ", or a power-cycle event"))
            .or(() -> unless(!permits.overwrite(), "it would keep test images from being removed"))
        : lacking;
  }

  private Optional<String> saveAndSelect(boolean needed) {
    return unless(!needed || abilities.saveAndSelect(), "the device lacks Save and Select (ONCS)");
  }

  private Optional<String> knownKey() {
    return unless(!rpmb.hasKey() || rpmb.key().isPresent(), "the device's RPMB key is not known");
  }

  private Optional<String> download(int pieces) {
    return unless(abilities.canDownload(pieces), "the device cannot be sent an image in pieces")
        .or(permits::toOverwrite);
  }

  private Optional<String> commit(int action) {
    return unless(action >= FIRST_PARTITION_ACTION || !firmwareIsReal, "it touches real firmware")
        .or(() -> unless(abilities.updates(), "the device has no Firmware Commit"))
        .or(permits::toOverwrite);
  }

  private Optional<String> event(NvmeEvent event) {
    NvmeEvent needed =
        event == NvmeEvent.DISABLE && abilities.events().contains(event) ? NvmeEvent.ENABLE : event;
    boolean mayLock = rpmb.enabled() && rpmb.lockBits() != 3;
    return unless(
            abilities.events().contains(needed),
            "the device offers no " + EventNames.of(needed) + " event")
        .or(() -> mayLock ? toSign() : Optional.empty());
  }
}
