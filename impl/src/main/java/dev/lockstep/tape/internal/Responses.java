package dev.lockstep.tape.internal;

import dev.lockstep.tape.ScsiResponse;
import java.util.Arrays;

/** Responses with GOOD status, and the limits on how much data a response carries. */
public final class Responses {
  public static final ScsiResponse GOOD = ScsiResponse.good(new byte[0]);

  private Responses() {}

  /** Returns GOOD status, with as much of some data as the allocation length allows. */
  public static ScsiResponse allocated(Cdb cdb, byte[] data) {
    return cutTo(cdb.dataLength(), ScsiResponse.good(data));
  }

  public static ScsiResponse cutTo(int length, ScsiResponse response) {
    return response.data().length <= length
        ? response
        : ScsiResponse.of(
            response.status(), response.sense(), Arrays.copyOf(response.data(), length));
  }
}
