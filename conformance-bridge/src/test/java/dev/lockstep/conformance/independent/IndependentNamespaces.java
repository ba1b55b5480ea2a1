package dev.lockstep.conformance.independent;

import dev.lockstep.nvme.NvmeDevice;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Two batches of model-labelled devices with Namespace Write Protection, written without sight of
 * the specification or the engine.
 */
public final class IndependentNamespaces {
  private IndependentNamespaces() {}

  public static Map<String, Supplier<NvmeDevice>> sound() {
    Map<String, Supplier<NvmeDevice>> all =
        new LinkedHashMap<>(dev.lockstep.conformance.independent.namespace1.Namespaces.sound());
    all.putAll(dev.lockstep.conformance.independent.namespace2.Namespaces.sound());
    return all;
  }

  public static Map<String, Supplier<NvmeDevice>> faulty() {
    Map<String, Supplier<NvmeDevice>> all = new LinkedHashMap<>();
    dev.lockstep.conformance.independent.namespace1.Namespaces.faulty()
        .forEach(one -> all.put(one.name(), one.device()));
    dev.lockstep.conformance.independent.namespace2.Namespaces.faulty()
        .forEach(one -> all.put(one.name(), one.device()));
    return all;
  }
}
