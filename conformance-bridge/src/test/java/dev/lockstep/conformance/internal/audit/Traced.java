package dev.lockstep.conformance.internal.audit;

import dev.lockstep.conformance.Wrapped;
import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.Map;
import java.util.Optional;

/** A subsystem behind a Linux kernel that traces it. Port N is nvmeN. */
final class Traced extends Wrapped {
  private static final int HELD = 31;

  private final StringBuilder log = new StringBuilder();
  private final Dialect dialect;
  private final boolean marked;
  private int commands;
  private int holder;

  /** With {@code marked}, the user marks all that the trace hides. */
  Traced(NvmeDevice inner, Dialect dialect, boolean marked) {
    super(inner);
    this.dialect = dialect;
    this.marked = marked;
    if (inner.ports() > 1) {
      mark("shared nvme0 nvme1");
    }
  }

  String log() {
    return log.toString();
  }

  AuditReport audit() {
    return Audits.of(log(), Map.of(), marked);
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    int tag = commands++ % 3;
    log.append(dialect.setup(port, tag, command));
    return complete(port, tag, inner.admin(port, command));
  }

  @Override
  public void event(int port, NvmeEvent event) {
    inner.event(port, event);
    switch (event) {
      case POWER_CYCLE -> mark("power-cycle");
      case SUBSYSTEM_RESET -> mark("subsystem-reset");
      case CONTROLLER_RESET, DISABLE -> mark("reset nvme" + port);
      default -> {}
    }
  }

  @Override
  public BootRead bootRead(int port, int bprsel) {
    mark("read bp" + (bprsel >>> 31) + " nvme" + port);
    return inner.bootRead(port, bprsel);
  }

  @Override
  public Optional<Completion> holdCommit(int port, AdminCommand commit) {
    holder = port;
    log.append(dialect.setup(port, HELD, commit));
    return inner.holdCommit(port, commit).map(refusal -> complete(port, HELD, refusal));
  }

  @Override
  public Completion finishCommit() {
    return complete(holder, HELD, inner.finishCommit());
  }

  @Override
  public Completion failCommit() {
    return complete(holder, HELD, inner.failCommit());
  }

  private Completion complete(int port, int tag, Completion answer) {
    log.append(dialect.complete(port, tag, answer));
    return answer;
  }

  private void mark(String what) {
    log.append(marked ? dialect.mark(what) : "");
  }
}
