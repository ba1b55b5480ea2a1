package dev.lockstep.conformance.tools.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.Conformance;
import dev.lockstep.conformance.Report;
import dev.lockstep.conformance.SavedTrace;
import dev.lockstep.conformance.Suite;
import dev.lockstep.conformance.Wrapped;
import dev.lockstep.conformance.internal.device.RealFirmware;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.tape.TapeDevice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is exported, as far as that can be judged without a runner. */
@Tag("thorough")
class GeneratedSuiteTest {
  @TempDir private Path folder;

  /** Takes every reset for a power cycle. */
  private static final class Forgetful extends Wrapped {
    Forgetful() {
      super(Profile.FEATURES);
    }

    @Override
    public void event(int port, NvmeEvent event) {
      inner.event(port, event == NvmeEvent.CONTROLLER_RESET ? NvmeEvent.POWER_CYCLE : event);
    }
  }

  /** Stands for a drive behind a device node, which has been given a factory reset command. */
  private static final class Real extends Wrapped implements RealFirmware {
    final Set<Integer> commitActions = new TreeSet<>();

    Real() {
      super(Profile.FEATURES);
    }

    @Override
    public Completion admin(int port, AdminCommand command) {
      if (command.opcode() == 0x10) {
        commitActions.add(command.cdw(10) >> 3 & 7);
      }
      return inner.admin(port, command);
    }
  }

  private static List<JsonNode> lines(String profile) throws IOException {
    return new ObjectMapper()
        .readerFor(JsonNode.class)
        .<JsonNode>readValues(Exported.of(profile).vectors())
        .readAll();
  }

  /** Returns the longest trace of each model. */
  private List<SavedTrace> traces(String profile) throws IOException {
    Map<String, String> longest = new HashMap<>();
    Exported.of(profile)
        .journey()
        .traces(
            (name, itf) ->
                longest.merge(
                    name.replaceAll("\\d", ""), itf, (a, b) -> a.length() < b.length() ? b : a));
    List<SavedTrace> traces = new ArrayList<>();
    for (String itf : longest.values()) {
      traces.add(SavedTrace.read(Files.writeString(folder.resolve("trace.itf.json"), itf)));
    }
    return traces;
  }

  private static Report replay(SavedTrace trace, Object device) {
    Conformance test =
        device instanceof NvmeDevice subsystem
            ? Conformance.nvme(() -> subsystem)
            : Conformance.tape(() -> (TapeDevice) device);
    return test.withChecker(Bundled.CHECKER).replay(trace);
  }

  @ParameterizedTest
  @ValueSource(strings = {"features", "no-bits"})
  void tracesReplayOnTheReference(String profile) throws IOException {
    assertThat(traces(profile))
        .isNotEmpty()
        .map(trace -> replay(trace, Exported.reference(profile)))
        .allMatch(report -> report.verdict() == Report.Verdict.CONFORMS);
  }

  @Test
  void aTraceShowsAFault() throws IOException {
    assertThat(traces("features"))
        .anyMatch(trace -> replay(trace, new Forgetful()).verdict() == Report.Verdict.MISMATCH);
  }

  @ParameterizedTest
  @ValueSource(strings = {"features", "no-bits"})
  void vectorsHaveAVersionAndCanBeReadInOnePass(String profile) throws IOException {
    List<JsonNode> lines = lines(profile);

    assertThat(lines.get(0).path("format").asText()).isEqualTo("lockstep-vectors");
    assertThat(lines.get(0).path("version").asInt()).isEqualTo(1);
    assertThat(lines.get(lines.size() - 1).path("end").asInt())
        .isPositive()
        .isEqualTo(Exported.of(profile).journey().size());
    Map<String, Integer> defined = new HashMap<>(Map.of("exchange", 0, "step", 0));
    for (JsonNode line : lines) {
      for (String kind : Set.copyOf(defined.keySet())) {
        int count = defined.getOrDefault(kind, 0);
        assertThat(line.path(kind + "s")).allMatch(number -> number.asInt() < count);
        if (line.has(kind)) {
          assertThat(line.get(kind).asInt()).isEqualTo(count);
          defined.put(kind, count + 1);
        }
      }
    }
  }

  @Test
  void aVectorAllowsBothAnswersOfAnOpenPoint() throws IOException {
    List<JsonNode> lines = lines("features");
    List<JsonNode> exchanges = lines.stream().filter(line -> line.has("exchange")).toList();

    assertThat(lines)
        .filteredOn(line -> line.has("step") && line.get("rules").toString().contains("\"OPEN-2\""))
        .map(step -> exchanges.get(step.get("exchanges").get(0).asInt()))
        .map(exchange -> Set.copyOf(exchange.get("allow").findValuesAsText("status")))
        .contains(Set.of("0", Integer.toString(0x10E)));
  }

  @Test
  void theSameSeedGivesTheSameVectors() {
    assertThat(Exported.following(Exported.reference("no-bits"), Exported.FEW_WALKS).vectors())
        .isEqualTo(Exported.of("no-bits").vectors());
  }

  @Test
  void aFaultyDeviceIsNotFollowed() {
    assertThatThrownBy(() -> Exported.following(new Forgetful(), 0))
        .isInstanceOf(VectorGenerator.Unsound.class);
  }

  @Test
  void aDeviceThatIsNotDisposableIsSentNothing() {
    NvmeDevice device =
        (port, command) -> {
          throw new AssertionError("It was sent " + command);
        };

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Exported.guide(device))
        .withMessageContaining("factory-reset");
  }

  @Test
  void theSlotsOfRealFirmwareAreLeftAlone() {
    Real device = new Real();

    Exported.guide(device).travel(Suite.QUICK, 0, Bundled.CHECKER);

    assertThat(device.commitActions).contains(6, 7).doesNotContain(0, 1, 2, 3);
  }
}
