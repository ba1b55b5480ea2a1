package dev.lockstep.nvme.host;

import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.host.UpdateResult.Outcome;
import dev.lockstep.nvme.host.UpdateResult.Protection;
import dev.lockstep.nvme.internal.BootInfo;
import dev.lockstep.nvme.internal.IdentifyController;
import dev.lockstep.nvme.internal.RpmbKey;
import java.util.Objects;
import java.util.Optional;

/**
 * A host that replaces a device's boot image without ever putting the active one at risk. It writes
 * the inactive partition, compares every byte, makes it active, and leaves both partitions locked.
 *
 * <pre>{@code
 * UpdateResult result = BootPartitionUpdater.of(device).withRpmbKey(key).update(image);
 * }</pre>
 *
 * <p>It keeps no state: after a failure, reset, power loss or crash, run the same update again. The
 * caller must see to it that no other firmware or Boot Partition update runs at the same time.
 */
public final class BootPartitionUpdater {
  private final Controller controller;
  private final Optional<RpmbKey> key;

  private BootPartitionUpdater(Controller controller, Optional<RpmbKey> key) {
    this.controller = controller;
    this.key = key;
  }

  /** Returns an updater that uses a device's first controller, and has no RPMB key. */
  public static BootPartitionUpdater of(NvmeDevice device) {
    return new BootPartitionUpdater(
        new Controller(Objects.requireNonNull(device), 0), Optional.empty());
  }

  /** Returns this updater for another of the device's controllers. */
  public BootPartitionUpdater withPort(int port) {
    NvmeDevice device = controller.device();
    if (port < 0 || port >= device.ports()) {
      throw new IllegalArgumentException(
          "There is no port " + port + "; the last one is " + (device.ports() - 1));
    }
    return new BootPartitionUpdater(new Controller(device, port), key);
  }

  /**
   * Returns this updater with the 32-byte key of RPMB target 0, which it needs once RPMB protection
   * is enabled. It never programs a key or enables protection, since neither can be undone.
   */
  public BootPartitionUpdater withRpmbKey(byte[] key) {
    return new BootPartitionUpdater(controller, Optional.of(new RpmbKey(key)));
  }

  /**
   * Makes an image the active one. Once it knows which protection mechanism is in force, it ends by
   * locking every partition that is Unlocked, the image's first, even if a step failed or the image
   * was active already. One that is Locked Until Power Cycle stays so.
   *
   * <p>A refusal by the device is part of the result. An exception from the device is passed on,
   * after the attempt to lock both partitions.
   *
   * @throws IllegalArgumentException before anything is changed, if the image is not the size of a
   *     partition, or if RPMB protection is enabled and this updater has no key
   */
  public UpdateResult update(byte[] image) {
    Objects.requireNonNull(image);
    try {
      IdentifyController identity =
          IdentifyController.decode(
              controller.require("Identify", IdentifyController.request()).data());
      PartitionReader reader = PartitionReader.of(controller, identity);
      BootInfo info = reader.info();
      requireFit(image, info);
      Mechanism mechanism = Mechanism.inForce(controller, identity, key);
      return new UpdateSequence(controller, identity.limits(), reader, mechanism)
          .run(info.active(), image);
    } catch (StepFailure failure) {
      return new UpdateResult(
          Outcome.FAILED, Protection.UNKNOWN, failure.reason() + "; nothing was changed");
    }
  }

  private static void requireFit(byte[] image, BootInfo info) throws StepFailure {
    if (info.size() == 0) {
      throw new StepFailure("The device has no Boot Partitions");
    }
    if (image.length != info.size()) {
      throw new IllegalArgumentException(
          "The image has " + image.length + " bytes, but a Boot Partition has " + info.size());
    }
  }
}
