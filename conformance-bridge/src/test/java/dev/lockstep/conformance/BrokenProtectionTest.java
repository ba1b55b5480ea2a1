package dev.lockstep.conformance;

import static dev.lockstep.conformance.Faulty.assertCaught;
import static dev.lockstep.conformance.Faulty.commands;
import static dev.lockstep.conformance.Faulty.events;
import static dev.lockstep.conformance.Wrapped.LOCKED;
import static dev.lockstep.conformance.Wrapped.LUPC;
import static dev.lockstep.conformance.Wrapped.UNLOCKED;
import static dev.lockstep.conformance.Wrapped.bp;
import static dev.lockstep.conformance.Wrapped.field;
import static dev.lockstep.conformance.Wrapped.isCommit;
import static dev.lockstep.conformance.Wrapped.isGet;
import static dev.lockstep.conformance.Wrapped.isSet;
import static dev.lockstep.conformance.Wrapped.withField;
import static dev.lockstep.nvme.NvmeEvent.CONTROLLER_RESET;
import static dev.lockstep.nvme.NvmeEvent.POWER_CYCLE;
import static dev.lockstep.nvme.NvmeEvent.SUBSYSTEM_RESET;
import static dev.lockstep.nvme.reference.Profile.BOTH;
import static dev.lockstep.nvme.reference.Profile.FEATURES;
import static dev.lockstep.nvme.reference.Profile.MULTI_DOMAIN;
import static dev.lockstep.nvme.reference.Profile.RPMB;
import static dev.lockstep.nvme.reference.Profile.SHARED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeEvent;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Devices that each break one rule of write protection. */
@Tag("thorough")
class BrokenProtectionTest {
  private static final Completion SUCCESS = Completion.of(0);

  @Test
  void aResetClearsLockedUntilPowerCycle() {
    Mismatch mismatch =
        assertCaught(
            "WP-8",
            events(
                FEATURES,
                CONTROLLER_RESET,
                (d, port) -> {
                  d.inner.event(0, CONTROLLER_RESET);
                  if (d.state(0) == LUPC) {
                    d.inner.event(0, POWER_CYCLE);
                  }
                }));

    assertThat(mismatch.toString().replaceAll("from [\\d,]+", "from N"))
        .isEqualTo(
            """
            MISMATCH  WP-8  Every write protection state must survive a reset (NVMe Base 8.1.3.3.1)

              1  Set Features 85h  BP0 = Locked Until Power Cycle  CDW11 03h  Success
              2  Controller reset
              3  Get Features 85h
                   allowed   BP0 = Locked Until Power Cycle, BP1 = Locked  13h
                   observed  BP0 = Locked, BP1 = Locked                    12h

            Shrunk from N steps, with seed 0.""");
  }

  @Test
  void aSubsystemResetLocksOnePartition() {
    assertCaught(
        "WP-8",
        events(
            FEATURES,
            SUBSYSTEM_RESET,
            (d, port) -> {
              d.inner.event(0, SUBSYSTEM_RESET);
              d.setState(1, LOCKED);
            }));
  }

  @Test
  void aPowerCycleIsOnlyAReset() {
    assertCaught("WP-1", events(FEATURES, POWER_CYCLE, (d, port) -> d.event(0, SUBSYSTEM_RESET)));
  }

  @Test
  void itPowersOnUnlocked() {
    assertCaught(
        "WP-1", events(FEATURES, NvmeEvent.FACTORY_RESET, (d, p) -> d.setState(0, UNLOCKED)));
  }

  @Test
  void lockedUntilPowerCycleIsStoredAsLocked() {
    assertCaught(
        "WP-2",
        commands(
            FEATURES,
            (d, c) -> isSet(c) && field(c.cdw(11), 1) == LUPC,
            (d, c) -> d.inner.admin(0, withField(c, 1, LOCKED))));
  }

  @Test
  void aZeroFieldLocks() {
    assertCaught(
        "WP-3",
        commands(
            FEATURES,
            (d, c) -> isSet(c) && field(c.cdw(11), 0) == 0 && d.state(0) == UNLOCKED,
            (d, c) -> d.inner.admin(0, withField(c, 0, LOCKED))));
  }

  @Test
  void getReportsZeroForOnePartition() {
    assertCaught(
        "WP-4", commands(FEATURES, (d, c) -> isGet(c, 0), (d, c) -> SUCCESS.withDw0(d.state(0))));
  }

  @Test
  void aFieldOfFourIsIgnored() {
    assertCaught(
        "WP-5",
        commands(
            FEATURES,
            (d, c) -> isSet(c) && field(c.cdw(11), 1) == 4,
            (d, c) -> d.inner.admin(0, withField(c, 1, 0))));
  }

  @Test
  void aFieldOfSevenIsTakenForThree() {
    assertCaught(
        "WP-6",
        commands(
            FEATURES,
            (d, c) -> isSet(c) && field(c.cdw(11), 0) == 7,
            (d, c) -> d.inner.admin(0, withField(c, 0, LUPC))));
  }

