package dev.lockstep.nvme.host;

import static dev.lockstep.nvme.internal.RpmbOperation.READ_CONFIGURATION;
import static dev.lockstep.nvme.internal.RpmbOperation.READ_RESULT;
import static dev.lockstep.nvme.internal.RpmbOperation.WRITE_CONFIGURATION;

import dev.lockstep.nvme.host.UpdateResult.Protection;
import dev.lockstep.nvme.internal.BootPartition;
import dev.lockstep.nvme.internal.RpmbFrame;
import dev.lockstep.nvme.internal.RpmbKey;
import dev.lockstep.nvme.internal.RpmbOperation;
import dev.lockstep.nvme.internal.RpmbResult;
import dev.lockstep.nvme.internal.SecurityCommand;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;

/** Write protection through the RPMB Device Configuration Block. */
record RpmbMechanism(Controller controller, RpmbKey key) implements Mechanism {
  private static final SecureRandom NONCES = new SecureRandom();
  private static final String READ = "The RPMB configuration read";
  private static final String WRITE = "The RPMB configuration write";

  /**
   * Returns this mechanism if it is enabled, and else none. Neither programming a key nor enabling
   * protection can be undone, so both are left to the device's owner.
   */
  static Mechanism ifEnabled(Controller controller, Optional<RpmbKey> key) throws StepFailure {
    RpmbFrame block = fetchBlock(controller);
    if (block.result() == RpmbResult.KEY_NOT_PROGRAMMED.code()) {
      return new None();
    }
    requireSuccess(READ, block);
    if (key.isPresent()) {
      requireMac(READ, block, key.get());
    }
    if (!block.configuration().protectionEnabled()) {
      return new None();
    }
    if (key.isEmpty()) {
      throw new IllegalArgumentException(
          "RPMB protects this device's Boot Partitions, so the updater needs its RPMB key");
    }
    return new RpmbMechanism(controller, key.get());
  }

  @Override
  public void unlock(BootPartition partition) throws StepFailure {
    setLock(partition, false);
  }

  @Override
  public Protection lock(BootPartition partition) throws StepFailure {
    setLock(partition, true);
    return Protection.LOCKED;
  }

  private void setLock(BootPartition partition, boolean locked) throws StepFailure {
    RpmbFrame block = fetchBlock(controller);
    requireSuccess(READ, block);
    requireMac(READ, block, key);
    if (block.configuration().locks(partition) != locked) {
      write(
          RpmbFrame.request(WRITE_CONFIGURATION)
              .withCounter(block.counter())
              .withSectorCount(1)
              .withBlockOf(block) // It also controls the write protection of namespaces.
              .withConfiguration(block.configuration().withLock(partition, locked)));
    }
  }

  private void write(RpmbFrame request) throws StepFailure {
    controller.require(WRITE, SecurityCommand.send(request.signedWith(key)));
    controller.require(WRITE, SecurityCommand.send(RpmbFrame.request(READ_RESULT)));
    RpmbFrame response = receive(controller, WRITE, WRITE_CONFIGURATION);
    requireSuccess(WRITE, response);
    requireMac(WRITE, response, key);
    if (response.counter() != request.counter() + 1) { // This response has no nonce.
      throw new StepFailure(WRITE + " was answered with the wrong counter");
    }
  }

  private static RpmbFrame fetchBlock(Controller controller) throws StepFailure {
    byte[] nonce = new byte[RpmbFrame.NONCE_LENGTH];
    NONCES.nextBytes(nonce);
    RpmbFrame request = RpmbFrame.request(READ_CONFIGURATION).withNonce(nonce).withSectorCount(1);
    controller.require(READ, SecurityCommand.send(request));
    RpmbFrame response = receive(controller, READ, READ_CONFIGURATION);
    if (response.result() == RpmbResult.SUCCESS.code() && !Arrays.equals(response.nonce(), nonce)) {
      throw new StepFailure(READ + " was answered with the wrong nonce");
    }
    return response;
  }

  private static RpmbFrame receive(Controller controller, String step, RpmbOperation operation)
      throws StepFailure {
    byte[] data = controller.require(step, SecurityCommand.receive(operation)).data();
    return RpmbFrame.decodeResponse(operation, data)
        .orElseThrow(() -> new StepFailure(step + " was answered with the wrong kind of frame"));
  }

  private static void requireSuccess(String step, RpmbFrame response) throws StepFailure {
    if (response.result() != RpmbResult.SUCCESS.code()) {
      throw new StepFailure(String.format("%s got result %02Xh", step, response.result()));
    }
  }

  private static void requireMac(String step, RpmbFrame response, RpmbKey key) throws StepFailure {
    if (!response.isSignedWith(key)) {
      throw new StepFailure(step + " was answered with a MAC that does not match the key");
    }
  }
}
