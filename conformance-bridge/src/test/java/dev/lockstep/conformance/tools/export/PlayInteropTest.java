package dev.lockstep.conformance.tools.export;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.Wrapped;
import dev.lockstep.conformance.independent.Independent;
import dev.lockstep.conformance.tools.export.Runner.Played;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The exported vectors, played by examples/vectors/play.py. */
@Tag("interop")
class PlayInteropTest {
  /** A small file of version 1, which must always play. */
  private static final Path STORED = Path.of("src/test/resources/vectors-version-1.jsonl");

  @TempDir private Path folder;

  private Played play(String vectors, Object device, String... options) throws Exception {
    return Runner.play(Files.writeString(folder.resolve("vectors"), vectors), device, options);
  }

  private Played playReference(Object device) throws Exception {
    return Runner.playReference(folder, device, Exported.FEW_WALKS);
  }

  private static Object faulty(String name) {
    return Stream.concat(Independent.faultyNvme().stream(), Independent.faultyTape().stream())
        .filter(faulty -> faulty.name().equals(name))
        .findFirst()
        .orElseThrow()
        .device()
        .get();
  }

  private static String stored() throws IOException {
    return Files.readString(STORED);
  }

  private static void assertEnds(Played played, int code, String text) {
    assertThat(played.output()).contains(text).doesNotContain("Traceback");
    assertThat(played.code()).as(played.output()).isEqualTo(code);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"features", "shared", "multi-domain", "rpmb", "both", "all-bits", "no-bits"})
  void theReferencePassesEveryStep(String profile) throws Exception {
    Played played =
        play(Exported.of(profile).vectors(), Exported.reference(profile), "--least", "100");

    assertEnds(played, 0, "PASSED");
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3, 4, 14, 21})
  void aSoundSubsystemPassesTheVectorsOfTheReference(long seed) throws Exception {
    Object device = Independent.soundNvme(seed);

    assertEnds(playReference(device), 0, "PASSED");
  }

  @ParameterizedTest
  @ValueSource(longs = {5, 12})
  void aSoundDrivePassesTheVectorsOfTheReference(long seed) throws Exception {
    assertEnds(playReference(Independent.soundTape(seed)), 0, "PASSED");
  }

  @ParameterizedTest
  @ValueSource(longs = {5, 14})
  void vectorsThatFollowAnotherDevicePassOnItAndOnTheReference(long seed) throws Exception {
    Object device = Independent.soundNvme(seed);
    Object reference = Exported.reference(Exported.guide(device).profile());
    String vectors = Exported.following(device, Exported.FEW_WALKS).vectors();

    assertEnds(play(vectors, device), 0, "PASSED");
    assertEnds(play(vectors, reference, "--least", "0"), 0, "PASSED");
  }

  @ParameterizedTest
  @CsvSource({
    "LUPC_YIELDS_TO_LOCKED, WP-7",
    "REGISTER_READ_RETURNS_ACTIVE_BP, UP-11",
    "INVALID_BLOCK_FAILS_THE_COMMAND, RP-3",
    "PERM_REFUSAL_IS_GENERIC, TP-10",
    "SPACE_REFUSED_UNDER_TAB, TP-3",
    "PAGE_LENGTH_UNCHECKED, TP-18"
  })
  void aFaultyDeviceFails(String fault, String rule) throws Exception {
    Played played = playReference(faulty(fault));

    assertEnds(played, 1, "MISMATCH");
    assertThat(played.output()).contains("\n" + rule + " ");
  }

  @Test
  void theUsualWalksFindAFaultThatShowsOnlyInSomeStates() throws Exception {
    Object device = faulty("SAVED_VALUE_IS_CURRENT");

    assertEnds(Runner.playReference(folder, device, VectorGenerator.USUAL_WALKS), 1, "\nWP-13 ");
  }

  @Test
  void aStoredFilePlaysAsPeopleSaveIt() throws Exception {
    String windows = stored().replace("\n", "\r\n\r\n");
    for (byte[] bytes :
        List.of(
            stored().getBytes(UTF_8),
            ("\uFEFF" + windows).getBytes(UTF_8),
            windows.getBytes(UTF_16))) {
      Path file = Files.write(folder.resolve("saved"), bytes);

      assertEnds(Runner.play(file, Exported.reference("features")), 0, "PASSED  4 of 4 steps");
    }
  }

  @Test
  void aFaultInTheLastStepIsCaught() throws Exception {
    NvmeDevice forgetful =
        new Wrapped(Profile.FEATURES) {
          @Override
          public void event(int port, NvmeEvent event) {
            inner.event(port, NvmeEvent.POWER_CYCLE);
          }
        };

    assertEnds(play(stored(), forgetful), 1, "\"dw0\":18");
  }

  @Test
  void aDamagedFileIsBadInput() throws Exception {
    String whole = stored();
    String deep = "[".repeat(600) + "19" + "]".repeat(600);
    Map<String, String> causes =
        Map.of(
            "",
            "not a file of Lockstep's vectors",
            whole.replaceFirst("\"version\":1", "\"version\":2"),
            "has version 2",
            whole.substring(0, whole.indexOf("{\"end\"")),
            "cut short",
            whole.substring(0, whole.length() - 4),
            "cut short",
            whole.replaceAll(".*\"exchange\":3.*", ""),
            "lost an exchange",
            whole.replaceAll(".*\"step\":1.*", ""),
            "damaged",
            whole.replace("\"dw0\":19", "\"dw0\":" + deep),
            "damaged");
    for (Map.Entry<String, String> each : causes.entrySet()) {
      assertEnds(play(each.getKey(), Exported.reference("features")), 2, each.getValue());
    }
  }

  @Test
  void anotherKindOfDeviceIsRefused() throws Exception {
    NvmeDevice precious = (port, command) -> Completion.of(1);

    assertEnds(play(stored(), precious), 2, "factory-reset");
    assertEnds(play(stored(), Exported.reference("rpmb")), 2, "profile features");
    assertEnds(play(stored(), Exported.reference("no-bits")), 2, "are for nvme");
  }

  @Test
  void aDeviceThatFailsOrPlaysTooLittleGetsNoVerdict() throws Exception {
    NvmeDevice failing =
        new Wrapped(Profile.FEATURES) {
          @Override
          public Completion admin(int port, AdminCommand command) {
            if (isSet(command)) {
              throw new IllegalStateException("out of order");
            }
            return inner.admin(port, command);
          }
        };
    String lacking = stored().replace("\"has\":\"controller-reset\"", "\"has\":\"another\"");
    Path file = Files.copy(STORED, folder.resolve("stored"));

    assertEnds(play(stored(), failing), 3, "out of order");
    assertEnds(play(lacking, Exported.reference("features"), "--least", "100"), 3, "INCOMPLETE");
    assertEnds(Runner.play(file, List.of("--", "true")), 3, "has exited");
    assertEnds(Runner.play(file, List.of("--timeout", "0.2", "--", "sleep", "60")), 3, "no answer");
  }
}