  @Test
  void unlockingLockedUntilPowerCycleIsSilentlyDropped() {
    assertCaught(
        "WP-7",
        commands(
            FEATURES,
            (d, c) -> isSet(c) && field(c.cdw(11), 1) == UNLOCKED && d.state(1) == LUPC,
            (d, c) -> d.inner.admin(0, withField(c, 1, 0))));
  }

  @Test
  void getHidesThatRpmbIsInControl() {
    assertCaught(
        "WP-9",
        commands(BOTH, (d, c) -> isGet(c, 0) && d.state(0) == 4, (d, c) -> SUCCESS.withDw0(0x12)));
  }

  @Test
  void setSucceedsUnderRpmb() {
    assertCaught(
        "WP-10",
        commands(BOTH, (d, c) -> isSet(c) && c.cdw(11) == 9 && d.state(0) == 4, (d, c) -> SUCCESS));
  }

  @Test
  void aMultiDomainSubsystemAcceptsLockedUntilPowerCycle() {
    assertCaught(
        "WP-11",
        commands(
            SHARED, (d, c) -> c.opcode() == 0x06, (d, c) -> new Wrapped(MULTI_DOMAIN).admin(0, c)));
  }

  @Test
  void theSaveBitIsIgnored() {
    assertCaught(
        "WP-12",
        commands(FEATURES, (d, c) -> isSet(c), (d, c) -> d.inner.admin(0, c.withCdw(10, 0x85))));
  }

  @Test
  void theSavedValueIsTheCurrentOne() {
    assertCaught(
        "WP-13",
        commands(FEATURES, (d, c) -> isGet(c, 2), (d, c) -> d.inner.admin(0, c.withCdw(10, 0x85))));
  }

  @Test
  void aPartitionCannotBeReadWhileLockedUntilPowerCycle() {
    assertCaught(
        "WP-14",
        () ->
            new Wrapped(FEATURES) {
              private boolean disabled;

              @Override
              public void event(int port, NvmeEvent event) {
                inner.event(port, event);
                disabled = event == NvmeEvent.DISABLE;
              }

              @Override
              public BootRead bootRead(int port, int bprsel) {
                return !disabled && state(bprsel >>> 31) == LUPC
                    ? BootRead.of(3 << 24 | 1, new byte[0])
                    : inner.bootRead(port, bprsel);
              }
            });
  }

  @Test
  void aRefusedCommitWritesAllTheSame() {
    assertCaught(
        "WP-15",
        commands(
            FEATURES,
            (d, c) -> isCommit(c, 6) && d.state(bp(c)) == LOCKED,
            (d, c) -> {
              d.commitAnyway(0, c);
              return Completion.of(0x11E);
            }));
  }

  @Test
  void theSecondControllerIgnoresTheLock() {
    assertCaught(
        "WP-16",
        () ->
            new Wrapped(SHARED) {
              @Override
              public Completion admin(int port, AdminCommand c) {
                if (port == 1 && isCommit(c, 6)) {
                  inner.event(0, NvmeEvent.ENABLE); // The locks are reached through port 0.
                }
                return port == 1 && isCommit(c, 6) && state(bp(c)) == LOCKED
                    ? commitAnyway(port, c)
                    : inner.admin(port, c);
              }
            });
  }

  @Test
  void anRpmbOnlyDeviceAnswersTheFeature() {
    assertCaught("WP-17", commands(RPMB, (d, c) -> isGet(c, 0), (d, c) -> SUCCESS.withDw0(0x24)));
  }

  @Test
  void aReservedSelectIsTakenForCurrent() {
    assertCaught(
        "WP-18",
        commands(FEATURES, (d, c) -> isGet(c, 4), (d, c) -> d.inner.admin(0, c.withCdw(10, 0x85))));
  }

  @Test
  void aPowerCycleShowsLockedButGoesOnAllowingWrites() {
    assertCaught(
        "WP-1",
        () ->
            new Wrapped(FEATURES) {
              private boolean stale;

              @Override
              public void event(int port, NvmeEvent event) {
                stale = event == POWER_CYCLE && wasUnlocked;
                wasUnlocked &= event != POWER_CYCLE;
                inner.event(port, event);
              }

              private boolean wasUnlocked;

              @Override
              public Completion admin(int port, AdminCommand c) {
                if (stale && isCommit(c, 6) && bp(c) == 1) {
                  return commitAnyway(port, c);
                }
                Completion answer = inner.admin(port, c);
                if (isSet(c)) {
                  stale = false;
                  wasUnlocked = state(1) == UNLOCKED;
                }
                return answer;
              }
            });
  }

  @Test
  void onlyTheThirdResetInARowLocks() {
    assertCaught(
        "WP-8",
        () ->
            new Wrapped(FEATURES) {
              private int resets;

              @Override
              public void event(int port, NvmeEvent event) {
                resets = event == CONTROLLER_RESET ? resets + 1 : 0;
                inner.event(port, resets == 3 ? POWER_CYCLE : event);
              }
            });
  }
}
