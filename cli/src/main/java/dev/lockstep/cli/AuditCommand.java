package dev.lockstep.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Not built yet. */
@Command(name = "audit", hidden = true)
final class AuditCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException("audit is not built yet");
  }
}
