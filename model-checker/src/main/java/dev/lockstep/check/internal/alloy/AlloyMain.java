package dev.lockstep.check.internal.alloy;

import static java.util.Objects.requireNonNull;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Verdict;
import dev.lockstep.check.internal.outcome.Decoder;
import dev.lockstep.check.internal.outcome.Encoder;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.process.ChildJvm;
import dev.lockstep.check.internal.process.ChildMain;
import dev.lockstep.check.internal.process.ClassPath;
import dev.lockstep.check.internal.process.Jvm;
import dev.lockstep.check.internal.process.Supervisor;
import edu.mit.csail.sdg.translator.A4Options;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import kodkod.engine.satlab.SATFactory;
import org.sat4j.specs.ISolver;
import org.slf4j.Logger;

/** A child JVM that solves one Alloy command, and both ends of the exchange with it. */
public final class AlloyMain {
  private AlloyMain() {}

  public static List<Finding> solveInChild(
      AlloySources sources,
      String command,
      boolean everyInstance,
      boolean overflowExcluded,
      List<String> java,
      Supervisor supervisor) {
    byte[] job =
        Encoder.encode(
            out -> {
              sources.write(out);
              out.bool(overflowExcluded);
              out.string(command);
              out.bool(everyInstance);
            });
    List<Path> libraries =
        Stream.of(A4Options.class, SATFactory.class, ISolver.class, Logger.class)
            .map(ClassPath::of)
            .toList();
    Decoder report =
        new ChildJvm(new Jvm("Alloy", java, libraries), AlloyMain.class)
            .run(job, Map.of(), supervisor, folder -> {});
    List<Finding> findings = report.list(() -> Finding.read(report));
    for (Finding finding : findings) {
      if (finding.verdict() == Verdict.ERROR) {
        throw finding.badInput()
            ? CheckerException.input(finding.message())
            : CheckerException.failure(finding.message());
      }
    }
    return findings;
  }

  public static void main(String[] args) {
    ChildMain.run(
        job -> {
          List<Finding> findings = solve(job);
          return out -> out.list(findings, finding -> finding.write(out));
        });
  }

  private static List<Finding> solve(Decoder job) {
    try {
      AlloySources sources = AlloySources.read(job);
      AlloySolver solver = new AlloySolver(sources.parse(List.of()), job.bool());
      return sources.inside(
          () -> solver.solve(requireNonNull(solver.commands().get(job.string())), job.bool()));
    } catch (CheckerException e) {
      return List.of(Finding.error(e));
    }
  }
}
