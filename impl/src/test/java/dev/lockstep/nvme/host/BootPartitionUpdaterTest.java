package dev.lockstep.nvme.host;

import static dev.lockstep.nvme.Commands.BLANK;
import static dev.lockstep.nvme.Commands.SIZE;
import static dev.lockstep.nvme.Commands.commit;
import static dev.lockstep.nvme.Commands.download;
import static dev.lockstep.nvme.Commands.image;
import static dev.lockstep.nvme.Commands.littleEndian;
import static dev.lockstep.nvme.Commands.setFeatures;
import static dev.lockstep.nvme.Frames.KEY;
import static dev.lockstep.nvme.Frames.OTHER_KEY;
import static dev.lockstep.nvme.NvmeEvent.DISABLE;
import static dev.lockstep.nvme.reference.Profile.BOTH;
import static dev.lockstep.nvme.reference.Profile.FEATURES;
import static dev.lockstep.nvme.reference.Profile.MULTI_DOMAIN;
import static dev.lockstep.nvme.reference.Profile.RPMB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Bench;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.Frames;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.host.UpdateResult.Outcome;
import dev.lockstep.nvme.host.UpdateResult.Protection;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BootPartitionUpdaterTest {
  private static final byte[] IMAGE = image(1);

  @Test
  void takesTheSixStepsInOrderUnderSetFeatures() {
    Bench bench = new Bench(ReferenceSubsystem.builder(FEATURES).mdts(4).build());
    Tap tap = new Tap(bench, true);
    assertResult(BootPartitionUpdater.of(tap).update(IMAGE), Outcome.UPDATED, Protection.LOCKED);
    assertThat(String.join(", ", tap.log))
        .isEqualTo(
            "identify, get, read BP0, commit 7 BP0, download at 0, download at 65536, set 08, "
                + "commit 6 BP1, read BP1, commit 7 BP1, get, set 10, get, get");
    assertThat(bench.contents(1)).isEqualTo(IMAGE);
  }

  @Test
  void takesTheSixStepsInOrderUnderRpmbWithTheLogPage() {
    Tap tap = new Tap(Bench.of(RPMB).enableRpmb(3), false);
    assertResult(update(tap), Outcome.UPDATED, Protection.LOCKED);
    String setLock = "send 7, receive, send 6, send 5, receive";
    assertThat(String.join(", ", tap.log))
        .isEqualTo(
            "identify, log BP0 at 0, send 7, receive, log BP0 at 16, commit 7 BP0, download at 0, %s, commit 6 BP1, log BP1 at 16, commit 7 BP1, log BP0 at 0, %s, send 7, receive",
            setLock, setLock);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "255, 1", "1, 1", "3, 2", "5, 0", "48, 0", "254, 0", "1, 255"})
  void honoursFwugAndMdtsAndAlternatesPartitions(int fwug, int mdts) {
    ReferenceSubsystem.Builder design = ReferenceSubsystem.builder(FEATURES).fwug(fwug).mdts(mdts);
    Bench bench = new Bench(design.partitionSize(3 * SIZE).build());
    for (int number = 1; number <= 2; number++) {
      byte[] image = image(number, 3 * SIZE);
      UpdateResult result = BootPartitionUpdater.of(new Tap(bench, number == 1)).update(image);
      assertResult(result, Outcome.UPDATED, Protection.LOCKED);
      assertThat(bench.active()).isEqualTo(number % 2);
      assertThat(bench.contents(number % 2)).isEqualTo(image);
    }
  }

  @Test
  void usesOnlyTheChosenController() {
    Bench bench = Bench.of(MULTI_DOMAIN).undergo(DISABLE);
    UpdateResult result = BootPartitionUpdater.of(bench.device()).withPort(1).update(IMAGE);
    assertResult(result, Outcome.UPDATED, Protection.LOCKED);
    assertThat(bench.device().register(0, 0x44)).as("BPRSEL of port 0").isZero();
  }

  @ParameterizedTest
  @CsvSource({"1, 0x12", "2, 0x12", "3, 0x13"})
  void locksTheOtherPartitionIfItIsUnlocked(int state, int after) {
    Bench bench = Bench.of(FEATURES).run(setFeatures(state));
    assertResult(update(bench.device()), Outcome.UPDATED, Protection.LOCKED);
    assertThat(bench.states()).isEqualTo(after);
  }

  @ParameterizedTest
  @CsvSource({"FEATURES, 1", "FEATURES, 0", "BOTH, 1", "BOTH, 0"})
  void locksWhatACrashedRunWithAnotherImageLeftUnlocked(Profile profile, int activeAtCrash) {
    Bench bench = profile == BOTH ? Bench.of(BOTH).enableRpmb(3) : Bench.of(profile);
    Tap crashing =
        new Tap(bench, true) {
          @Override
          Completion pass(int port, AdminCommand command) {
            if (log.contains("commit 6 BP1") && bench.active() == activeAtCrash) {
              throw new FaultyDevice.LinkDown();
            }
            return super.pass(port, command);
          }
        };
    assertThatThrownBy(() -> update(crashing)).isInstanceOf(FaultyDevice.LinkDown.class);
    assertThat(bench.state(1)).isEqualTo(1);

    // BP0 is still blank, so it is this image's partition whichever one is active.
    UpdateResult result = BootPartitionUpdater.of(bench.device()).withRpmbKey(KEY).update(BLANK);
    assertResult(
        result, activeAtCrash == 1 ? Outcome.UPDATED : Outcome.ALREADY_ACTIVE, Protection.LOCKED);
    assertThat(List.of(bench.state(0), bench.state(1))).containsOnly(2);
  }

  @ParameterizedTest
  @CsvSource({"set 10, 0x0A, BP1", "set 02, 0x11, BP0"})
  void aRefusedLockIsReportedAndDoesNotStopTheOther(String refused, int after, String writable) {
    Bench bench = Bench.of(FEATURES).run(setFeatures(0x01));
    Tap tap =
        new Tap(bench, true) {
          @Override
          Completion pass(int port, AdminCommand command) {
            return describe(command).equals(refused) ? Completion.of(6) : super.pass(port, command);
          }
        };
    UpdateResult result = update(tap);
    assertResult(result, Outcome.UPDATED, Protection.UNKNOWN);
    assertThat(result.detail()).contains(writable + " may still be writable");
    assertThat(tap.log).containsSubsequence("set 10", "set 02");
    assertThat(bench.states()).isEqualTo(after);
  }

  @ParameterizedTest
  @CsvSource({"log BP0 at 16, 0x12", "commit 6 BP1, 0x12", "set 10, 0x0A"})
  void anExceptionDoesNotStopTheLocking(String lost, int after) {
    Bench bench = Bench.of(FEATURES).run(setFeatures(0x09));
    Tap tap =
        new Tap(bench, false) {
          @Override
          Completion pass(int port, AdminCommand command) {
            if (describe(command).equals(lost)) {
              throw new FaultyDevice.LinkDown();
            }
            return super.pass(port, command);
          }
        };
    assertThatThrownBy(() -> update(tap)).isInstanceOf(FaultyDevice.LinkDown.class);
    assertThat(bench.states()).isEqualTo(after);
  }

  @Test
  void keepsTheRestOfTheConfigurationBlock() {
    Bench bench = Bench.of(BOTH).enableRpmb(0b10);
    List<Byte> written = new ArrayList<>();
    Tap tap =
        new Tap(bench, true) {
          @Override
          Completion pass(int port, AdminCommand command) {
            Completion answer = super.pass(port, command);
            if (describe(command).equals("send 6")) {
              written.add(command.data()[258]);
            }
            return answer.data().length == 768
                ? answer.withData(Frames.sign(flip(answer.data(), 258), KEY))
                : answer;
          }
        };
    assertResult(update(tap), Outcome.UPDATED, Protection.LOCKED);
    assertThat(written).containsExactly((byte) 1, (byte) 1, (byte) 1);
    assertThat(bench.configuration().get(257)).isEqualTo((byte) 0b11);
  }

  @ParameterizedTest
  @CsvSource({"0x09, 0x12", "0x0A, 0x12", "0x12, 0x12", "0x0B, 0x13", "0x19, 0x1A"})
  void onlyLocksWhenTheActivePartitionHoldsTheImage(int before, int after) {
    Bench bench = Bench.of(FEATURES).run(download(IMAGE), setFeatures(0x01), commit(6, 0));
    Tap tap = new Tap(bench.run(setFeatures(before)), true);
    assertResult(update(tap), Outcome.ALREADY_ACTIVE, Protection.LOCKED);
    assertThat(tap.log).isSubsetOf("identify", "get", "read BP0", "set 02", "set 10");
    assertThat(bench.states()).isEqualTo(after);
  }

  @Test
  void reportsAPartitionThatIsLockedUntilPowerCycle() {
    Bench bench = Bench.of(FEATURES).run(setFeatures(0x19));
    UpdateResult result = update(bench.device());
    assertThat(bench.states()).isEqualTo(0x1A);
    assertResult(result, Outcome.FAILED, Protection.LOCKED);
    assertThat(result.detail()).isEqualTo("Unlocking BP1 got status 1/0E");
  }

  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  void doesNothingIrreversibleBeforeRpmbIsEnabled(boolean programmed, boolean given) {
    Tap tap = new Tap(programmed ? Bench.of(RPMB).programKey() : Bench.of(RPMB), true);
    UpdateResult result = given ? update(tap) : BootPartitionUpdater.of(tap).update(IMAGE);
    assertResult(result, Outcome.UPDATED, Protection.UNAVAILABLE);
    assertThat(result.detail()).contains("BP0 stays writable", "BP1 stays writable");
    assertThat(tap.log).doesNotContain("send 1", "send 6");
  }

  @ParameterizedTest
  @CsvSource({"true, 0", "true, 262143", "false, 0", "false, 131072", "false, 262143"})
  void oneWrongByteStopsActivation(boolean registers, int wrong) {
    byte[] image = image(1, 2 * SIZE);
    Bench bench = new Bench(ReferenceSubsystem.builder(FEATURES).partitionSize(2 * SIZE).build());
    Tap tap =
        new Tap(bench, registers) {
          @Override
          Completion pass(int port, AdminCommand command) {
            if (replacesPartition(command)) {
              bench.run(command, download(flip(image, wrong)));
            }
            return super.pass(port, command);
          }
        };
    assertResult(BootPartitionUpdater.of(tap).update(image), Outcome.FAILED, Protection.LOCKED);
    assertThat(bench.active()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"commit 7 BP1, FAILED, LOCKED", "set 10, UPDATED, UNKNOWN"})
  void noticesACommandThatSucceedsWithoutEffect(String ignored, Outcome outcome, Protection left) {
    Tap tap =
        new Tap(Bench.of(FEATURES), true) {
          @Override
          Completion pass(int port, AdminCommand command) {
            return describe(command).equals(ignored) ? Completion.of(0) : super.pass(port, command);
          }
        };
    UpdateResult result = update(tap);
    assertResult(result, outcome, left);
    assertThat(result.succeeded()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "768, 200, false, MAC", "768, 224, true, nonce", "768, 255, true, kind of frame",
    "256, 200, false, MAC", "256, 240, true, counter", "256, 252, true, result 01h",
  })
  void distrustsAnAlteredRpmbResponse(int length, int index, boolean signed, String complaint) {
    Bench bench = Bench.of(RPMB).enableRpmb(3);
    Tap tap =
        new Tap(bench, true) {
          @Override
          Completion pass(int port, AdminCommand command) {
            Completion answer = super.pass(port, command);
            if (command.opcode() != 0x82 || command.length() != length) {
              return answer;
            }
            byte[] altered = flip(answer.data(), index);
            return answer.withData(signed ? Frames.sign(altered, KEY) : altered);
          }
        };
    UpdateResult result = update(tap);
    assertThat(result.outcome()).isEqualTo(Outcome.FAILED);
    assertThat(result.detail()).contains(complaint);
    assertThat(tap.log).doesNotContain("commit 6 BP1");
    assertThat(bench.state(1)).isEqualTo(2);
  }

  @Test
  void passesOnTheFirstExceptionWhenLockingFailsToo() {
    Tap tap =
        new Tap(Bench.of(FEATURES), true) {
          @Override
          Completion pass(int port, AdminCommand command) {
            if (log.contains("commit 6 BP1")) {
              throw new IllegalStateException("lost " + describe(command));
            }
            return super.pass(port, command);
          }
        };
    assertThatThrownBy(() -> update(tap))
        .hasMessage("lost commit 6 BP1")
        .hasSuppressedException(new IllegalStateException("lost get"));
  }

  @ParameterizedTest
  @EnumSource(names = {"RPMB", "BOTH"})
  void badArgumentsChangeNothing(Profile profile) {
    Tap tap = new Tap(Bench.of(profile).enableRpmb(3), true);
    BootPartitionUpdater updater = BootPartitionUpdater.of(tap);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> updater.update(IMAGE))
        .withMessageContaining("needs its RPMB key");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> updater.withRpmbKey(KEY).update(new byte[SIZE - 4]))
        .withMessage("The image has 131068 bytes, but a Boot Partition has 131072");
    assertThatIllegalArgumentException().isThrownBy(() -> updater.withRpmbKey(new byte[31]));
    assertThatIllegalArgumentException().isThrownBy(() -> updater.withPort(1));
    assertThat(updater.withRpmbKey(OTHER_KEY).update(IMAGE).detail())
        .endsWith("does not match the key; nothing was changed");
    assertThat(tap.log).isSubsetOf("identify", "get", "send 7", "receive");
  }

  @Test
  void changesNothingThatItCouldNotVerify() {
    Tap tap =
        new Tap(Bench.of(FEATURES), false) {
          @Override
          Completion pass(int port, AdminCommand command) {
            Completion identity = super.pass(port, command);
            return identity.withData(
                littleEndian(identity.data().clone()).put(261, (byte) 0).array());
          }
        };
    assertResult(update(tap), Outcome.FAILED, Protection.UNKNOWN);
    assertThat(tap.log).containsExactly("identify");
  }

  private static UpdateResult update(NvmeDevice device) {
    return BootPartitionUpdater.of(device).withRpmbKey(KEY).update(IMAGE);
  }

  private static byte[] flip(byte[] bytes, int index) {
    byte[] copy = bytes.clone();
    copy[index] ^= 1;
    return copy;
  }

  private static void assertResult(UpdateResult result, Outcome outcome, Protection protection) {
    assertThat(result).isEqualTo(new UpdateResult(outcome, protection, result.detail()));
  }
}
