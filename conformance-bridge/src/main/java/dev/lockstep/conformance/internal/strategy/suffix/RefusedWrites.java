package dev.lockstep.conformance.internal.strategy.suffix;

import dev.lockstep.conformance.internal.adapter.Operation.Role;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.online.TestHarness;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.SplittableRandom;

/** Finds writes that must be refused, since a device may show a protection and not enforce it. */
public final class RefusedWrites {
  private final TestHarness bench;
  private final int[] writes;

  public RefusedWrites(TestHarness bench) {
    this.bench = bench;
    this.writes = bench.withRole(Role.WRITE);
  }

  /** Draws a write that can change nothing in these states, if there is one. */
  public OptionalInt draw(Belief belief, SplittableRandom random) {
    int[] refused =
        Arrays.stream(writes)
            .filter(
                write -> bench.canSend(belief, write) && !bench.machine().mayLeave(belief, write))
            .toArray();
    return refused.length == 0
        ? OptionalInt.empty()
        : OptionalInt.of(refused[random.nextInt(refused.length)]);
  }
}
