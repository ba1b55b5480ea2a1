package dev.lockstep.conformance.internal.nvme.adapter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.Value;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ImagesTest {
  private static final int SIZE = 4096;

  private static List<String> origins(Images images, byte[] partition) {
    Value origins = Images.names(images.origins(Readout.of(partition), 0, SIZE));
    return origins.elements().stream().map(Value::asString).toList();
  }

  @Property(tries = 200, seed = "1")
  void aMixtureShowsWhereverItChangesOver(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = SIZE - 1) int at) {
    Images images = new Images(SIZE, seed);
    byte[] partition = new byte[SIZE];
    System.arraycopy(images.bytes("A", 0, SIZE), 0, partition, 0, at);
    assertThat(origins(images, partition)).containsExactly("A", "other");

    System.arraycopy(images.bytes("B", 0, SIZE), at, partition, at, SIZE - at);
    assertThat(origins(images, partition)).containsExactly("A", "B");
    assertThat(images.name(Readout.of(partition), new byte[SIZE])).isEqualTo("damaged");
  }

  @Property(tries = 200, seed = "4")
  void oneByteShowsAmongManyShortRuns(@ForAll long seed, @ForAll @IntRange(max = SIZE - 1) int at) {
    Images images = new Images(SIZE, seed);
    byte[] partition = images.bytes("A", 0, SIZE);
    for (int i = 0; i < SIZE; i += 2) {
      partition[i] = 0;
    }
    assertThat(origins(images, partition)).containsExactly("A", "other");

    partition[at] = images.bytes("B", at, at + 1)[0];
    assertThat(origins(images, partition)).containsExactly("A", "B", "other");
  }

  @Property(tries = 200, seed = "2")
  void aDwordFromAnotherOffsetShows(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = SIZE / 4 - 1) int from) {
    Images images = new Images(SIZE, seed);
    byte[] partition = images.bytes("B", 0, SIZE);
    assertThat(origins(images, partition)).containsExactly("B");

    System.arraycopy(partition, 4 * from, partition, 0, 4);
    assertThat(origins(images, partition)).contains("B").hasSize(2);
  }

  @Property(tries = 200, seed = "3")
  void junkIsNoImageButTwoDwordsInItAre(
      @ForAll long seed, @ForAll @IntRange(max = SIZE / 4 - 2) int to) {
    Images images = new Images(SIZE, seed);
    byte[] partition = new byte[SIZE];
    new SplittableRandom(~seed).nextBytes(partition);
    assertThat(origins(images, partition)).containsExactly("other");

    System.arraycopy(images.bytes("A", 0, SIZE), 40, partition, 4 * to, 8);
    assertThat(origins(images, partition)).containsExactly("A", "other");
  }
}
