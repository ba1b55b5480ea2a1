package dev.lockstep.conformance.internal.views;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.internal.explain.Graphs;
import java.util.List;

/** The bundled models as diagrams and in words. Each is checked, or taken from the cache. */
public final class Views {
  private final Graphs graphs;

  public Views(Checker checker) {
    graphs = new Graphs(checker);
  }

  /** Returns the diagrams of a family, "nvme" or "tape". */
  public List<Diagram> diagrams(String family) {
    return (family.equals("nvme") ? NvmeViews.all() : TapeViews.all())
        .stream()
            .map(view -> Projection.of(view, graphs.get(view.model()), Graphs.words(view.model())))
            .toList();
  }

  /** Returns the models that are worth stepping through. */
  public List<WordedGraph> worded() {
    return List.of(
        worded("nvme/protection-features", "Protection through Set Features"),
        worded("nvme/protection-rpmb", "Protection through RPMB"),
        worded("nvme/protection-both", "Protection with both mechanisms"),
        worded("nvme/protection-multi-domain", "Two controllers in two domains"),
        worded("nvme/authentication-rpmb", "The RPMB key, MAC and counter"),
        worded("nvme/commit-features", "Update: commits and the active partition"),
        worded("nvme/download-features", "Update: pieces in any order"),
        worded("nvme/interrupt-features", "Update: commits that are cut short"),
        worded("tape/pages-all-bits", "The mode page and its bits"),
        worded("tape/medium-all-bits", "Writing and moving under each cause"),
        worded("tape/control", "SWP in the Control page"),
        worded("tape/attention-all-bits", "Unit Attentions of two initiators"));
  }

  private WordedGraph worded(String model, String title) {
    return WordedGraph.of(model, title, graphs.get(model), Graphs.words(model));
  }
}
