package dev.lockstep.conformance.tools.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.independent.Independent;
import dev.lockstep.conformance.tools.export.Runner.Played;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The figures of docs/measurements.md: the reference's vectors, on the independent devices. */
@Tag("power")
class VectorPowerTest {
  @TempDir private Path folder;

  @Test
  void noSoundDeviceRaisesAnAlarm() throws Exception {
    // The reference's vectors do not fit a drive with only some of the bits, or without saving.
    List<Object> devices = new ArrayList<>();
    LongStream.range(0, 25).forEach(seed -> devices.add(Independent.soundNvme(seed)));
    LongStream.range(0, 40).forEach(seed -> devices.add(Independent.soundTape(seed)));
    for (int index = 0; index < devices.size(); index++) {
      Played played = Runner.playReference(folder, devices.get(index), VectorGenerator.USUAL_WALKS);
      String end = played.output().lines().reduce("", (one, next) -> next);
      System.out.printf("Sound device %d: %s%n", index, end);
      assertThat(end)
          .as(played.output())
          .matches("PASSED.*|.*need a device with profile .*-bits.*");
    }
  }

  @Test
  void faultyDevicesAreCaught() throws Exception {
    List<Independent.Faulty<?>> all = Independent.thirdBatch();
    List<String> missed = new ArrayList<>();
    for (Independent.Faulty<?> faulty : all) {
      Played played =
          Runner.playReference(folder, faulty.device().get(), VectorGenerator.USUAL_WALKS);
      if (!played.output().startsWith("MISMATCH")) {
        missed.add(faulty.name());
        System.out.printf("Missed %s, with exit code %d%n", faulty.name(), played.code());
      }
    }
    System.out.printf("Caught %d of %d%n", all.size() - missed.size(), all.size());
    assertThat(missed).hasSizeLessThan(all.size() / 3);
  }
}
