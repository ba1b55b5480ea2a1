package dev.lockstep.conformance;

import static dev.lockstep.conformance.Faulty.assertCaught;
import static dev.lockstep.conformance.Faulty.commands;
import static dev.lockstep.conformance.Faulty.events;
import static dev.lockstep.conformance.Wrapped.LOCKED;
import static dev.lockstep.conformance.Wrapped.SIZE;
import static dev.lockstep.conformance.Wrapped.UNLOCKED;
import static dev.lockstep.conformance.Wrapped.bp;
import static dev.lockstep.conformance.Wrapped.commit;
import static dev.lockstep.conformance.Wrapped.isCommit;
import static dev.lockstep.conformance.Wrapped.isDownload;
import static dev.lockstep.nvme.NvmeEvent.CONTROLLER_RESET;
import static dev.lockstep.nvme.NvmeEvent.DISABLE;
import static dev.lockstep.nvme.NvmeEvent.POWER_CYCLE;
import static dev.lockstep.nvme.reference.Profile.FEATURES;
import static dev.lockstep.nvme.reference.Profile.SHARED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.nvme.adapter.NvmeAdapter;
import dev.lockstep.conformance.internal.strategy.Replay;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.Profile;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Devices that each break one rule of the update sequence. */
@Tag("thorough")
class BrokenUpdateTest {

  /** Has an image memory of its own, which the reference only sees at a commit. */
  private static class OwnBuffer extends Wrapped {
    final byte[] buffer = new byte[SIZE];
    boolean sent;

    OwnBuffer(Profile profile) {
      super(profile);
    }

    @Override
    public Completion admin(int port, AdminCommand c) {
      Completion answer = inner.admin(port, c);
      if (isDownload(c) && answer.succeeded()) {
        System.arraycopy(c.data(), 0, buffer, 4 * c.cdw(11), c.data().length);
        sent = true;
      }
      return answer;
    }

    Completion commitBuffer(int port, AdminCommand commit) {
      inner.admin(port, commit(4, 0));
      inner.admin(port, AdminCommand.of(0x11).withCdw(10, SIZE / 4 - 1).sending(buffer.clone()));
      return inner.admin(port, commit);
    }
  }

  /** Knows whether a commit is held, until an event. */
  private static class Holding extends OwnBuffer {
    boolean held;

    Holding() {
      super(FEATURES);
    }

    @Override
    public Optional<Completion> holdCommit(int port, AdminCommand commit) {
      Optional<Completion> answer = inner.holdCommit(port, commit);
      held = answer.isEmpty();
      return answer;
    }

    @Override
    public Completion finishCommit() {
      held = false;
      return inner.finishCommit();
    }

    @Override
    public Completion failCommit() {
      held = false;
      return inner.failCommit();
    }
  }

  @Test
  void registerReadsNeedAnEnabledController() {
    assertCaught(
        "UP-1",
        () ->
            new Wrapped(FEATURES) {
              @Override
              public BootRead bootRead(int port, int bprsel) {
                return (inner.register(port, 0x14) & 1) == 0
                    ? BootRead.of(3 << 24 | 1, new byte[0])
                    : inner.bootRead(port, bprsel);
              }
            });
  }

  @Test
  void aDownloadNeedsAnUnlockedPartition() {
    assertCaught(
        "UP-2",
        commands(
            FEATURES,
            (d, c) -> isDownload(c) && d.state(0) != UNLOCKED && d.state(1) != UNLOCKED,
            (d, c) -> Completion.of(0x11E)));
  }

  @Test
  void aDownloadNeedsTheOtherControllerEnabled() {
    assertCaught(
        "UP-2",
        commands(
            SHARED,
            (d, c) -> isDownload(c) && (d.register(1, 0x14) & 1) == 0,
            (d, c) -> Completion.of(6)));
  }

  @Test
  void theLastDwordIsLost() {
    assertCaught(
        "UP-3",
        commands(
            FEATURES,
            (d, c) -> isDownload(c) && 4 * c.cdw(11) + c.data().length == SIZE,
            (d, c) -> {
              byte[] data = c.data().clone();
              Arrays.fill(data, data.length - 4, data.length, (byte) 0);
              return d.inner.admin(0, c.sending(data));
            }));
  }

  @Test
  void aLaterPieceIsShiftedByADword() {
    assertCaught(
        "UP-3",
        commands(
            FEATURES,
            (d, c) -> isDownload(c) && c.cdw(11) > 0,
            (d, c) -> {
              byte[] data = c.data().clone();
              System.arraycopy(data, 0, data, 4, data.length - 4);
              return d.inner.admin(0, c.sending(data));
            }));
  }

  @Test
  void aCommitOnALockedPartitionSucceedsAndWritesNothing() {
    assertCaught(
        "UP-4",
        commands(
            FEATURES,
            (d, c) -> isCommit(c, 6),
            (d, c) -> {
              Completion answer = d.inner.admin(0, c);
              return answer.status() == 0x11E ? Completion.of(0) : answer;
            }));
  }

  @Test
  void activationNeverGoesBack() {
    assertCaught(
        "UP-5",
        commands(
            FEATURES,
            (d, c) -> isCommit(c, 7) && d.register(0, 0x40) < 0,
            (d, c) -> d.inner.admin(0, commit(7, 1))));
  }

