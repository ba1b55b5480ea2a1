package dev.lockstep.check.internal.tla;

import java.util.Map;
import java.util.Set;

/**
 * What Lockstep knows of the TLA+ Community Modules, and of the modules that come with later TLCs.
 */
public final class CommunityModules {
  /** How to have what the bundled TLC lacks. */
  public static final String ADVICE =
      "Name a later TLC with --tla2tools, and the jar of the Community Modules with --library";

  /** The operators whose definitions only stand in for Java code, and do not do what it does. */
  private static final Map<String, Set<String>> PLACEHOLDERS =
      Map.of(
          "CSV", Set.of("CSVRead", "CSVRecords", "CSVWrite", "CSVWriteRecord"),
          "GraphViz", Set.of("DotDiGraph"),
          "IOUtils",
              Set.of(
                  "Deserialize",
                  "IODeserialize",
                  "IOEnv",
                  "IOEnvExec",
                  "IOEnvExecTemplate",
                  "IOExec",
                  "IOExecTemplate",
                  "IOSerialize",
                  "Serialize",
                  "atoi"),
          "Json",
              Set.of("JsonDeserialize", "JsonSerialize", "ndJsonDeserialize", "ndJsonSerialize"),
          "SVG", Set.of("NodeOfRingNetwork", "NodesOfDirectedMultiGraph", "SVGElemToString"),
          "Statistics", Set.of("ChiSquare"),
          "TLCExt",
              Set.of(
                  "AssertError",
                  "CounterExample",
                  "PickSuccessor",
                  "TLCDefer",
                  "TLCEvalDefinition",
                  "TLCFP",
                  "TLCGetOrDefault",
                  "TLCModelValue",
                  "ToTrace",
                  "Trace"));

  /**
   * These have real definitions, which Java code replaces because TLC cannot evaluate some of them
   * in practice.
   */
  private static final Set<String> DEFINED =
      Set.of(
          "BagsExt",
          "Bitwise",
          "Combinatorics",
          "DifferentialEquations",
          "DyadicRationals",
          "FiniteSetsExt",
          "Folds",
          "Functions",
          "Graphs",
          "HTML",
          "Quorum",
          "Relation",
          "SequencesExt",
          "ShiViz",
          "UndirectedGraphs",
          "VectorClocks");

  /** These read or write what lies outside a model. */
  static final Set<String> WITH_EFFECTS = Set.of("CSV", "IOUtils", "Json");

  private CommunityModules() {}

  public static boolean include(String module) {
    return DEFINED.contains(module) || PLACEHOLDERS.containsKey(module) || module.matches("_\\w+");
  }

  public static boolean isPlaceholder(String module, String operator) {
    return PLACEHOLDERS.getOrDefault(module, Set.of()).contains(operator);
  }

  static boolean needsJava(String module) {
    return PLACEHOLDERS.containsKey(module) || module.startsWith("_");
  }
}
