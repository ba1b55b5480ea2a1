package dev.lockstep.conformance;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.util.Optional;
import java.util.Set;

/** A device that passes everything on to another, for tests to override a part of. */
public class Wrapped implements NvmeDevice {
  protected static final int UNLOCKED = 1;
  protected static final int LOCKED = 2;
  protected static final int LUPC = 3;
  protected static final int SIZE = 128 * 1024;

  protected final NvmeDevice inner;

  public Wrapped(NvmeDevice inner) {
    this.inner = inner;
  }

  public Wrapped(Profile profile) {
    this(ReferenceSubsystem.of(profile));
  }

  protected static boolean isSet(AdminCommand command) {
    return command.opcode() == 0x09 && (command.cdw(10) & 0xFF) == 0x85;
  }

  protected static boolean isGet(AdminCommand command, int select) {
    return command.opcode() == 0x0A && (command.cdw(10) >> 8 & 7) == select;
  }

  protected static boolean isDownload(AdminCommand command) {
    return command.opcode() == 0x11;
  }

  protected static boolean isCommit(AdminCommand command, int action) {
    return command.opcode() == 0x10 && (command.cdw(10) >> 3 & 7) == action;
  }

  /** Returns the message type of a Security Send, and 0 for any other command. */
  protected static int message(AdminCommand command) {
    return command.opcode() == 0x81 ? command.data()[254] : 0;
  }

  protected static int bp(AdminCommand commit) {
    return commit.cdw(10) >>> 31;
  }

  protected static int field(int dword, int bp) {
    return dword >> 3 * bp & 7;
  }

  protected static AdminCommand withField(AdminCommand set, int bp, int value) {
    return set.withCdw(11, set.cdw(11) & ~(7 << 3 * bp) | value << 3 * bp);
  }

  protected static AdminCommand commit(int action, int bp) {
    return AdminCommand.of(0x10).withCdw(10, bp << 31 | action << 3);
  }

  protected int state(int bp) {
    return field(inner.admin(0, AdminCommand.of(0x0A).withCdw(10, 0x85)).dw0(), bp);
  }

  protected void setState(int bp, int value) {
    inner.admin(0, withField(AdminCommand.of(0x09).withCdw(10, 0x85), bp, value));
  }

  /** Commits to a Locked partition as if it were not. */
  protected Completion commitAnyway(int port, AdminCommand commit) {
    setState(bp(commit), UNLOCKED);
    Completion answer = inner.admin(port, commit);
    setState(bp(commit), LOCKED);
    return answer;
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    return inner.admin(port, command);
  }

  @Override
  public boolean hasIo() {
    return inner.hasIo();
  }

  @Override
  public Completion io(int port, AdminCommand command) {
    return inner.io(port, command);
  }

  @Override
  public int ports() {
    return inner.ports();
  }

  @Override
  public Set<NvmeEvent> events() {
    return inner.events();
  }

  @Override
  public void event(int port, NvmeEvent event) {
    inner.event(port, event);
  }

  @Override
  public boolean hasRegisters() {
    return inner.hasRegisters();
  }

  @Override
  public int register(int port, int offset) {
    return inner.register(port, offset);
  }

  @Override
  public BootRead bootRead(int port, int bprsel) {
    return inner.bootRead(port, bprsel);
  }

  @Override
  public boolean canHoldCommits() {
    return inner.canHoldCommits();
  }

  @Override
  public Optional<Completion> holdCommit(int port, AdminCommand commit) {
    return inner.holdCommit(port, commit);
  }

  @Override
  public Completion finishCommit() {
    return inner.finishCommit();
  }

  @Override
  public Completion failCommit() {
    return inner.failCommit();
  }
}
