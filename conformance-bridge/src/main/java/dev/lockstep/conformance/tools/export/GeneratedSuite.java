package dev.lockstep.conformance.tools.export;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.conformance.Suite;
import dev.lockstep.conformance.internal.vectors.Concretizer;
import dev.lockstep.conformance.internal.vectors.Match;
import dev.lockstep.conformance.internal.vectors.VectorWriter;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A suite as one device went through it, ready to be written out. */
public final class GeneratedSuite {
  private final VectorGenerator guide;
  private final Suite suite;
  private final List<VectorGenerator.Runs> models;

  GeneratedSuite(VectorGenerator guide, Suite suite, List<VectorGenerator.Runs> models) {
    this.guide = guide;
    this.suite = suite;
    this.models = models;
  }

  /** Returns a name for its files, such as nvme-features-quick. */
  public String name() {
    return Stream.of(guide.family(), guide.profile(), suiteName())
        .distinct()
        .collect(Collectors.joining("-"));
  }

  /** Returns the number of runs, each of which is a trace and a vector. */
  public int size() {
    return models.stream().mapToInt(model -> model.runs().size()).sum();
  }

  /** Gives each run to a listener: a name for its file, and its text as a saved trace. */
  public void traces(BiConsumer<String, String> listener) {
    for (VectorGenerator.Runs model : models) {
      for (int run = 0; run < model.runs().size(); run++) {
        listener.accept(runName(model, run), ItfTrace.write(guide, model, model.runs().get(run)));
      }
    }
  }

  /**
   * Writes the vectors, for which the device goes through the runs again.
   *
   * @throws VectorGenerator.Unsound if it does not conform this time
   */
  public void vectors(Writer out) {
    if (!guide.speaksBytes()) {
      models.forEach(model -> StepVectors.write(guide, model, out));
      return;
    }
    Concretizer spelling = guide.spelling();
    ObjectNode origin =
        Match.object()
            .put("device", guide.device())
            .put("profile", guide.profile())
            .put("suite", suiteName())
            .put("seed", Long.toString(guide.seed()));
    guide.subject().catalogue().all().stream()
        .filter(rule -> rule.bindsDevicesOf(guide.family()))
        .forEach(
            rule ->
                origin
                    .withObjectProperty("rules")
                    .put(rule.id(), rule.text() + " (" + rule.source() + ")"));
    VectorWriter writer = new VectorWriter(out, spelling, origin);
    for (VectorGenerator.Runs model : models) {
      VectorMaker maker = new VectorMaker(guide, model, spelling, writer);
      for (int run = 0; run < model.runs().size(); run++) {
        maker.write(runName(model, run), model.runs().get(run));
      }
    }
    writer.end();
  }

  /** Returns how many transitions each rule decides, and how many of those the device took. */
  public RuleCounts counts() {
    RuleCounts counts = new RuleCounts();
    models.forEach(counts::add);
    return counts;
  }

  private String suiteName() {
    return suite.name().toLowerCase(Locale.ROOT);
  }

  private static String runName(VectorGenerator.Runs model, int run) {
    String concern = model.model().concern();
    return String.format(Locale.ROOT, "%s-%04d", concern, run + 1);
  }
}
