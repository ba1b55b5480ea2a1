package dev.lockstep.conformance.internal.nvme.adapter;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ReadoutTest {
  private static final int SIZE = 64;

  @Property(tries = 500, seed = "1")
  void oneWrongByteShowsHoweverThePartsWereMoved(
      @ForAll long seed, @ForAll @IntRange(max = SIZE - 1) int wrong) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] partition = new byte[SIZE];
    random.nextBytes(partition);
    byte[] reused = new byte[SIZE + 3];
    Readout readout = new Readout(SIZE);
    for (int at = 0, length; at < SIZE; at += length) {
      length = random.nextInt(1, SIZE - at + 1);
      if (random.nextBoolean()) {
        readout.add(ByteBuffer.wrap(partition, at, length).asReadOnlyBuffer());
      } else {
        System.arraycopy(partition, at, reused, 3, length);
        readout.add(ByteBuffer.wrap(reused, 3, length));
      }
    }
    byte[] other = partition.clone();
    other[wrong] ^= 1;

    assertThat(readout.is(partition)).isTrue();
    assertThat(readout.is(other)).isFalse();
    assertThat(readout.agreesUntil(other, random.nextInt(wrong + 1), SIZE)).isEqualTo(wrong);
    assertThat(readout.agreesUntil(other, 0, wrong)).isEqualTo(wrong);
    assertThat(readout.agreesUntil(other, wrong + 1, SIZE)).isEqualTo(SIZE);
    assertThat(readout.bytes()).isEqualTo(partition);
  }
}
