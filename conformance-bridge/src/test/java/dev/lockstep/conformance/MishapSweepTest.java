package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Whatever goes wrong at whichever command of a short run, the device ends as it was found: at
 * once, or after its snapshot has been restored.
 */
@Tag("thorough")
class MishapSweepTest {
  private static final int STEPS = 24;
  private static final int SAMPLE = 4;

  @TempDir Path folder;

  /** Indexing the models takes longer than a short run, so the runs of one test share them. */
  private Machines machines;

  /** A device in use, the way to it with a mishap and without, and a look at how it stands. */
  private record Bench(Conformance direct, Meeting meeting, Supplier<List<Object>> standing) {}

  private interface Meeting {
    Conformance of(Mishap mishap, int at, AtomicInteger requests);
  }

  private enum Device {
    SUBSYSTEM,
    DRIVE,
    EMPTY_DRIVE;

    Bench bench() {
      if (this == SUBSYSTEM) {
        BenchSubsystem device = new BenchSubsystem(Profile.FEATURES);
        device.setState(1, Wrapped.LUPC);
        return new Bench(
            device.test(),
            (mishap, at, requests) -> {
              NvmeDevice reached = mishap.befalling(NvmeDevice.class, device, at, requests);
              return Conformance.nvme(() -> reached);
            },
            device::standing);
      }
      BenchDrive drive = new BenchDrive();
      drive.send(0, BenchDrive.REWIND);
      drive.setBits(WrappedDrive.PERST | WrappedDrive.SWP, true);
      drive.send(0, WrappedDrive.cdb("11 00 000001 00"));
      if (this == EMPTY_DRIVE) {
        drive.event(TapeEvent.REMOVE);
      }
      return new Bench(
          drive.test(),
          (mishap, at, requests) -> {
            TapeDevice reached = mishap.befalling(TapeDevice.class, drive, at, requests);
            return Conformance.tape(() -> reached);
          },
          this == DRIVE ? drive::standing : () -> withVolume(drive));
    }

    private static List<Object> withVolume(BenchDrive drive) {
      List<Object> empty = drive.protection();
      drive.insert(0, false);
      List<Object> loaded = drive.standing();
      drive.event(TapeEvent.REMOVE);
      return List.of(empty, loaded);
    }
  }

  static Stream<Arguments> cases() {
    return Arrays.stream(Device.values())
        .flatMap(
            device -> Arrays.stream(Mishap.values()).map(mishap -> Arguments.of(device, mishap)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aSample(Device device, Mishap mishap) throws IOException {
    int requests = run(device, mishap, -1);
    for (int at :
        new Random(31L * device.ordinal() + mishap.ordinal()).ints(SAMPLE, 0, requests).toArray()) {
      run(device, mishap, at);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  @Tag("power")
  void everyCommand(Device device, Mishap mishap) throws IOException {
    int requests = run(device, mishap, -1);
    for (int at = 0; at < requests; at++) {
      run(device, mishap, at);
    }
    System.out.printf("%s, %s: %d commands%n", device, mishap, requests);
  }

  /** Returns how many requests the device got. */
  private int run(Device device, Mishap mishap, int at) throws IOException {
    Bench bench = device.bench();
    List<Object> before = bench.standing().get();
    AtomicInteger requests = new AtomicInteger();
    String story = device + ", " + mishap + " at " + at;
    try {
      Settings settings =
          bench
              .meeting()
              .of(mishap, at, requests)
              .withChecker(Bundled.CHECKER)
              .withSuite(Suite.GENTLE)
              .allowing(Risk.OVERWRITE)
              .withStepLimit(STEPS)
              .withMismatchLimit(1)
              .withSnapshotFolder(folder)
              .withWarnings(text -> {}, Path::toString)
              .settings();
      machines = machines == null ? new Machines(settings) : machines;
      story += "\n" + new Campaign(settings, machines, Map.of()).run();
    } catch (Mishap.Killed e) {
      story += ", killed";
    }
    for (Path file : snapshots()) {
      assertThat(mishap).as(story).isIn(Mishap.DEVICE_DIES, Mishap.TESTER_DIES);
      Restoration result = bench.direct().withSnapshotFolder(folder).restore(Snapshot.read(file));
      assertThat(result).as(story).isEqualTo(new Restoration(true, List.of()));
    }
    assertThat(bench.standing().get()).as(story).isEqualTo(before);
    assertThat(snapshots()).as(story).isEmpty();
    return requests.get();
  }

  private List<Path> snapshots() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
