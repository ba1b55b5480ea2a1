package dev.lockstep.conformance;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** What a run would send to a device and what it would keep back, by the names of the commands. */
final class Plan {
  private record Request(String name, Value value) {}

  private final Map<Request, Optional<String>> obstacles = new HashMap<>();
  private boolean disposable;

  /**
   * Takes in one pass. A request that any pass sends is sent.
   *
   * @param allAllowed whether it has every permit of the run, and so knows what stands in the way
   */
  void add(TestSetup rig, boolean allAllowed) {
    SystemUnderTest subject = rig.subject();
    disposable = subject.isDisposable();
    for (int stage = 0; stage < rig.stages().size(); stage++) {
      for (Value request : rig.replay(stage).requests()) {
        String name = subject.command(request);
        obstacles.merge(
            new Request(name, request),
            subject.obstacle(request),
            (earlier, later) ->
                earlier.isPresent() && (later.isEmpty() || allAllowed) ? later : earlier);
      }
    }
  }

  List<String> lines() {
    Set<String> sent = new TreeSet<>();
    obstacles.forEach(
        (request, obstacle) -> obstacle.ifPresentOrElse(why -> {}, () -> sent.add(request.name())));
    Set<String> keptBack = new TreeSet<>();
    obstacles.forEach(
        (request, obstacle) ->
            obstacle.ifPresent(
                why ->
                    keptBack.add(
                        (sent.contains(request.name()) ? "some forms of " : "")
                            + request.name()
                            + ": "
                            + why)));
    List<String> lines = new ArrayList<>();
    lines.add(
        disposable
            ? "The device declares itself disposable, so a run would wipe it."
            : "A run would test the device as it is found, and put it back afterwards.");
    lines.add("Would send " + String.join("; ", sent) + ".");
    keptBack.forEach(text -> lines.add("Would not send " + text + "."));
    return lines;
  }
}
