package dev.lockstep.check.internal.tlc;

import dev.lockstep.check.Simulation;
import dev.lockstep.check.internal.outcome.Decoder;
import dev.lockstep.check.internal.outcome.Encoder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one run of TLC is to do.
 *
 * @param overridden the constants that the model must have, since they were given new values
 * @param withJava the modules whose Java code this TLC goes without
 * @param survey whether the model is only to be read, for another TLC to search
 * @param random whether the model may draw random values
 * @param capture whether the graph is wanted
 */
record TlcJob(
    String module,
    List<String> overridden,
    List<String> withJava,
    boolean survey,
    boolean random,
    int workers,
    int soloMillis,
    boolean capture,
    boolean ignoreView,
    @Nullable Simulation simulation) {

  void write(Encoder out) {
    out.string(module);
    out.list(overridden, out::string);
    out.list(withJava, out::string);
    out.bool(survey);
    out.bool(random);
    out.integer(workers);
    out.integer(soloMillis);
    out.bool(capture);
    out.bool(ignoreView);
    out.bool(simulation != null);
    if (simulation != null) {
      out.count(simulation.seed());
      out.integer(simulation.behaviours());
      out.integer(simulation.depth());
    }
  }

  static TlcJob read(Decoder in) {
    return new TlcJob(
        in.string(),
        in.list(in::string),
        in.list(in::string),
        in.bool(),
        in.bool(),
        in.integer(),
        in.integer(),
        in.bool(),
        in.bool(),
        in.bool() ? new Simulation(in.count(), in.integer(), in.integer()) : null);
  }
}
