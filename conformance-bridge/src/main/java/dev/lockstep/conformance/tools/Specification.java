package dev.lockstep.conformance.tools;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Model;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.Conformance;
import dev.lockstep.conformance.Driver;
import dev.lockstep.conformance.internal.generic.Code;
import dev.lockstep.conformance.internal.generic.Spec;
import dev.lockstep.conformance.internal.generic.SpecAudit;
import dev.lockstep.conformance.internal.generic.SpecDiff;
import dev.lockstep.conformance.internal.generic.SpecFamily;
import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.conformance.tools.results.Comparison;
import java.io.IOException;
import java.io.InputStream;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** A TLA+ specification of a user's own, and what can be done with it. Closing it ends its TLC. */
public final class Specification implements AutoCloseable {
  private final Spec spec;
  private final int mostStates;
  private final DeviceFamily family;

  /**
   * Reads a model.
   *
   * @param guards whether a disabled action must be refused
   * @param mostStates above which it gets no graph
   * @throws CheckerException if it cannot be read, or its steps cannot be told
   */
  public Specification(Model model, Checker checker, boolean guards, int mostStates) {
    this.mostStates = mostStates;
    spec = new Spec(model, checker, new Spec.Terms(guards, OptionalInt.of(mostStates)));
    // This has TLC read it.
    spec.catalogue();
    family = new DeviceFamily(new SpecFamily(spec), code -> test(() -> (Code) code.get()));
  }

  /** Returns it as a family, whose reference device is the specification itself. */
  public DeviceFamily family() {
    return family;
  }

  /**
   * Checks it, and learns the rules in its steps.
   *
   * @throws CheckerException unless it holds
   */
  public Specification checked() {
    spec.graph();
    return this;
  }

  /**
   * Judges a log, up to the first line that no behaviour explains.
   *
   * @throws IOException if it cannot be read, or is malformed
   */
  public AuditReport audit(InputStream log) throws IOException {
    return SpecAudit.of(spec, log);
  }

  /** Compares its traces with those of a later draft. */
  public Comparison compareWith(Specification later) {
    return SpecDiff.of(spec, later.spec, mostStates);
  }

  @Override
  public void close() {
    spec.close();
  }

  private Conformance test(Supplier<Code> code) {
    Driver driver =
        new Driver() {
          @Override
          public void restart() {
            code.get().restart();
          }

          @Override
          public Value send(Value request) {
            return code.get().send(request);
          }
        };
    Conformance test = Conformance.of(spec.model(), driver).withStateLimit(mostStates);
    return spec.terms().guards() ? test : test.withoutGuards();
  }
}
