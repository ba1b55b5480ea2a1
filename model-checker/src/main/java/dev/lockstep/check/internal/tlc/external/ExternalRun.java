package dev.lockstep.check.internal.tlc.external;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Simulation;
import dev.lockstep.check.Verdict;
import dev.lockstep.check.internal.graph.GraphBuilder;
import dev.lockstep.check.internal.graph.GraphFile;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.process.Command;
import dev.lockstep.check.internal.process.Jvm;
import dev.lockstep.check.internal.process.Supervisor;
import dev.lockstep.check.internal.tla.TlaSources;
import dev.lockstep.check.internal.tla.TlcConfig;
import dev.lockstep.check.internal.tlc.Printout;
import dev.lockstep.check.internal.tlc.Tlc;
import dev.lockstep.check.internal.tlc.TlcReport;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One run of a user's TLC, by its command line. */
record ExternalRun(TlcJar jar, Jvm jvm, Tlc.Task task, int workers) {
  private static final String PRINTED = "printed";
  private static final String DUMP = "graph.dot";

  TlcReport run(Supervisor supervisor) {
    boolean labelled = task.graphKeeper() != null && task.sources().mentions(GraphBuilder.STEP);
    TlcReport report = run(labelled, supervisor);
    // The word may be no variable of the root module, and an error reads best without our
    // constraint.
    return labelled && report.finding().badInput() ? run(false, supervisor) : report;
  }

  private TlcReport run(boolean labelled, Supervisor supervisor) {
    Consumer<Path> graphKeeper = task.graphKeeper();
    try (Command command = new Command(jvm, files(labelled))) {
      Path folder = command.folder();
      Path printed = Files.createFile(folder.resolve(PRINTED));
      ToolOutput output = new ToolOutput();
      int status =
          command.run(
              words(folder, labelled ? DotGraph.MODULE : task.sources().main()),
              output,
              () -> supervisor.observe(output.distinct(), output.generated(), output.queued()));
      Finding finding = withPrinted(new OutputFindings(output, task).finding(status, jvm), printed);
      boolean hasGraph = false;
      if (graphKeeper != null && finding.verdict() == Verdict.HOLDS && output.distinct() > 0) {
        DotGraph.convert(
            folder.resolve(DUMP), printed, output.distinct(), folder.resolve(GraphFile.NAME));
        graphKeeper.accept(folder.resolve(GraphFile.NAME));
        hasGraph = true;
      }
      return new TlcReport(
          finding,
          hasGraph,
          workers > 1
              && (finding.verdict() != Verdict.ERROR || !finding.trace().states().isEmpty()),
          false);
    } catch (IOException | UncheckedIOException e) {
      throw CheckerException.failure("Could not run " + jar.name() + ": " + e);
    }
  }

  private Map<String, String> files(boolean labelled) {
    TlcConfig config = task.sources().config();
    config = task.ignoreView() ? config.withoutSections(Set.of("VIEW")) : config;
    config = task.graphKeeper() == null ? config : config.withoutSections(Set.of("ALIAS"));
    config = labelled ? config.plus("ACTION_CONSTRAINT " + DotGraph.CONSTRAINT) : config;
    Map<String, String> files = task.sources().withConfig(config).filesOutsideJars();
    if (labelled) {
      files.put(DotGraph.MODULE + ".tla", DotGraph.moduleText(task.sources().main()));
    }
    return files;
  }

  private List<String> words(Path folder, String module) {
    Simulation sample = task.simulation();
    List<String> words =
        new ArrayList<>(List.of(TlcJar.MAIN, "-tool", "-fp", "0", "-checkpoint", "0"));
    words.addAll(
        List.of(
            "-workers",
            Integer.toString(workers),
            "-seed",
            Long.toString(sample == null ? 0 : sample.seed())));
    words.addAll(
        List.of(
            "-metadir",
            folder.resolve("states").toString(),
            "-userFile",
            folder.resolve(PRINTED).toString()));
    if (jar.hasOption("-noGenerateSpecTE")) {
      words.add("-noGenerateSpecTE");
    }
    if (jvm.java().contains(Jvm.ONE_CORE_COLLECTOR)) {
      // The model is known to be small, and clearing the usual table would take longer than its
      // search.
      words.addAll(List.of("-fpmem", "0.01"));
    }
    if (sample != null) {
      words.addAll(
          List.of(
              "-simulate",
              "num=" + sample.behaviours(),
              "-depth",
              Integer.toString(sample.depth())));
    }
    if (task.graphKeeper() != null) {
      words.addAll(List.of("-dump", "dot,actionlabels", folder.resolve(DUMP).toString()));
    }
    words.addAll(
        List.of("-config", TlaSources.CONFIG + ".cfg", folder.resolve(module + ".tla").toString()));
    return words;
  }

  private static Finding withPrinted(Finding finding, Path file) throws IOException {
    Printout printout = new Printout();
    try (Stream<String> lines = Files.lines(file)) {
      for (Iterator<String> rest = lines.filter(line -> !DotGraph.isLabel(line)).iterator();
          rest.hasNext(); ) {
        printout.write(rest.next() + "\n");
      }
    }
    return printout.addTo(finding);
  }
}
