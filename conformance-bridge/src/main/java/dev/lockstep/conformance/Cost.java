package dev.lockstep.conformance;

import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;

/**
 * What a test uses up of real hardware, with shrinking and putting the device back.
 *
 * @param rewrites the commits that wrote a Boot Partition, or may have
 * @param loads the LOAD commands and the insertions of a cartridge
 */
public record Cost(long powerCycles, long rewrites, long loads) {
  static Cost of(Charge charge) {
    return new Cost(
        charge.of(Resource.POWER_CYCLES), charge.of(Resource.REWRITES), charge.of(Resource.LOADS));
  }

  Charge charge() {
    return Charge.NONE
        .with(Resource.POWER_CYCLES, powerCycles)
        .with(Resource.REWRITES, rewrites)
        .with(Resource.LOADS, loads);
  }
}
