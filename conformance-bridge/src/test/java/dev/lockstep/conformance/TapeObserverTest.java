package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.independent.Independent;
import dev.lockstep.conformance.internal.tape.monitor.TapeObserver;
import dev.lockstep.conformance.internal.tape.wire.TapeExchange;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.conformance.tools.results.Judgement.Verdict;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.util.Set;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tape observer raises no false alarm, and names the rule that a faulty drive breaks. */
@Execution(ExecutionMode.SAME_THREAD) // The tests share an observer.
@Tag("thorough")
class TapeObserverTest {
  private static final TapeObserver OBSERVER =
      TapeObserver.fromPowerOn(Bundled.CHECKER, "all-bits");

  @Test
  void allowsWhatTheReferenceAnswers() {
    assertSound(watched(ReferenceDrive.create(), 1), 1_500);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void followsTheControlPageOfTheReference(boolean fromPowerOn) {
    RandomScsi host = new RandomScsi(ReferenceDrive.create(), 5);
    host.runWithControlPage(fromPowerOn ? 0 : 200);
    host.showTo(
        fromPowerOn ? TapeObserver.fromPowerOn(Bundled.CHECKER, "all-bits") : OBSERVER.another());

    host.runWithControlPage(2_000);

    assertThat(host.with(Verdict.MISMATCH)).isEmpty();
    assertThat(host.with(Verdict.ALLOWED))
        .filteredOn(each -> each.answer().startsWith("7/27/") && each.rules().contains("TP-23"))
        .isNotEmpty();
  }

  @Test
  void allowsWhatADriveWithoutTheBitsAnswers() {
    RandomScsi host =
        new RandomScsi(ReferenceDrive.builder().bits(Set.of()).canSave(false).build(), 2);
    host.showTo(TapeObserver.fromPowerOn(Bundled.CHECKER, "no-bits"));

    assertSound(host, 400);
  }

  @ParameterizedTest
  @ValueSource(longs = {11, 12, 13, 14})
  void allowsWhatAnIndependentDriveAnswersFromAnUnknownState(long seed) {
    RandomScsi host = new RandomScsi(Independent.soundTape(seed), seed);
    host.run(40);
    host.showTo(TapeObserver.fromUnknown(Bundled.CHECKER));

    assertSound(host, 250);
  }

  @Test
  void catchesBitsThatProtectNothing() {
    assertCaught(
        "TP-2",
        (command, response) ->
            WrappedDrive.writes(command) && WrappedDrive.code(response) >> 8 == 0x727
                ? WrappedDrive.GOOD
                : response);
  }

  @Test
  void catchesAHeaderThatIgnoresProtection() {
    assertCaught(
        "TP-15",
        (command, response) -> {
          if (WrappedDrive.opcode(command) != 0x1A || response.data().length < 3) {
            return response;
          }
          byte[] data = response.data().clone();
          data[2] &= 0x7F;
          return ScsiResponse.good(data);
        });
  }

  @Test
  void catchesSpacingThatIsRefused() {
    assertCaught(
        "TP-3",
        (command, response) ->
            WrappedDrive.opcode(command) == 0x11 && response.status() == 0
                ? WrappedDrive.refusal(0x72700)
                : response);
  }

  @Test
  void catchesAPageThatIsRefusedUnchanged() {
    factoryReset();
    ScsiCommand sense = WrappedDrive.cdb("1A081000FC00").receiving(252);
    TapeDevice drive = ReferenceDrive.create();
    drive.execute(0, sense);
    ScsiResponse page = drive.execute(0, sense);
    OBSERVER.observe(new TapeExchange.Scsi(0, sense, page));
    byte[] list = page.data().clone();
    list[0] = 0;
    list[4] &= 0x7F;
    ScsiCommand select = WrappedDrive.cdb("151000001400").sending(list);

    Judgement judgement = answer(select, WrappedDrive.refusal(0x52600));

    assertThat(judgement.verdict()).isEqualTo(Verdict.MISMATCH);
    assertThat(judgement.rules()).startsWith("TP-18");
  }

  @Test
  void catchesACartridgeThatMakesTheNextReadOnly() {
    factoryReset();
    OBSERVER.observe(new TapeExchange.DriveEvent(0, TapeEvent.INSERT, 0, true));
    OBSERVER.observe(new TapeExchange.DriveEvent(0, TapeEvent.REMOVE, 0, false));
    OBSERVER.observe(new TapeExchange.DriveEvent(0, TapeEvent.INSERT, 1, false));
    ScsiCommand write = WrappedDrive.cdb("100000000100");

    Judgement judgement = answer(write, WrappedDrive.refusal(0x72700));

    assertThat(judgement.verdict()).isEqualTo(Verdict.MISMATCH);
    assertThat(judgement.rules()).contains("TP-7");
    assertThat(judgement.others()).containsExactly("GOOD");
    assertThat(answer(write, WrappedDrive.refusal(0x72700)).verdict()).isEqualTo(Verdict.ALLOWED);
  }

  @Test
  void catchesARefusedWriteThatReachedTheMedium() {
    factoryReset();
    OBSERVER.observe(new TapeExchange.DriveEvent(0, TapeEvent.INSERT, 0, true));
    answer(WrappedDrive.cdb("100000000100"), WrappedDrive.refusal(0x72700));

    Judgement judgement = answer(WrappedDrive.cdb("080000004000"), WrappedDrive.refusal(0x00001));

    assertThat(judgement.verdict()).isEqualTo(Verdict.MISMATCH);
    assertThat(judgement.rules()).contains("TP-2");
  }

  @Test
  void catchesAResetThatAlertsNobody() {
    factoryReset();
    OBSERVER.observe(new TapeExchange.DriveEvent(0, TapeEvent.RESET, 0, false));

    Judgement judgement = answer(WrappedDrive.cdb("000000000000"), WrappedDrive.refusal(0x23A00));

    assertThat(judgement.verdict()).isEqualTo(Verdict.MISMATCH);
    assertThat(judgement.rules()).contains("TP-21");
  }

  @Test
  void forgetsWhatAnUnknownCommandMayHaveChanged() {
    factoryReset();

    assertThat(answer(WrappedDrive.cdb("C00000000000"), WrappedDrive.GOOD).verdict())
        .isEqualTo(Verdict.OUTSIDE);
    assertThat(OBSERVER.state()).doesNotContain("The drive is empty");
  }

  private static void factoryReset() {
    OBSERVER.observe(new TapeExchange.DriveEvent(0, TapeEvent.FACTORY_RESET, 0, false));
  }

  private static Judgement answer(ScsiCommand command, ScsiResponse response) {
    return OBSERVER.observe(new TapeExchange.Scsi(0, command, response));
  }

  private static RandomScsi watched(TapeDevice drive, long seed) {
    RandomScsi host = new RandomScsi(drive, seed);
    host.showTo(OBSERVER);
    host.event(TapeEvent.FACTORY_RESET);
    return host;
  }

  private static void assertSound(RandomScsi host, int steps) {
    host.run(steps);

    assertThat(host.with(Verdict.MISMATCH)).isEmpty();
    assertThat(host.with(Verdict.ALLOWED)).hasSizeGreaterThan(steps * 3 / 4);
  }

  private static void assertCaught(
      String rule, BiFunction<ScsiCommand, ScsiResponse, ScsiResponse> fault) {
    RandomScsi host =
        watched(
            new WrappedDrive(ReferenceDrive.create()) {
              @Override
              public ScsiResponse execute(int initiator, ScsiCommand command) {
                return fault.apply(command, super.execute(initiator, command));
              }
            },
            3);

    host.run(150);

    assertThat(host.with(Verdict.MISMATCH))
        .first()
        .satisfies(first -> assertThat(first.rules()).startsWith(rule));
  }
}
