package dev.lockstep.conformance.alloy;

import dev.lockstep.check.Value;
import edu.mit.csail.sdg.ast.Command;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Every instance of the Alloy commands named {@code Scenario_...}, as a trace of a TLC model. */
public final class AlloyScenarios {
  private static final String PREFIX = "Scenario_";

  private static List<Scenario> all;

  /**
   * A trace from power-on.
   *
   * @param name the Alloy model and command and the number of the instance, such as {@code
   *     update/CleanUpdate#2}
   * @param profile the device's profile, such as {@code multi-domain} or, for tape, {@code
   *     all-bits}
   * @param model the name of the bundled TLC model that must accept the trace
   * @param requests the values of {@code step.request} in that model
   * @param responses the values of {@code step.response}. Where the model allows several, a device
   *     may rightly give another
   */
  public record Scenario(
      String name, String profile, String model, List<Value> requests, List<Value> responses) {
    public Scenario {
      requests = List.copyOf(requests);
      responses = List.copyOf(responses);
    }
  }

  private record Trace(String profile, String model, List<Exchange> exchanges) {}

  private AlloyScenarios() {}

  /** Returns the scenarios, in an order that does not depend on the solver. */
  public static synchronized List<Scenario> all() {
    if (all == null) {
      List<Scenario> scenarios = new ArrayList<>();
      scenarios.addAll(
          of(
              "nvme",
              "protection",
              states -> nvme("protection", states, ProtectionSteps.of(states))));
      scenarios.addAll(
          of("nvme", "update", states -> nvme("interrupt", states, UpdateSteps.of(states))));
      scenarios.addAll(of("tape", "volumes", AlloyScenarios::tape));
      all = List.copyOf(scenarios);
    }
    return all;
  }

  private static List<Scenario> of(
      String folder, String name, Function<List<AlloyState>, Trace> translation) {
    AlloyFile file = new AlloyFile(AlloyFile.text(folder + "/" + name));
    List<Scenario> scenarios = new ArrayList<>();
    for (Command command : file.commands()) {
      if (!command.label.startsWith(PREFIX)) {
        continue;
      }
      Set<Trace> traces = new HashSet<>();
      Instances.forEach(file.solve(command.label), states -> traces.add(translation.apply(states)));
      int number = 0;
      for (Trace trace : traces.stream().sorted(Comparator.comparing(Trace::toString)).toList()) {
        number++;
        scenarios.add(
            new Scenario(
                name + "/" + command.label.substring(PREFIX.length()) + "#" + number,
                trace.profile(),
                trace.model(),
                trace.exchanges().stream().map(Exchange::request).toList(),
                trace.exchanges().stream().map(Exchange::response).toList()));
      }
    }
    return scenarios;
  }

  private static Trace nvme(String concern, List<AlloyState> states, List<Exchange> exchanges) {
    String profile = Terms.term(states.get(0).atom("Device.profile")).asString();
    return new Trace(profile, "nvme/" + concern + "-" + profile, exchanges);
  }

  // One TLC model has two volumes, and another has the Save bit.
  private static Trace tape(List<AlloyState> states) {
    boolean saves = states.stream().anyMatch(VolumesSteps::saves);
    return new Trace(
        "all-bits",
        saves ? "tape/pages-all-bits" : "tape/volumes-all-bits",
        states.stream().map(VolumesSteps::of).toList());
  }
}
