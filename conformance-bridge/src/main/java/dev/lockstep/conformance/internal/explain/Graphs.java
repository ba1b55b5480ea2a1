package dev.lockstep.conformance.internal.explain;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Checker;
import dev.lockstep.check.StateGraph;
import dev.lockstep.conformance.internal.Permits;
import dev.lockstep.conformance.internal.Stage;
import dev.lockstep.conformance.internal.engine.Binding;
import dev.lockstep.conformance.internal.engine.Depth;
import dev.lockstep.conformance.internal.nvme.NvmeBinding;
import dev.lockstep.conformance.internal.tape.TapeBinding;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The bundled graphs that explanations draw on, each loaded when it is first needed. */
public final class Graphs {
  /** The plainest first. Between them they have every rule, with every status that it produces. */
  private static final List<String> MODELS =
      List.of(
          "nvme/protection-features",
          "nvme/commit-features",
          "nvme/download-features",
          "nvme/interrupt-features",
          "nvme/protection-both",
          "nvme/protection-multi-domain",
          "nvme/protection-rpmb",
          "nvme/authentication-rpmb",
          "nvme/sharing-shared",
          "tape/medium-all-bits",
          "tape/pages-all-bits",
          "tape/attention-all-bits",
          "tape/pages-no-bits",
          "tape/control");

  private final Checker checker;
  private final Map<String, StateGraph> loaded = new HashMap<>();

  public Graphs(Checker checker) {
    this.checker = checker;
  }

  /** Returns the names of the models of a family, or of every family for "any". */
  static List<String> of(String subject) {
    return MODELS.stream()
        .filter(name -> subject.equals("any") || name.startsWith(subject + "/"))
        .toList();
  }

  /** Returns a binding that words the steps of a model. It sends nothing to any real device. */
  public static Binding words(String model) {
    if (model.startsWith("tape/")) {
      return new TapeBinding(ReferenceDrive::create, 0, Permits.ALL);
    }
    Profile profile = model.matches(".*(shared|multi-domain)") ? Profile.SHARED : Profile.BOTH;
    return new NvmeBinding(ReferenceSubsystem.builder(profile)::build, 0, Permits.ALL);
  }

  public StateGraph get(String model) {
    return loaded.computeIfAbsent(
        model,
        name ->
            new Stage(BundledModels.load().get(name), Map.of(), false, 1, Depth.FIELDS)
                .graph(checker));
  }
}
