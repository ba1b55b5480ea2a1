package dev.lockstep.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.internal.Permits;
import dev.lockstep.conformance.internal.observe.Judgement;
import dev.lockstep.conformance.internal.observe.NvmeObserver;
import dev.lockstep.conformance.internal.observe.TapeObserver;
import dev.lockstep.conformance.internal.script.Host;
import dev.lockstep.conformance.internal.script.Language;
import dev.lockstep.conformance.internal.script.NvmeHost;
import dev.lockstep.conformance.internal.script.Result;
import dev.lockstep.conformance.internal.script.Runner;
import dev.lockstep.conformance.internal.script.Script;
import dev.lockstep.conformance.internal.script.TapeHost;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.TapeDevice;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** A device that is ready for scripts, and of which the observer knows nothing beforehand. */
record Scripted<H extends Host>(Language<H> language, Runner<H> runner) {
  static final Permits NOTHING = new Permits(false, false);

  private static final ThreadLocal<NvmeObserver> GRAPHS =
      ThreadLocal.withInitial(() -> NvmeObserver.fromUnknown(Bundled.CHECKER));

  static Scripted<NvmeHost> nvme(NvmeDevice device, Permits permits, String... nodes) {
    Runner<NvmeHost> runner = new Runner<>(new NvmeHost(device), permits, List.of(nodes));
    assertThat(runner.begin(GRAPHS.get().another()).failed()).isFalse();
    return new Scripted<>(Language.nvme(), runner);
  }

  static Scripted<TapeHost> tape(TapeDevice drive, Permits permits) {
    Runner<TapeHost> runner = new Runner<>(new TapeHost(drive), permits, List.of());
    assertThat(runner.begin(TapeObserver.fromUnknown(Bundled.CHECKER)).failed()).isFalse();
    return new Scripted<>(Language.tape(), runner);
  }

  /** Returns the permits that some words name. */
  static Permits permits(String words) {
    return new Permits(words.contains("overwrite"), words.contains("irreversible"));
  }

  Script<H> read(String text) {
    try {
      Script<H> script = Script.read(language, new ByteArrayInputStream(text.getBytes(UTF_8)));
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
  Result run(String text) {
    Result last = runner.state();
    for (var statement : read(text + "\n").statements()) {
      assertThat(last.failed()).as("before %s: %s", statement.text(), last).isFalse();
      last = runner.run(statement);
    }
    return last;
  }

  /** Does the same, and returns the judgement of the last exchange. */
  Judgement judge(String text) {
    List<Judgement> all = ((Result.Sent) run(text)).judgements();
    return all.get(all.size() - 1);
  }
}
