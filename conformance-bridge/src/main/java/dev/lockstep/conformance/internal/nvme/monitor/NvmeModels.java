package dev.lockstep.conformance.internal.nvme.monitor;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The NVMe models by concern. Observers that share them load each graph once. */
final class NvmeModels {
  /** After the name of a profile: MDS is set, and other controllers may share the partitions. */
  static final String MDS = " with MDS";

  /** After the name of a profile: MDS is set, and another controller does share them. */
  static final String SHARED_MDS = " shared, with MDS";

  private final Checker checker;
  private final Map<String, Oracle> oracles = new HashMap<>();
  private final Map<String, Map<Map<String, Value>, LockBelief.State>> lockStates = new HashMap<>();

  NvmeModels(Checker checker) {
    this.checker = checker;
  }

  /** The models of the update have Set Features only, and know a partition as writable or not. */
  static Value lock(boolean writable) {
    Value state = Value.of(writable ? "unlocked" : "locked");
    return Oracle.pair(state, state);
  }

  /** Returns the states of a profile's protection model, each by its locks and its RPMB flag. */
  Map<Map<String, Value>, LockBelief.State> lockStates(String profile) {
    return lockStates.computeIfAbsent(
        profile,
        unused -> {
          Map<Map<String, Value>, LockBelief.State> states = new LinkedHashMap<>();
          for (Map<String, Value> variables : protection(profile).states()) {
            states.computeIfAbsent(
                LockBelief.State.key(variables), key -> new LockBelief.State(this, profile, key));
          }
          return states;
        });
  }

  Oracle protection(String profile) {
    Map<String, String> constants = new HashMap<>();
    if (profile.endsWith(MDS)) {
      constants.put("MultiDomain", "TRUE");
    }
    if (profile.endsWith(SHARED_MDS)) {
      constants.put("Ports", "{0, 1}");
    }
    String model = "protection-" + profile.replaceFirst(" .*", "");
    return oracles.computeIfAbsent(profile, unused -> new Oracle(checker, model, constants));
  }

  Oracle authentication() {
    return named("authentication-rpmb");
  }

  Oracle sharing() {
    return named("sharing-shared");
  }

  Oracle commit() {
    return named("commit-features");
  }

  Oracle interrupt() {
    return named("interrupt-features");
  }

  private Oracle named(String model) {
    return oracles.computeIfAbsent(model, name -> new Oracle(checker, name, Map.of()));
  }
}
