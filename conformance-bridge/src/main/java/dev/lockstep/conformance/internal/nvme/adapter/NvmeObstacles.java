package dev.lockstep.conformance.internal.nvme.adapter;

import static dev.lockstep.conformance.internal.device.Permits.unless;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.device.Hazard;
import dev.lockstep.conformance.internal.device.SafetyPolicy;
import dev.lockstep.conformance.internal.nvme.wire.LockFields;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.nvme.NvmeEvent;
import java.util.Optional;

/**
 * Why a request must not be sent to a device: it lacks something, or the request could do harm.
 * Harm is judged by the request alone, since a faulty device may carry out what it should refuse.
 *
 * @param rpmb how its RPMB stood when it was found
 */
record NvmeObstacles(
    Abilities abilities, SafetyPolicy policy, PartitionCommands partitions, RpmbState rpmb) {
  private static final int FIRST_PARTITION_ACTION = 4;

  static boolean locksUntilPowerCycle(Value set) {
    return set.field("bp0").asInt() == LockFields.UNTIL_POWER_CYCLE
        || set.field("bp1").asInt() == LockFields.UNTIL_POWER_CYCLE;
  }

  Optional<String> of(Value request) {
    return switch (request.field("op").asString()) {
      case "set" -> set(request);
      case "get" -> saveAndSelect(request.field("select").asInt() != 0);
      case "write-config", "rpmb-write", "program-key" -> toSign();
      case "read-config" -> rpmb.hasKey() ? Optional.empty() : toSign();
      case "rpmb-read" -> knownKey();
      case "write" -> download(1);
      case "download" -> download(request.field("of").asInt()).or(() -> unmixed(request));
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
      default -> event(NvmeAdapter.eventOf(request));
    };
  }

  /** Returns the obstacle to every authenticated write. */
  Optional<String> toSign() {
    return unless(abilities.size() > 0, "nothing shows that the device has Boot Partitions")
        .or(this::knownKey)
        .or(() -> policy.obstacle(Hazard.IRREVERSIBLE));
  }

  private Optional<String> set(Value request) {
    boolean locksForGood =
        !policy.disposable() && !policy.canCyclePower() && locksUntilPowerCycle(request);
    Optional<String> lacking = saveAndSelect(request.field("save").asBool());
    return locksForGood
        ? lacking
            .or(() -> policy.obstacle(Hazard.UNTIL_POWER_CYCLE))
            .or(
                () ->
                    unless(
                        !policy.permits().overwrite(),
                        "it would keep test images from being removed"))
        : lacking;
  }

  private Optional<String> saveAndSelect(boolean needed) {
    return unless(!needed || abilities.saveAndSelect(), "the device lacks Save and Select (ONCS)");
  }

  private Optional<String> knownKey() {
    return unless(!rpmb.hasKey() || rpmb.key().isPresent(), "the device's RPMB key is not known");
  }

  private Optional<String> download(int pieces) {
    return unless(abilities.size() > 0, "nothing tells the size of the Boot Partitions")
        .or(
            () ->
                unless(
                    partitions.canSendIn(pieces), "the device cannot be sent an image in pieces"))
        .or(() -> policy.obstacle(Hazard.OVERWRITE));
  }

  /** A drive that checks its images may refuse one that is half of each. */
  private Optional<String> unmixed(Value download) {
    return unless(
        !partitions.hasSuppliedImages()
            || download.field("of").asInt() == 1
            || download.field("image").asString().equals("A"),
        "only the first image that was supplied is sent in pieces");
  }

  private Optional<String> commit(int action) {
    return unless(
            action >= FIRST_PARTITION_ACTION || policy.obstacle(Hazard.FIRMWARE).isEmpty(),
            "it touches real firmware")
        .or(() -> unless(abilities.updates(), "the device has no Firmware Commit"))
        .or(() -> policy.obstacle(Hazard.OVERWRITE));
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
