package dev.lockstep.conformance.internal.nvme.audit;

import dev.lockstep.conformance.internal.audit.Ledger;
import dev.lockstep.conformance.internal.audit.Place;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.conformance.internal.subsystem.wire.StatusNames;
import dev.lockstep.nvme.Completion;
import java.util.Optional;
import java.util.Set;

/** Tells what a host did to the Boot Partitions, and how that ended. It judges nothing. */
final class Updates {
  private static final String UPDATE = "Boot Partition update";

  private final Ledger ledger;
  private boolean lacksFeature;

  Updates(Ledger ledger) {
    this.ledger = ledger;
    ledger.expectAttempts(UPDATE);
  }

  /** Returns whether an answer is one that a controller without Boot Partitions would give too. */
  static boolean showsNothing(Completion answer) {
    return Set.of(
            NvmeStatus.INVALID_OPCODE,
            NvmeStatus.INVALID_FIELD,
            NvmeStatus.INVALID_LOG_PAGE,
            NvmeStatus.NOT_SAVEABLE)
        .contains(answer.status());
  }

  /** Follows the answer to Get Features 85h for the current value. */
  void asked(Place at, Completion answer) {
    if (answer.status() == NvmeStatus.INVALID_FIELD && !lacksFeature) {
      lacksFeature = true;
      ledger.happened(
          at.remark("The controller has no feature 85h, Boot Partition Write Protection Config"));
    }
  }

  /** Follows the end of a commit. Its answer is absent if the log does not have it. */
  void committed(
      Place at, Decoded.Commit commit, Sequences.Image image, Optional<Completion> answer) {
    boolean worked = answer.filter(Completion::succeeded).isPresent();
    String end =
        answer
            .map(
                given ->
                    worked
                        ? "worked"
                        : "failed with " + StatusNames.status(NvmeStatus.code(given.status())))
            .orElse("has no answer in the log");
    if (commit.action() == Decoded.Commit.REPLACE) {
      ledger.attempt(UPDATE, worked);
      ledger.happened(
          at.remark(
              "The update of BP"
                  + commit.bp()
                  + " "
                  + end
                  + answer
                      .filter(any -> !worked)
                      .flatMap(given -> cause(given, image))
                      .map(why -> ", because " + why)
                      .orElse("")));
    } else if (commit.action() == Decoded.Commit.ACTIVATE) {
      ledger.happened(at.remark("Making BP" + commit.bp() + " the active partition " + end));
    } else if (commit.concernsSlot()) {
      ledger.happened(
          at.remark("The host committed firmware to a slot, which changes no Boot Partition"));
    }
  }

  private static Optional<String> cause(Completion answer, Sequences.Image image) {
    return switch (answer.status()) {
      case NvmeStatus.WRITE_PROHIBITED -> Optional.of("the partition was not Unlocked");
      case NvmeStatus.INVALID_OPCODE -> Optional.of("the controller has no Firmware Commit");
      default -> image.lostTo().map(event -> event + " discarded the image");
    };
  }
}
