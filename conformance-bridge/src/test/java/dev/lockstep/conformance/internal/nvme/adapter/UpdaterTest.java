package dev.lockstep.conformance.internal.nvme.adapter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.internal.nvme.adapter.HostRecorder.Fault;
import dev.lockstep.conformance.internal.nvme.adapter.HostRecorder.Step;
import dev.lockstep.conformance.internal.subsystem.wire.Frame;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.host.BootPartitionUpdater;
import dev.lockstep.nvme.reference.OpenOutcome;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever goes wrong, and wherever, the updater's commands are a behaviour of Host.tla. */
@Tag("thorough")
class UpdaterTest {
  private static final int SIZE = 128 * 1024;
  private static final Images IMAGES = new Images(SIZE, 0);
  private static final byte[] KEY = new byte[32];

  @ParameterizedTest
  @CsvSource({
    "FEATURES, false",
    "SHARED, false",
    "MULTI_DOMAIN, false",
    "RPMB, true",
    "BOTH, false",
    "BOTH, true"
  })
  void withEachFaultAtEachCommand(Profile profile, boolean underRpmb) {
    StateGraph host = graph(profile);
    for (OpenOutcome[] outcomes : List.of(new OpenOutcome[0], OpenOutcome.values())) {
      for (Fault fault : Fault.values()) {
        int struck = 0;
        for (int at = 0; ; at++) {
          HostRecorder device = device(profile, underRpmb, outcomes, at);
          device.inject(fault, at);
          boolean crashed = !update(device) && device.revive();
          if (!device.reached()) {
            break;
          }
          struck += device.struck() ? 1 : 0;
          assertThat(places(host, device.steps))
              .as("%s at command %d: %s", fault, at, device.steps)
              .anyMatch(pc -> crashed || pc.equals("done") || pc.equals("inspect"));

          device.note("crash", Map.of()); // A new run remembers nothing.
          assertThat(update(device)).isTrue();
          assertThat(places(host, device.steps)).as("%s", device.steps).contains("done");
        }
        assertThat(struck).as("runs with %s", fault).isPositive();
      }
    }
  }

  @Test
  void aSequenceWithAStepLeftOutIsNoBehaviour() {
    StateGraph host = graph(Profile.FEATURES);
    HostRecorder device = device(Profile.FEATURES, false, new OpenOutcome[0], 0);
    update(device);
    assertThat(places(host, device.steps)).contains("done");

    int essential = 0;
    for (int i = 0; i < device.steps.size(); i++) {
      List<Step> steps = new ArrayList<>(device.steps);
      if (!Set.of("get", "read-info").contains(steps.remove(i).request().field("op").asString())) {
        assertThat(places(host, steps)).as("%s", steps).doesNotContain("done");
        essential++;
      }
    }
    assertThat(essential).isEqualTo(9);
  }

  private static StateGraph graph(Profile profile) {
    return Bundled.graph("nvme/host-" + profile.name().toLowerCase(Locale.ROOT).replace('_', '-'));
  }

  /** An MDTS of 64 KiB makes an image two pieces, as in the model. */
  private static HostRecorder device(
      Profile profile, boolean underRpmb, OpenOutcome[] outcomes, long seed) {
    NvmeDevice reference =
        ReferenceSubsystem.builder(profile).mdts(4).seed(seed).taking(outcomes).build();
    HostRecorder device = new HostRecorder(reference, IMAGES);
    if (underRpmb) {
      Frame enable = Frame.writeBlock(0, true, 3);
      for (Frame frame :
          List.of(Frame.programKey(KEY), enable.withMac(enable.signature(Frame.hmac(KEY))))) {
        AdminCommand send = AdminCommand.of(0x81).withCdw(10, 0xEA000100);
        device.admin(0, send.withCdw(11, frame.bytes().length).sending(frame.bytes()));
      }
    }
    return device;
  }

  private static boolean update(HostRecorder device) {
    try {
      return BootPartitionUpdater.of(device)
          .withPort(device.ports() - 1)
          .withRpmbKey(KEY)
          .update(IMAGES.bytes("A", 0, SIZE))
          .succeeded();
    } catch (HostRecorder.Lost e) {
      return false;
    }
  }

  /** Returns the values of pc that the specification can have after these steps. */
  private static Set<String> places(StateGraph host, List<Step> steps) {
    Set<Integer> states = Arrays.stream(host.initialStates()).boxed().collect(Collectors.toSet());
    for (Step step : steps) {
      Set<Integer> next = new HashSet<>();
      for (int state : states) {
        for (int edge = host.firstEdge(state); edge < host.endEdge(state); edge++) {
          if (matches(step, host.label(host.labelOf(edge)))) {
            next.add(host.target(edge));
          }
        }
      }
      states = next;
    }
    return states.stream().map(s -> host.state(s).get("pc").asString()).collect(Collectors.toSet());
  }

  private static boolean matches(Step step, Value label) {
    return label.field("request").equals(step.request())
        && step.response().entrySet().stream()
            .allMatch(
                seen -> {
                  Value allowed = label.field("response").field(seen.getKey());
                  return allowed.equals(seen.getValue())
                      || (allowed.equals(Value.of("any error"))
                          && NvmeStatus.matches(
                              "any error", NvmeStatus.parse(seen.getValue()).orElseThrow()));
                });
  }
}
