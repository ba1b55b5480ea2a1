package dev.lockstep.check;

import dev.lockstep.check.internal.cache.Cache;
import dev.lockstep.check.internal.process.Supervisor;
import dev.lockstep.check.internal.tlc.TlcProcess;
import dev.lockstep.check.internal.tlc.distributed.Distribution;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a {@link Checker} was told. It changes a copy, and then never again. */
final class Options {
  Cache cache;
  Consumer<Progress> listener = progress -> {};
  TlcProcess process = TlcProcess.standard();
  @Nullable Duration timeLimit;
  @Nullable Simulation simulation;
  @Nullable Distribution distribution;
  @Nullable Path tla2tools;
  boolean allViolations;
  boolean strict;
  boolean overflowExcluded;

  Options(Cache cache) {
    this.cache = cache;
  }

  Options copy() {
    Options copy = new Options(cache);
    copy.listener = listener;
    copy.process = process;
    copy.timeLimit = timeLimit;
    copy.simulation = simulation;
    copy.distribution = distribution;
    copy.tla2tools = tla2tools;
    copy.allViolations = allViolations;
    copy.strict = strict;
    copy.overflowExcluded = overflowExcluded;
    return copy;
  }

  Supervisor supervisor(String name) {
    return new Supervisor(name, listener, timeLimit);
  }
}
