package dev.lockstep.conformance.internal.nvme.monitor;

import dev.lockstep.conformance.Wrapped;
import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeExchange;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.Optional;
import java.util.function.Consumer;

/** A subsystem that tells a listener of every exchange. */
public final class Watched extends Wrapped {
  private final Consumer<Observed> listener;

  public Watched(NvmeDevice inner, Consumer<Observed> listener) {
    super(inner);
    this.listener = listener;
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    Completion answer = inner.admin(port, command);
    listener.accept(new NvmeExchange.Admin(port, command, answer));
    return answer;
  }

  @Override
  public void event(int port, NvmeEvent event) {
    inner.event(port, event);
    listener.accept(new NvmeExchange.SubsystemEvent(port, event));
  }

  @Override
  public int register(int port, int offset) {
    int value = inner.register(port, offset);
    listener.accept(new NvmeExchange.Register(port, offset, value));
    return value;
  }

  @Override
  public BootRead bootRead(int port, int bprsel) {
    BootRead read = inner.bootRead(port, bprsel);
    listener.accept(new NvmeExchange.PartitionRead(port, bprsel, read));
    return read;
  }

  @Override
  public Optional<Completion> holdCommit(int port, AdminCommand commit) {
    Optional<Completion> refusal = inner.holdCommit(port, commit);
    listener.accept(
        refusal.isPresent()
            ? new NvmeExchange.Admin(port, commit, refusal.get())
            : new NvmeExchange.Held(port, commit));
    return refusal;
  }

  @Override
  public Completion finishCommit() {
    Completion answer = inner.finishCommit();
    listener.accept(new NvmeExchange.Released(0, true, answer));
    return answer;
  }

  @Override
  public Completion failCommit() {
    Completion answer = inner.failCommit();
    listener.accept(new NvmeExchange.Released(0, false, answer));
    return answer;
  }
}
