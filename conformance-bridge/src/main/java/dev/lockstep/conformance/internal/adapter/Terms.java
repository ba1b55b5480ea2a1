package dev.lockstep.conformance.internal.adapter;

import dev.lockstep.conformance.internal.device.CommandPath;
import dev.lockstep.conformance.internal.device.Permits;
import java.util.List;
import java.util.OptionalInt;

/**
 * The terms on which an adapter meets its device.
 *
 * @param seed decides the concrete bytes
 * @param permits count only if the device is not disposable
 * @param images what to write to a Boot Partition, in place of images made from the seed
 * @param namespace the NSID that the user has named
 * @param recovering whether another run may have left the device in the middle of something
 */
public record Terms(
    long seed,
    Permits permits,
    CommandPath path,
    List<byte[]> images,
    OptionalInt namespace,
    boolean recovering) {
  /** The key under which a snapshot names its namespace. */
  public static final String NAMESPACE = "namespace";

  /** Returns the terms of a run with no budget. */
  public static Terms of(long seed, Permits permits) {
    return new Terms(seed, permits, CommandPath.open(), List.of(), OptionalInt.empty(), false);
  }
}
