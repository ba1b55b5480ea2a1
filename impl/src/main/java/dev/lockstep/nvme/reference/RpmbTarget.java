package dev.lockstep.nvme.reference;

import static dev.lockstep.nvme.internal.RpmbResult.AUTHENTICATION_FAILURE;
import static dev.lockstep.nvme.internal.RpmbResult.COUNTER_FAILURE;
import static dev.lockstep.nvme.internal.RpmbResult.GENERAL_FAILURE;
import static dev.lockstep.nvme.internal.RpmbResult.INVALID_CONFIGURATION_BLOCK;
import static dev.lockstep.nvme.internal.RpmbResult.KEY_NOT_PROGRAMMED;
import static dev.lockstep.nvme.internal.RpmbResult.SUCCESS;
import static dev.lockstep.nvme.internal.RpmbResult.WRITE_FAILURE;
import static dev.lockstep.nvme.reference.OpenOutcome.ACCEPT_STALE_COUNTER;
import static dev.lockstep.nvme.reference.OpenOutcome.REPORT_FORBIDDEN_CHANGE_FIRST;

import dev.lockstep.nvme.internal.DeviceConfiguration;
import dev.lockstep.nvme.internal.RpmbFrame;
import dev.lockstep.nvme.internal.RpmbKey;
import dev.lockstep.nvme.internal.RpmbResult;
import java.util.Optional;

/**
 * RPMB target 0: its key and its Device Configuration Block. The data area has no bearing on Boot
 * Partitions and is left out, so requests for it get General Failure.
 */
final class RpmbTarget {
  private final Design design;
  private final WriteProtection protection;
  private Optional<RpmbKey> key = Optional.empty();
  private int counter;
  private Optional<RpmbFrame> response = Optional.empty();

  RpmbTarget(Design design, WriteProtection protection) {
    this.design = design;
    this.protection = protection;
  }

  void execute(RpmbFrame request) {
    response =
        switch (request.operation()) {
          case PROGRAM_KEY -> Optional.of(programKey(request));
          case WRITE_CONFIGURATION -> Optional.of(signed(writeConfiguration(request)));
          case READ_CONFIGURATION -> Optional.of(signed(readConfiguration(request)));
          case READ_COUNTER, READ_DATA, WRITE_DATA -> Optional.of(signed(refuseDataArea(request)));
          case READ_RESULT -> response;
        };
  }

  /** Returns the response to the last request, unless a reset has come between. */
  Optional<RpmbFrame> response() {
    return response;
  }

  void reset() {
    response = Optional.empty();
  }

  void factoryReset() {
    key = Optional.empty();
    counter = 0;
  }

  private RpmbFrame programKey(RpmbFrame request) {
    if (key.isPresent()) {
      return answer(request, WRITE_FAILURE); // RP-8
    }
    key = Optional.of(request.key());
    return answer(request, SUCCESS);
  }

  private RpmbFrame writeConfiguration(RpmbFrame request) {
    if (key.isEmpty()) {
      return answer(request, KEY_NOT_PROGRAMMED); // RP-6
    }
    RpmbResult result =
        reported(judgeFrame(request, key.get()), judgeChange(request.configuration()));
    if (result == SUCCESS) {
      protection.configure(request.configuration()); // RP-1
      counter++; // RP-9
    }
    return answer(request, result).withCounter(counter);
  }

  private RpmbFrame readConfiguration(RpmbFrame request) {
    if (key.isEmpty()) {
      return answer(request, KEY_NOT_PROGRAMMED).withNonce(request.nonce()); // RP-6
    }
    if (request.sectorCount() != 1) {
      return answer(request, GENERAL_FAILURE).withNonce(request.nonce());
    }
    return answer(request, SUCCESS)
        .withNonce(request.nonce())
        .withCounter(counter)
        .withSectorCount(1)
        .withConfiguration(protection.configuration());
  }

  private RpmbFrame refuseDataArea(RpmbFrame request) {
    return answer(request, key.isEmpty() ? KEY_NOT_PROGRAMMED : GENERAL_FAILURE) // RP-6
        .withNonce(request.nonce());
  }

  private RpmbResult judgeFrame(RpmbFrame request, RpmbKey programmed) {
    if (!request.isSignedWith(programmed)) {
      return AUTHENTICATION_FAILURE; // RP-6
    }
    if (request.counter() != counter && !design.takes(ACCEPT_STALE_COUNTER)) {
      return COUNTER_FAILURE; // OPEN-11
    }
    return request.sectorCount() == 1 ? SUCCESS : GENERAL_FAILURE;
  }

  private RpmbResult judgeChange(DeviceConfiguration block) {
    if (block.protectionEnabled()) {
      return protection.isAnyLockedUntilPowerCycle() ? WRITE_FAILURE : SUCCESS; // RP-2
    }
    if (protection.isControlledByRpmb()) {
      return INVALID_CONFIGURATION_BLOCK; // RP-3
    }
    return block.bp0Locked() || block.bp1Locked() ? WRITE_FAILURE : SUCCESS; // RP-4
  }

  /** Returns the one result to report when both apply. */
  private RpmbResult reported(RpmbResult frame, RpmbResult change) {
    boolean changeFirst = change != SUCCESS && design.takes(REPORT_FORBIDDEN_CHANGE_FIRST);
    return frame == SUCCESS || changeFirst ? change : frame; // OPEN-1
  }

  private RpmbFrame signed(RpmbFrame frame) {
    return key.map(frame::signedWith).orElse(frame);
  }

  private static RpmbFrame answer(RpmbFrame request, RpmbResult result) {
    return RpmbFrame.response(request.operation(), result);
  }
}
