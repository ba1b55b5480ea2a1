package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/** A subsystem that is not disposable, and that counts its own wear. */
class BenchSubsystem extends Wrapped {
  final Set<NvmeEvent> offered;
  int powerCycles;
  int rewrites;

  BenchSubsystem(NvmeDevice inner) {
    super(inner);
    offered = EnumSet.noneOf(NvmeEvent.class);
    offered.addAll(inner.events());
    offered.remove(NvmeEvent.FACTORY_RESET);
  }

  /** Makes a reference subsystem in use: it holds boot code, BP1 is active, and BP0 is unlocked. */
  BenchSubsystem(Profile profile) {
    this(ReferenceSubsystem.of(profile));
    install(0, image(0, SIZE));
    install(1, image(1, SIZE));
    inner.admin(0, commit(7, 1));
    setState(1, LOCKED);
  }

  static byte[] image(long seed, int size) {
    byte[] image = new byte[size];
    new Random(seed).nextBytes(image);
    return image;
  }

  /** Writes a partition behind the test's back, and leaves it unlocked. */
  final void install(int bp, byte[] image) {
    setState(bp, UNLOCKED);
    inner.admin(0, AdminCommand.of(0x11).withCdw(10, image.length / 4 - 1).sending(image));
    assertThat(inner.admin(0, commit(6, bp)).succeeded()).isTrue();
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    Completion answer = inner.admin(port, command);
    rewrites += isCommit(command, 6) && answer.succeeded() ? 1 : 0;
    return answer;
  }

  @Override
  public Optional<Completion> holdCommit(int port, AdminCommand commit) {
    Optional<Completion> refusal = inner.holdCommit(port, commit);
    rewrites += refusal.isEmpty() ? 1 : 0;
    return refusal;
  }

  @Override
  public Set<NvmeEvent> events() {
    return offered;
  }

  @Override
  public void event(int port, NvmeEvent event) {
    assertThat(offered).contains(event);
    powerCycles += event == NvmeEvent.POWER_CYCLE ? 1 : 0;
    inner.event(port, event);
  }

  List<Integer> contents() {
    return List.of(
        Arrays.hashCode(inner.bootRead(0, SIZE / 4096).data()),
        Arrays.hashCode(inner.bootRead(0, 1 << 31 | SIZE / 4096).data()),
        inner.register(0, 0x40) >>> 31);
  }

  List<Object> standing() {
    return List.of(contents(), state(0), state(1));
  }

  Conformance test(Risk... risks) {
    return Conformance.nvme(() -> this).withChecker(Bundled.CHECKER).allowing(risks);
  }

  Conformance gently(Risk... risks) {
    return test(risks).withSuite(Suite.GENTLE);
  }
}
