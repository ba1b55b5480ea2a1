package dev.lockstep.conformance.alloy;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Checker;
import dev.lockstep.check.Model;
import dev.lockstep.check.StateGraph;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The graphs of the TLC models that Alloy is compared with, each read once. */
final class TlcGraphs {
  private static final Map<String, StateGraph> GRAPHS = new ConcurrentHashMap<>();

  private TlcGraphs() {}

  static StateGraph of(String model) {
    return GRAPHS.computeIfAbsent(model, name -> Checker.create().graph(model(name)));
  }

  private static Model model(String name) {
    Path folder = BundledModels.load().folder();
    String module = name.startsWith("nvme/protection-") ? "MCProtection" : "MCUpdate";
    String config = name.replace("protection", "Protection").replace("interrupt", "Interrupt");
    return Model.tla(folder.resolve("nvme/" + module + ".tla"), folder.resolve(config + ".cfg"));
  }
}
