package dev.lockstep.tape.reference;

import dev.lockstep.tape.ScsiResponse;
import java.util.Arrays;

/** Responses with GOOD status, and the limits on how much data a response carries. */
final class Responses {
  static final ScsiResponse GOOD = ScsiResponse.good(new byte[0]);

  private Responses() {}

  /** Returns GOOD status, with as much of some data as the allocation length allows. */
  static ScsiResponse allocated(Cdb cdb, byte[] data) {
    return cutTo(cdb.dataLength(), ScsiResponse.good(data));
  }

  static ScsiResponse cutTo(int length, ScsiResponse response) {
    return response.data().length <= length
        ? response
        : ScsiResponse.of(
            response.status(), response.sense(), Arrays.copyOf(response.data(), length));
  }
}