  @Test
  void aCommitLocksThePartition() {
    assertCaught(
        "UP-6",
        commands(
            FEATURES,
            (d, c) -> isCommit(c, 6),
            (d, c) -> {
              Completion answer = d.inner.admin(0, c);
              d.setState(bp(c), LOCKED);
              return answer;
            }));
  }

  @Test
  void aFailedCommitLeavesThePartitionErased() {
    assertCaught(
        "UP-7",
        7,
        Conformance.nvme(
            () ->
                new OwnBuffer(FEATURES) {
                  @Override
                  public Completion failCommit() {
                    Completion answer = inner.failCommit();
                    Arrays.fill(buffer, (byte) 0xFF);
                    commitBuffer(0, commit(6, state(0) == UNLOCKED ? 0 : 1));
                    return answer;
                  }
                }));
  }

  @Test
  void theDownloadedImageSurvivesAReset() {
    assertCaught(
        "UP-9",
        events(FEATURES, CONTROLLER_RESET, (d, port) -> d.inner.event(0, NvmeEvent.ENABLE)));
  }

  @Test
  void aResetLeavesACommitUnderWay() {
    assertCaught(
        "UP-7",
        () ->
            new Holding() {
              @Override
              public void event(int port, NvmeEvent event) {
                held &= event == CONTROLLER_RESET;
                if (!held) {
                  inner.event(port, event);
                }
              }
            });
  }

  @Test
  void theSecondControllerKeepsItsImageAtItsReset() {
    assertCaught(
        "UP-9",
        events(
            SHARED,
            CONTROLLER_RESET,
            (d, port) -> d.inner.event(port, port == 0 ? CONTROLLER_RESET : NvmeEvent.ENABLE)));
  }

  @Test
  void onlyACommitShowsThatTheImageSurvivedBeingDisabled() {
    assertCaught(
        "UP-9",
        () ->
            new OwnBuffer(FEATURES) {
              private boolean kept;

              @Override
              public void event(int port, NvmeEvent event) {
                kept = event == DISABLE ? sent : event == NvmeEvent.ENABLE && kept;
                sent = false;
                inner.event(port, event);
              }

              @Override
              public Completion admin(int port, AdminCommand c) {
                kept &= !isDownload(c);
                return kept && isCommit(c, 6) ? commitBuffer(port, c) : super.admin(port, c);
              }
            });
  }

  @Test
  void theImageOfACommitThatWasCutOffSurvivesTheReset() {
    Supplier<NvmeDevice> devices =
        () ->
            new Holding() {
              private boolean kept;

              @Override
              public void event(int port, NvmeEvent event) {
                kept = held && event == CONTROLLER_RESET;
                held = false;
                inner.event(port, event);
              }

              @Override
              public Completion admin(int port, AdminCommand c) {
                kept &= !isDownload(c);
                return kept && isCommit(c, 6) ? commitBuffer(port, c) : super.admin(port, c);
              }
            };

    assertCaught("UP-9", 7, Conformance.nvme(devices));
  }

  @Test
  void theFullSuiteNeedsNoWalkToFindThatAKeptImageSurvivesAReset() {
    Supplier<NvmeDevice> devices =
        () ->
            new Wrapped(FEATURES) {
              private boolean kept;

              @Override
              public Completion admin(int port, AdminCommand c) {
                kept = c.opcode() == 0x10 || (kept && !isDownload(c));
                return inner.admin(port, c);
              }

              @Override
              public void event(int port, NvmeEvent event) {
                inner.event(port, kept && event == CONTROLLER_RESET ? NvmeEvent.ENABLE : event);
              }
            };
    Replay replay =
        Bundled.replay("nvme/download-features", new NvmeAdapter(devices, 0, Permits.ALL));

    assertThat(replay.tour().or(replay::checkHiddenState).orElseThrow().rules()).contains("UP-9");
  }

  @Test
  void aPartialImageIsFilledUpWithDiscardedData() {
    assertCaught(
        "UP-9",
        () ->
            new OwnBuffer(FEATURES) {
              @Override
              public Completion admin(int port, AdminCommand c) {
                Completion answer = super.admin(port, c);
                return answer.status() == 0x107 ? commitBuffer(port, c) : answer;
              }
            });
  }

  @Test
  void commitActionZeroWritesAPartition() {
    assertCaught(
        "UP-10",
        commands(FEATURES, (d, c) -> isCommit(c, 0), (d, c) -> d.inner.admin(0, commit(6, bp(c)))));
  }

  @Test
  void registerReadsReturnTheActivePartition() {
    assertCaught(
        "UP-11",
        () ->
            new Wrapped(FEATURES) {
              @Override
              public BootRead bootRead(int port, int bprsel) {
                return inner.bootRead(port, bprsel << 1 >>> 1 | register(port, 0x40) & 1 << 31);
              }
            });
  }

  @Test
  void theLogPageIgnoresItsOffset() {
    assertCaught(
        "UP-11",
        commands(
            FEATURES, (d, c) -> c.opcode() == 0x02, (d, c) -> d.inner.admin(0, c.withCdw(12, 0))));
  }

  @Test
  void aPowerCycleForgetsTheActivePartition() {
    assertCaught(
        "UP-12",
        events(
            FEATURES,
            POWER_CYCLE,
            (d, port) -> {
              d.inner.event(0, POWER_CYCLE);
              d.inner.admin(0, commit(7, 0));
            }));
  }
}
