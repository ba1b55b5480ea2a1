package dev.lockstep.conformance;

import static dev.lockstep.conformance.Faulty.assertCaught;
import static dev.lockstep.conformance.Faulty.commands;
import static dev.lockstep.conformance.Faulty.events;
import static dev.lockstep.conformance.Wrapped.LUPC;
import static dev.lockstep.conformance.Wrapped.isCommit;
import static dev.lockstep.conformance.Wrapped.message;
import static dev.lockstep.nvme.NvmeEvent.FACTORY_RESET;
import static dev.lockstep.nvme.NvmeEvent.POWER_CYCLE;
import static dev.lockstep.nvme.NvmeEvent.SUBSYSTEM_RESET;
import static dev.lockstep.nvme.reference.Profile.BOTH;
import static dev.lockstep.nvme.reference.Profile.RPMB;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Devices that each break one rule of RPMB protection. */
@Tag("thorough")
class BrokenRpmbTest {
  private static final int MAC = 191;
  private static final int SIGNED = 223;
  private static final int RESULT = 252;

  /** Knows the key, so it can change a frame and sign it again. */
  private static class Signing extends Wrapped {
    private byte[] key;

    Signing() {
      super(RPMB);
    }

    @Override
    public Completion admin(int port, AdminCommand c) {
      if (message(c) == 1 && key == null) {
        key = Arrays.copyOfRange(c.data(), MAC, SIGNED);
      }
      if (key != null && message(c) == 6) {
        return inner.admin(port, c.sending(write(c.data().clone())));
      }
      Completion answer = inner.admin(port, c);
      return key != null && c.opcode() == 0x82
          ? answer.withData(response(answer.data().clone()))
          : answer;
    }

    byte[] write(byte[] frame) {
      return frame;
    }

    byte[] response(byte[] frame) {
      return frame;
    }

    /** Changes a frame, and keeps the first {@code checked} bytes of its MAC right or wrong. */
    byte[] resigned(byte[] frame, int checked, Consumer<byte[]> change) {
      boolean authentic = Arrays.equals(frame, MAC, MAC + checked, mac(frame), 0, checked);
      change.accept(frame);
      if (authentic) {
        System.arraycopy(mac(frame), 0, frame, MAC, SIGNED - MAC);
      }
      return frame;
    }

    private byte[] mac(byte[] frame) {
      try {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key, "HmacSHA256"));
        return mac.doFinal(Arrays.copyOfRange(frame, SIGNED, frame.length));
      } catch (GeneralSecurityException e) {
        throw new AssertionError(e);
      }
    }
  }

  private static Supplier<NvmeDevice> writes(int macBytesChecked, Consumer<byte[]> change) {
    return () ->
        new Signing() {
          @Override
          byte[] write(byte[] frame) {
            return resigned(frame, macBytesChecked, change);
          }
        };
  }

  private static Supplier<NvmeDevice> responses(Consumer<byte[]> change) {
    return () ->
        new Signing() {
          @Override
          byte[] response(byte[] frame) {
            return resigned(frame, 32, change);
          }
        };
  }

  @Test
  void theLockBitsAreSwapped() {
    assertCaught("RP-1", writes(32, f -> f[257] = (byte) (f[257] >> 1 | (f[257] & 1) << 1)));
  }

  @Test
  void enablingOverridesLockedUntilPowerCycle() {
    assertCaught(
        "RP-2",
        commands(
            BOTH,
            (d, c) -> message(c) == 6 && c.data()[256] == 1 && d.state(1) == LUPC,
            (d, c) -> {
              d.inner.event(0, POWER_CYCLE);
              return d.inner.admin(0, c);
            }));
  }

  @Test
  void disablingGivesAGeneralFailure() {
    assertCaught("RP-3", responses(f -> f[RESULT] = f[RESULT] == 8 ? 1 : f[RESULT]));
  }

  @Test
  void aLockBitEnablesProtection() {
    assertCaught("RP-4", writes(32, f -> f[256] |= (byte) (f[257] != 0 && f[240] == 0 ? 1 : 0)));
  }

  @Test
  void aSubsystemResetDoesNotLock() {
    // A commit still ends the download, so only the locks are wrong.
    assertCaught(
        "RP-5",
        events(
            RPMB,
            SUBSYSTEM_RESET,
            (d, port) -> {
              d.inner.event(0, NvmeEvent.ENABLE);
              d.inner.admin(0, Wrapped.commit(4, 0));
            }));
  }

  @Test
  void theLastByteOfTheMacIsNotCompared() {
    assertCaught("RP-6", writes(31, f -> {}));
  }

  @Test
  void nothingIsWritableBeforeEnabling() {
    assertCaught("RP-7", commands(RPMB, (d, c) -> isCommit(c, 6), (d, c) -> Completion.of(0x11E)));
  }

  @Test
  void aSecondKeyIsSaidToBeAccepted() {
    assertCaught("RP-8", responses(f -> f[RESULT] = f[255] == 1 ? 0 : f[RESULT]));
  }

  @Test
  void theResponseHasTheOldCounter() {
    assertCaught("RP-9", responses(f -> f[240] -= (byte) (f[255] == 6 ? 1 : 0)));
  }

  @Test
  void theNonceIsNotReturned() {
    assertCaught("RP-11", responses(f -> f[239] = 0));
  }

  @Test
  void aPowerCycleForgetsTheKey() {
    assertCaught(
        "RP-12",
        events(
            RPMB,
            POWER_CYCLE,
            (d, port) -> {
              boolean blank = Arrays.equals(d.bootRead(0, 1 << 31 | 1).data(), new byte[4096]);
              d.inner.event(0, blank ? FACTORY_RESET : POWER_CYCLE);
            }));
  }
}
