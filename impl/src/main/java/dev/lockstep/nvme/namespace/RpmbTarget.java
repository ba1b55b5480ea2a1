package dev.lockstep.nvme.namespace;

import static dev.lockstep.nvme.internal.RpmbResult.AUTHENTICATION_FAILURE;
import static dev.lockstep.nvme.internal.RpmbResult.COUNTER_FAILURE;
import static dev.lockstep.nvme.internal.RpmbResult.GENERAL_FAILURE;
import static dev.lockstep.nvme.internal.RpmbResult.KEY_NOT_PROGRAMMED;
import static dev.lockstep.nvme.internal.RpmbResult.SUCCESS;
import static dev.lockstep.nvme.internal.RpmbResult.WRITE_FAILURE;

import dev.lockstep.nvme.internal.DeviceConfiguration;
import dev.lockstep.nvme.internal.RpmbFrame;
import dev.lockstep.nvme.internal.RpmbKey;
import dev.lockstep.nvme.internal.RpmbResult;
import java.util.Optional;

/**
 * RPMB target 0: its key and its Device Configuration Block. The data area has no bearing on
 * namespaces and is left out, so reading or writing it gets General Failure and its counter stays
 * 0.
 */
final class RpmbTarget {
  private final WriteProtectionControl control;
  private Optional<RpmbKey> key = Optional.empty();
  private int counter;
  private Optional<RpmbFrame> response = Optional.empty();

  RpmbTarget(WriteProtectionControl control) {
    this.control = control;
  }

  void execute(RpmbFrame request) {
    response =
        switch (request.operation()) {
          case PROGRAM_KEY -> Optional.of(programKey(request));
          case WRITE_CONFIGURATION -> signed(writeConfiguration(request));
          case READ_CONFIGURATION -> signed(readConfiguration(request).withNonce(request.nonce()));
          case READ_COUNTER -> signed(readDataCounter(request).withNonce(request.nonce()));
          case READ_DATA, WRITE_DATA -> signed(refuse(request).withNonce(request.nonce()));
          case READ_RESULT -> response;
        };
  }

  /** Returns the response to the last request, unless a reset has come between. */
  Optional<RpmbFrame> response() {
    return response;
  }

  void reset() {
    response = Optional.empty();
    control.reset();
  }

  void factoryReset() {
    response = Optional.empty();
    key = Optional.empty();
    counter = 0;
    control.factoryReset();
  }

  private RpmbFrame programKey(RpmbFrame request) {
    if (key.isPresent()) {
      return answer(request, WRITE_FAILURE);
    }
    key = Optional.of(request.key());
    return answer(request, SUCCESS);
  }

  private RpmbFrame writeConfiguration(RpmbFrame request) {
    RpmbResult result = key.map(known -> judgeWrite(request, known)).orElse(KEY_NOT_PROGRAMMED);
    if (result == SUCCESS) {
      control.write(request.writeProtectionControl()); // NS-21
      counter++;
    }
    return answer(request, result).withCounter(counter);
  }

  private RpmbResult judgeWrite(RpmbFrame request, RpmbKey programmed) {
    if (!request.isSignedWith(programmed)) {
      return AUTHENTICATION_FAILURE; // NS-21
    }
    if (request.counter() != counter) {
      return COUNTER_FAILURE;
    }
    if (request.sectorCount() != 1) {
      return GENERAL_FAILURE;
    }
    boolean concernsBootPartitions = !request.configuration().equals(DeviceConfiguration.DISABLED);
    return concernsBootPartitions ? WRITE_FAILURE : SUCCESS;
  }

  private RpmbFrame readConfiguration(RpmbFrame request) {
    if (key.isEmpty() || request.sectorCount() != 1) {
      return refuse(request);
    }
    return answer(request, SUCCESS)
        .withCounter(counter)
        .withSectorCount(1)
        .withWriteProtectionControl(control.read());
  }

  /** Answers with the data area's counter, which configuration writes do not advance. */
  private RpmbFrame readDataCounter(RpmbFrame request) {
    return answer(request, key.isEmpty() ? KEY_NOT_PROGRAMMED : SUCCESS);
  }

  private RpmbFrame refuse(RpmbFrame request) {
    return answer(request, key.isEmpty() ? KEY_NOT_PROGRAMMED : GENERAL_FAILURE);
  }

  private Optional<RpmbFrame> signed(RpmbFrame frame) {
    return Optional.of(key.map(frame::signedWith).orElse(frame));
  }

  private static RpmbFrame answer(RpmbFrame request, RpmbResult result) {
    return RpmbFrame.response(request.operation(), result);
  }
}
