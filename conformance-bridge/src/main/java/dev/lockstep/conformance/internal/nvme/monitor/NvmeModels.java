package dev.lockstep.conformance.internal.nvme.monitor;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Checker;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The NVMe models by concern. Observers that share them load each graph once. */
public final class NvmeModels {
  /** After the name of a profile: MDS is set, and other controllers may share the partitions. */
  static final String MDS = " with MDS";

  /** After the name of a profile: MDS is set, and another controller does share them. */
  static final String SHARED_MDS = " shared, with MDS";

  private static final String AUTHENTICATION = "authentication-rpmb";
  private static final String SHARING = "sharing-shared";
  private static final String COMMIT = "commit-features";
  private static final String INTERRUPT = "interrupt-features";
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

  /** Returns every model that an observer may ask. */
  public static List<ModelInstance> all() {
    Stream<String> profiles =
        Stream.of(
            "features",
            "shared",
            "multi-domain",
            "rpmb",
            "both",
            "features" + MDS,
            "both" + MDS,
            "both" + SHARED_MDS,
            "rpmb" + MDS,
            "rpmb" + SHARED_MDS);
    return Stream.concat(
            profiles.map(NvmeModels::ofProfile),
            Stream.of(AUTHENTICATION, SHARING, COMMIT, INTERRUPT)
                .map(name -> instance(name, Map.of())))
        .toList();
  }

  Oracle protection(String profile) {
    return oracles.computeIfAbsent(profile, unused -> new Oracle(checker, ofProfile(profile)));
  }

  Oracle authentication() {
    return named(AUTHENTICATION);
  }

  Oracle sharing() {
    return named(SHARING);
  }

  Oracle commit() {
    return named(COMMIT);
  }

  Oracle interrupt() {
    return named(INTERRUPT);
  }

  private Oracle named(String model) {
    return oracles.computeIfAbsent(model, name -> new Oracle(checker, instance(name, Map.of())));
  }

  private static ModelInstance ofProfile(String profile) {
    Map<String, String> constants = new HashMap<>();
    if (profile.endsWith(MDS)) {
      constants.put("MultiDomain", "TRUE");
    }
    if (profile.endsWith(SHARED_MDS)) {
      constants.put("Ports", "{0, 1}");
    }
    return instance("protection-" + profile.replaceFirst(" .*", ""), constants);
  }

  private static ModelInstance instance(String model, Map<String, String> constants) {
    return ModelInstance.of(BundledModels.load().get("nvme/" + model), constants);
  }
}
