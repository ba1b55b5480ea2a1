package dev.lockstep.check.internal.tlc.explore;

import dev.lockstep.check.Value;
import dev.lockstep.check.internal.graph.GraphFile;
import dev.lockstep.check.internal.outcome.Decoder;
import dev.lockstep.check.internal.outcome.Encoder;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.process.ChildMain;
import dev.lockstep.check.internal.process.NoSockets;
import dev.lockstep.check.internal.tla.TlaSources;
import dev.lockstep.check.internal.tlc.TlcParser;
import dev.lockstep.check.internal.tlc.diagnose.KnownFaults;
import dev.lockstep.check.internal.tlc.diagnose.TlcErrors;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.rmi.server.RMISocketFactory;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tlc2.module.TLC;
import tlc2.tool.impl.FastTool;
import tlc2.util.FP64;
import tlc2.value.RandomEnumerableValues;

/** The child JVM that answers questions about the model in its working folder. */
public final class ExplorerMain {
  /** What can be asked. */
  public enum Question {
    OUTLINE,
    INITIAL,
    /** Followed by the name of an action or "", and a state's values. */
    TRANSITIONS,
    /** Followed by whether guards are tested, and the most states. */
    GRAPH
  }

  private final String module;
  private final List<String> overridden;
  private final List<String> withJava;
  private @Nullable Successors model;

  private ExplorerMain(Decoder job) {
    module = job.string();
    overridden = job.list(job::string);
    withJava = job.list(job::string);
  }

  public static void main(String[] args) {
    ChildMain.serve(job -> new ExplorerMain(job)::answer);
  }

  /** Returns the job that starts it on a model. */
  public static byte[] job(TlaSources sources) {
    return Encoder.encode(
        out -> {
          out.string(sources.main());
          out.list(sources.constants().changed(), out::string);
          out.list(sources.withOwnJava(), out::string);
        });
  }

  /** An answer opens with whether all went well. If not, a finding follows. */
  private Consumer<Encoder> answer(Decoder question) throws IOException {
    try {
      Consumer<Encoder> content = content(Question.valueOf(question.string()), question);
      return out -> {
        out.bool(true);
        content.accept(out);
      };
    } catch (RuntimeException | StackOverflowError e) {
      Finding error =
          Finding.error(
              e instanceof RuntimeException thrown
                  ? TlcErrors.of(thrown)
                  : TlcErrors.of(e.toString()));
      return out -> {
        out.bool(false);
        error.write(out);
      };
    }
  }

  private Consumer<Encoder> content(Question kind, Decoder question) throws IOException {
    Successors successors = model();
    return switch (kind) {
      case OUTLINE -> successors.outline()::write;
      case INITIAL -> transitions(successors, successors.initial());
      case TRANSITIONS -> {
        String only = question.string();
        yield transitions(
            successors, successors.from(successors.state(question.list(question::value)), only));
      }
      case GRAPH -> {
        boolean guards = question.bool();
        Files.deleteIfExists(Path.of(GraphFile.NAME));
        boolean written =
            new StepGraph(successors, question.integer()).write(Path.of(GraphFile.NAME), guards);
        yield out -> out.bool(written);
      }
    };
  }

  private static Consumer<Encoder> transitions(Successors model, List<Successors.Transition> all) {
    List<List<Value>> targets = all.stream().map(each -> model.values(each.target())).toList();
    return out -> {
      Iterator<List<Value>> target = targets.iterator();
      out.list(
          all,
          each -> {
            out.list(Stream.ofNullable(each.step()).toList(), out::value);
            out.list(target.next(), out::value);
            out.bool(each.inside());
          });
    };
  }

  private Successors model() throws IOException {
    if (model == null) {
      RMISocketFactory.setSocketFactory(new NoSockets());
      TLC.OUTPUT = new BufferedWriter(Writer.nullWriter());
      FP64.Init(0);
      RandomEnumerableValues.setSeed(0);
      FastTool tool = TlcParser.parse(module);
      TlcParser.requireConstants(tool, overridden);
      KnownFaults.refuse(tool, withJava);
      model = new Successors(tool);
    }
    return model;
  }
}
