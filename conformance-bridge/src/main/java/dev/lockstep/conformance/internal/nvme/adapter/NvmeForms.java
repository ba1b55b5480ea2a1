package dev.lockstep.conformance.internal.nvme.adapter;

import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.AFTER_BOOT_LOG;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.AFTER_COUNTER;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.AFTER_GET;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.AFTER_IDENTIFY;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.AFTER_OTHER_SET;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.AFTER_SLOT_LOG;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.BY_LOG;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.COUNTER_BIT_31;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.COUNTER_BIT_8;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.ENDS_00;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.ENDS_FF;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.HEADER_APART;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.HEADER_SPLIT;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.HIGHEST_OFFSET;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.HIGH_OFFSET_BIT;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.KEY_00;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.KEY_FF;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.KEY_WITH_ZERO;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.LARGEST_SIZE;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.MAC_00;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.MAC_FIRST;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.MAC_LAST;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.MAC_MIDDLE;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.MAC_REVERSED;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.MANY_TRANSFERS;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.NONCE_00;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.NONCE_FF;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.NSID_ALL;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.NSID_UNUSED;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.NSID_ZERO;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.PAST_THE_LOG;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.RESERVED_BITS;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.RESERVED_DWORDS;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.RESULT_TWICE;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.RETAIN_EVENT;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.SLOT_1;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.SLOT_2;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.SLOT_7;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.SMALL_FIRST;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.SMALL_LAST;
import static dev.lockstep.conformance.internal.nvme.wire.NvmeVariant.WRAPPING_OFFSET;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Variant;
import dev.lockstep.conformance.internal.device.SafetyPolicy;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.internal.nvme.wire.NvmeVariant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Which variants stand for each request on one device. */
record NvmeForms(Abilities abilities, SafetyPolicy policy, PartitionCommands partitions) {
  private static final List<NvmeVariant> OF_FEATURES =
      List.of(NSID_ZERO, NSID_ALL, RESERVED_BITS, RESERVED_DWORDS);
  private static final List<NvmeVariant> OF_COMMITS =
      List.of(NSID_UNUSED, RESERVED_BITS, RESERVED_DWORDS);
  private static final List<NvmeVariant> SLOTS = List.of(SLOT_1, SLOT_2, SLOT_7);
  private static final List<NvmeVariant> TRANSFERS =
      List.of(SMALL_FIRST, SMALL_LAST, MANY_TRANSFERS);
  private static final List<NvmeVariant> OF_THE_LOG =
      List.of(NSID_ALL, RESERVED_BITS, RETAIN_EVENT, HEADER_APART, HEADER_SPLIT, PAST_THE_LOG);
  private static final List<NvmeVariant> KEYS = List.of(KEY_WITH_ZERO, KEY_00, KEY_FF);
  private static final List<NvmeVariant> FORGERIES =
      List.of(MAC_FIRST, MAC_MIDDLE, MAC_LAST, MAC_REVERSED, MAC_00);
  private static final List<NvmeVariant> INTERLUDES =
      List.of(AFTER_IDENTIFY, AFTER_SLOT_LOG, AFTER_BOOT_LOG, AFTER_GET, AFTER_OTHER_SET);

  List<Variant> of(Value request) {
    List<Variant> all = new ArrayList<>();
    String op = request.field("op").asString();
    switch (op) {
      case "set", "get" -> all.addAll(OF_FEATURES);
      case "download" ->
          Stream.of(
                  List.of(NSID_UNUSED, RESERVED_DWORDS),
                  TRANSFERS,
                  ends(request.field("of").asInt()))
              .forEach(all::addAll);
      case "write" -> Stream.of(OF_COMMITS, SLOTS, TRANSFERS, ends(1)).forEach(all::addAll);
      case "commit" -> all.addAll(ofCommit(request.field("action").asInt()));
      case "read" -> Stream.of(TRANSFERS, ofWholeRead()).forEach(all::addAll);
      case "read-register" -> all.addAll(TRANSFERS);
      case "read-log" -> Stream.of(TRANSFERS, OF_THE_LOG).forEach(all::addAll);
      case "read-past-end" ->
          all.addAll(List.of(HIGHEST_OFFSET, WRAPPING_OFFSET, HIGH_OFFSET_BIT, LARGEST_SIZE));
      case "program-key", "write-config" -> all.addAll(KEYS);
      case "rpmb-read", "read-config" -> all.addAll(List.of(NONCE_00, NONCE_FF));
      case "rpmb-write" -> {
        all.addAll(List.of(NSID_UNUSED, COUNTER_BIT_8, COUNTER_BIT_31, RESULT_TWICE));
        all.addAll(request.field("altered").asBool() ? FORGERIES : List.of());
      }
      default -> {}
    }
    if (op.matches("set|download|write|commit|program-key|write-config|rpmb-write|rpmb-read")) {
      all.addAll(INTERLUDES);
    }
    if (abilities.rpmb() && op.matches("set|download|write|commit")) {
      all.add(AFTER_COUNTER);
    }
    all.removeIf(
        variant ->
            variant.is(Variant.Caveat.DISPOSABLE)
                && (!policy.disposable() || policy.realFirmware()));
    return List.copyOf(all);
  }

  /**
   * Even a commit that is declined may use up the image, so one that writes has no such variants.
   * They come with a whole write, which downloads again.
   */
  private static List<NvmeVariant> ofCommit(int action) {
    if (action == Decoded.Commit.REPLACE) {
      return List.of();
    }
    return Stream.concat(OF_COMMITS.stream(), SLOTS.stream()).toList();
  }

  private List<NvmeVariant> ofWholeRead() {
    if (!abilities.canReadRegisters()) {
      return OF_THE_LOG;
    }
    return abilities.canReadLog() ? List.of(BY_LOG) : List.of();
  }

  private List<NvmeVariant> ends(int pieces) {
    return partitions.canPad(pieces) ? List.of(ENDS_FF, ENDS_00) : List.of();
  }
}
