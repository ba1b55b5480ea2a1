package dev.lockstep.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.nvme.monitor.NvmeObserver;
import dev.lockstep.conformance.internal.nvme.script.NvmeHost;
import dev.lockstep.conformance.internal.nvme.script.NvmeLanguage;
import dev.lockstep.conformance.internal.script.Language;
import dev.lockstep.conformance.internal.tape.monitor.TapeObserver;
import dev.lockstep.conformance.internal.tape.script.TapeHost;
import dev.lockstep.conformance.internal.tape.script.TapeLanguage;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.conformance.tools.results.StatementResult;
import dev.lockstep.conformance.tools.script.Parser;
import dev.lockstep.conformance.tools.script.Runner;
import dev.lockstep.conformance.tools.script.Script;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.TapeDevice;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** A device that is ready for scripts, and of which the observer knows nothing beforehand. */
record Scripted(Language language, Runner runner) {
  static final Permits NOTHING = new Permits(false, false);

  private static final ThreadLocal<NvmeObserver> GRAPHS =
      ThreadLocal.withInitial(() -> NvmeObserver.fromUnknown(Bundled.CHECKER));

  static Scripted nvme(NvmeDevice device, Permits permits, String... nodes) {
    Runner runner =
        new Runner(new NvmeHost(device), GRAPHS.get()::another, permits, List.of(nodes));
    assertThat(runner.begin().failed()).isFalse();
    return new Scripted(new NvmeLanguage(), runner);
  }

  static Scripted tape(TapeDevice drive, Permits permits) {
    Runner runner =
        new Runner(
            new TapeHost(drive),
            () -> TapeObserver.fromUnknown(Bundled.CHECKER),
            permits,
            List.of());
    assertThat(runner.begin().failed()).isFalse();
    return new Scripted(new TapeLanguage(), runner);
  }

  /** Returns the permits that some words name. */
  static Permits permits(String words) {
    return new Permits(words.contains("overwrite"), words.contains("irreversible"));
  }

  Script read(String text) {
    try {
      Script script =
          Script.read(new Parser(language), new ByteArrayInputStream(text.getBytes(UTF_8)));
      assertThat(script.problems()).isEmpty();
      return script;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<String> refusals(String line) {
    return runner.refusals(read(line + "\n"));
  }

  /** Runs statements, of which only the last may fail, and returns what came of that. */
  StatementResult run(String text) {
    StatementResult last = runner.state();
    for (var statement : read(text + "\n").statements()) {
      assertThat(last.failed()).as("before %s: %s", statement.text(), last).isFalse();
      last = runner.run(statement);
    }
    return last;
  }

  /** Does the same, and returns the judgement of the last exchange. */
  Judgement judge(String text) {
    List<Judgement> all = ((StatementResult.Sent) run(text)).judgements();
    return all.get(all.size() - 1);
  }
}
