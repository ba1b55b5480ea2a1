package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.Cause.ASSOC;
import static dev.lockstep.conformance.independent.Cause.PERM;
import static dev.lockstep.conformance.independent.Cause.PERST;
import static dev.lockstep.conformance.independent.Cause.SWP;
import static dev.lockstep.conformance.independent.Cause.TAB;
import static dev.lockstep.conformance.independent.Overlay.drive;
import static dev.lockstep.conformance.independent.Slip.on;
import static dev.lockstep.conformance.independent.TapeEffects.also;
import static dev.lockstep.conformance.independent.TapeEffects.answer;
import static dev.lockstep.conformance.independent.TapeEffects.assumeBop;
import static dev.lockstep.conformance.independent.TapeEffects.drop;
import static dev.lockstep.conformance.independent.TapeEffects.forgetPerm;
import static dev.lockstep.conformance.independent.TapeEffects.header;
import static dev.lockstep.conformance.independent.TapeEffects.ignoreSaveBit;
import static dev.lockstep.conformance.independent.TapeEffects.imagine;
import static dev.lockstep.conformance.independent.TapeEffects.neglect;
import static dev.lockstep.conformance.independent.TapeEffects.onSuccess;
import static dev.lockstep.conformance.independent.TapeEffects.overlook;
import static dev.lockstep.conformance.independent.TapeEffects.raise;
import static dev.lockstep.conformance.independent.TapeEffects.saveAlso;
import static dev.lockstep.conformance.independent.TapeEffects.unrecord;
import static dev.lockstep.conformance.independent.TapeSigns.AT_BOP;
import static dev.lockstep.conformance.independent.TapeSigns.CHANGE;
import static dev.lockstep.conformance.independent.TapeSigns.DEMOUNT;
import static dev.lockstep.conformance.independent.TapeSigns.EMPTY;
import static dev.lockstep.conformance.independent.TapeSigns.ERASE;
import static dev.lockstep.conformance.independent.TapeSigns.FIRST;
import static dev.lockstep.conformance.independent.TapeSigns.GOOD;
import static dev.lockstep.conformance.independent.TapeSigns.IN;
import static dev.lockstep.conformance.independent.TapeSigns.LOAD;
import static dev.lockstep.conformance.independent.TapeSigns.MARK;
import static dev.lockstep.conformance.independent.TapeSigns.MOUNTED;
import static dev.lockstep.conformance.independent.TapeSigns.OUT;
import static dev.lockstep.conformance.independent.TapeSigns.PAST_BOP;
import static dev.lockstep.conformance.independent.TapeSigns.POWER;
import static dev.lockstep.conformance.independent.TapeSigns.PROTECTED;
import static dev.lockstep.conformance.independent.TapeSigns.READ;
import static dev.lockstep.conformance.independent.TapeSigns.REFUSED;
import static dev.lockstep.conformance.independent.TapeSigns.RESET;
import static dev.lockstep.conformance.independent.TapeSigns.RESTART;
import static dev.lockstep.conformance.independent.TapeSigns.REWIND;
import static dev.lockstep.conformance.independent.TapeSigns.SAVE;
import static dev.lockstep.conformance.independent.TapeSigns.SECOND;
import static dev.lockstep.conformance.independent.TapeSigns.SELECT;
import static dev.lockstep.conformance.independent.TapeSigns.SENSE;
import static dev.lockstep.conformance.independent.TapeSigns.SIX;
import static dev.lockstep.conformance.independent.TapeSigns.SPACE;
import static dev.lockstep.conformance.independent.TapeSigns.TEN;
import static dev.lockstep.conformance.independent.TapeSigns.UNLOAD;
import static dev.lockstep.conformance.independent.TapeSigns.UNLOADED;
import static dev.lockstep.conformance.independent.TapeSigns.WRITE;
import static dev.lockstep.conformance.independent.TapeSigns.carries;
import static dev.lockstep.conformance.independent.TapeSigns.clears;
import static dev.lockstep.conformance.independent.TapeSigns.got;
import static dev.lockstep.conformance.independent.TapeSigns.only;
import static dev.lockstep.conformance.independent.TapeSigns.sets;
import static dev.lockstep.conformance.independent.TapeSigns.under;

import dev.lockstep.tape.TapeDevice;
import java.util.List;

/** The third batch of faults in a drive. */
final class TapeBatch3 {
  static final List<Overlay<TapeDevice>> ALL =
      List.of(
          // These show whenever their situation arises.
          drive(
              "SENSE_6_HIDES_SWP_WHILE_UNLOADED",
              "TP-1 TP-14",
              "in tur sel:s unload sense",
              on(SENSE, SIX, UNLOADED).does(overlook(SWP))),
          drive(
              "ERASE_PAST_BOP_IGNORES_SWP",
              "TP-2 TP-14",
              "in tur write write back sel:s erase",
              on(ERASE, PAST_BOP).does(overlook(SWP))),
          drive(
              "ASSOC_WITH_PERST_PROTECTS_NOTHING",
              "TP-2 TP-4",
              "in tur sel:ap write",
              on(WRITE, only(ASSOC | PERST)).does(overlook(ASSOC | PERST))),
          drive(
              "FILEMARK_REFUSAL_NAMES_PERST_FOR_PERM",
              "TP-2",
              "in tur sel:m mark",
              on(MARK, only(PERM)).does(answer(Sense.PROTECTED | 4))),
          drive(
              "REFUSED_FILEMARK_OF_SECOND_INITIATOR_WRITTEN",
              "TP-2 TP-3 TP-8",
              "in tur sel:s tur@1 mark@1 rewind read",
              on(MARK, SECOND, only(SWP)).does(overlook(SWP).andThen(answer(Sense.PROTECTED | 2)))),
          drive(
              "REWIND_REFUSED_UNDER_PERST",
              "TP-3",
              "in tur write rewind sel:p end rewind",
              on(REWIND, PAST_BOP, under(PERST)).does(answer(Sense.PROTECTED | 4))),
          drive(
              "SETTING_SWP_UNRECORDS_PERST",
              "TP-4 TP-7 TP-2 TP-1 TP-15 TP-19",
              "in tur sel:p sel:sp unload load sense",
              on(sets(SWP), under(PERST)).does(unrecord(PERST))),
          drive(
              "RECORDING_PERST_CLEARS_ASSOC",
              "TP-4 TP-1 TP-2 TP-15",
              "in tur sel:a sel:ap sense",
              on(sets(PERST), AT_BOP, under(ASSOC)).does(drop(ASSOC))),
          drive(
              "ASSOC_SURVIVES_REMOVAL_PAST_BOP",
              "TP-5 TP-1 TP-11",
              "in tur write sel:a out sense",
              on(OUT, PAST_BOP, under(ASSOC)).does(raise(ASSOC))),
          drive(
              "SELECT_10_LOSES_ASSOC_PAST_BOP",
              "TP-6 TP-1 TP-2 TP-15",
              "in tur write sel10:a write",
              on(sets(ASSOC), TEN, PAST_BOP).does(drop(ASSOC))),
          drive(
              "MOUNT_WITH_TAB_SKIPS_PERST",
              "TP-7 TP-1 TP-4",
              "in tur sel:p out tab sense",
              on(IN, c -> c.withTab).does(drop(PERST))),
          drive(
              "ASSOC_CARRIES_PERST_PAST_BOP_CHECK",
              "TP-8",
              "in tur write sel:ap",
              on(sets(ASSOC), sets(PERST), PAST_BOP).does(assumeBop())),
          drive(
              "CLEARING_PERM_ACKNOWLEDGED_UNDER_SWP",
              "TP-10",
              "in tur sel:sm sel:s",
              on(clears(PERM), AT_BOP, under(SWP)).does(answer(Sense.NONE))),
          drive(
              "PERST_WHILE_UNLOADED_GETS_04_02",
              "TP-11",
              "in tur unload sel:p",
              on(sets(PERST), UNLOADED).does(answer(0x020402))),
          drive(
              "SELECT_10_SAVES_PERST",
              "TP-12",
              "in tur save10:p sense:3",
              on(SAVE, TEN).does(saveAlso(PERST))),
          drive(
              "UNLOADING_PERST_TELLS_OTHER_INITIATOR",
              "TP-13",
              "in tur sel:p tur@1 unload tur@1",
              on(UNLOAD, under(PERST))
                  .does(also(c -> c.device.attentions.parametersChanged(c.initiator)))),
          drive(
              "EMPTY_DRIVE_POWERS_ON_WITHOUT_SAVED_SWP",
              "TP-14 TP-1 TP-2 TP-15",
              "tur save:s power tur sense",
              on(POWER, EMPTY).does(drop(SWP))),
          drive(
              "TAB_AND_SWP_CANCEL_IN_HEADER",
              "TP-15",
              "tab tur sel:s sense",
              on(SENSE, only(TAB | SWP)).does(header(false))),
          drive(
              "PERM_ALONE_RAISES_NO_ATTENTION",
              "TP-16",
              "in tur tur@1 sel:m tur@1",
              on(SELECT, FIRST, c -> (c.wanted() ^ c.bits) == PERM).does(neglect(1))),
          drive(
              "MISSING_PERM_ACKNOWLEDGED_AT_BOP",
              "TP-17",
              "in tur sel:m",
              on(sets(PERM), AT_BOP).does(answer(Sense.NONE)),
              TapeAbility.PERM),
          drive(
              "SELECT_10_IGNORES_UNSUPPORTED_SAVE_BIT",
              "TP-17",
              "tur save10:s",
              on(SAVE, TEN).does(ignoreSaveBit()),
              TapeAbility.SAVE),
          drive(
              "LIST_WITHOUT_PAGE_CLEARS_ASSOC",
              "TP-18 TP-1 TP-2 TP-4 TP-15",
              "in tur sel:a cut:4 sense",
              on(SELECT, c -> c.page == null)
                  .does(onSuccess(c -> c.deck.setBits(c.bits & ~ASSOC)))),
          drive(
              "RESET_PAST_BOP_DROPS_PERST",
              "TP-19 TP-2 TP-1 TP-15 TP-7",
              "in tur write rewind sel:p end reset tur write",
              on(RESET, PAST_BOP).does(drop(PERST))),
          drive(
              "UNLOADED_VOLUME_READS_AS_BLANK",
              "TP-20",
              "in tur unload read",
              on(READ, UNLOADED).does(answer(Sense.END_OF_DATA))),
          drive(
              "POWER_CYCLE_WHILE_UNLOADED_UNREPORTED",
              "TP-21",
              "in tur tur@1 unload power tur@1",
              on(POWER, UNLOADED).does(neglect(1))),

          // These need a history.
          drive(
              "SENSE_CACHED_ACROSS_RESET",
              "TP-1 TP-14 TP-15",
              "in tur sel:s sense reset tur sense",
              on(SENSE, under(SWP))
                  .then(RESET)
                  .then(SENSE)
                  .until(SELECT)
                  .until(DEMOUNT)
                  .does(imagine(SWP))),
          drive(
              "LATER_ERASE_TRUSTS_EARLIER_CHECK",
              "TP-2",
              "in tur erase sel:a erase",
              on(ERASE, GOOD).then(ERASE).until(DEMOUNT).until(RESET).does(overlook(ASSOC))),
          drive(
              "WRITE_AFTER_BLANK_CHECK_IGNORES_TAB",
              "TP-2",
              "tab tur read write",
              on(READ, got(Sense.END_OF_DATA)).next(WRITE).does(overlook(TAB))),
          drive(
              "REFUSED_BLOCK_FLUSHED_WHEN_SWP_CLEARS",
              "TP-2 TP-3",
              "in tur sel:s write sel read",
              on(WRITE, PROTECTED, c -> c.command.data().length > 0)
                  .then(clears(SWP), only(SWP))
                  .until(SELECT, GOOD)
                  .until(DEMOUNT)
                  .until(RESET)
                  .does(onSuccess(c -> c.volume.objects.add(c.origin.command.data())))),
          drive(
              "ASSOC_SET_TWICE_NEEDS_CLEARING_TWICE",
              "TP-2 TP-6 TP-4",
              "in tur sel:a sel:a sel write",
              on(carries(ASSOC), under(ASSOC), GOOD)
                  .then(clears(ASSOC), GOOD)
                  .then(WRITE, MOUNTED)
                  .until(SELECT, only(0))
                  .until(DEMOUNT)
                  .until(RESET)
                  .does(imagine(ASSOC))),
          drive(
              "RECORDING_HIDES_DATA_UNTIL_REWIND",
              "TP-3 TP-9",
              "in tur write rewind sel:p read",
              on(sets(PERST), GOOD)
                  .then(READ, AT_BOP)
                  .until(REWIND.or(LOAD))
                  .until(DEMOUNT)
                  .does(answer(Sense.END_OF_DATA))),
          drive(
              "SETTING_SWP_REPLAYS_REFUSED_PERST",
              "TP-4 TP-18 TP-8 TP-1 TP-2 TP-15",
              "in tur write sel:p rewind sel:s sense",
              on(sets(PERST), got(Sense.NOT_AT_BOP))
                  .then(sets(SWP), AT_BOP)
                  .until(SELECT)
                  .until(DEMOUNT)
                  .does(raise(PERST))),
          drive(
              "ASSOC_OF_SAVING_SELECT_RETURNS_AT_LOAD",
              "TP-5 TP-12 TP-1 TP-2 TP-15",
              "in tur save:a unload load write",
              on(SAVE, carries(ASSOC), GOOD)
                  .then(LOAD, UNLOADED)
                  .until(SAVE, GOOD)
                  .until(POWER)
                  .does(raise(ASSOC))),
          drive(
              "ASSOC_RECORDED_ALONG_WITH_PERST",
              "TP-5 TP-1 TP-7 TP-2",
              "in tur sel:ap out in sense",
              on(sets(PERST), carries(ASSOC), GOOD)
                  .then(IN, c -> Cause.any(c.deck.volumes[c.inserted].recorded, PERST))
                  .until(CHANGE, GOOD)
                  .does(raise(ASSOC))),
          drive(
              "ASSOC_STUCK_AFTER_REFUSED_FILEMARK",
              "TP-6 TP-4",
              "in tur write sel:a mark sel",
              on(MARK, PROTECTED)
                  .then(clears(ASSOC), PAST_BOP)
                  .until(REWIND)
                  .until(DEMOUNT)
                  .until(RESET)
                  .does(answer(Sense.PROTECTED | 3))),
          drive(
              "PERM_OF_UNLOADED_VOLUME_PASSES_TO_NEXT",
              "TP-7 TP-1 TP-2 TP-15",
              "in tur sel:m unload out in:1 write",
              on(UNLOAD, under(PERM)).then(IN).until(IN.or(LOAD)).until(POWER).does(raise(PERM))),
          drive(
              "PERST_NOT_RECORDED_AFTER_RESET",
              "TP-7 TP-1 TP-2 TP-15 TP-19",
              "in reset tur sel:p out in write",
              on(RESET, MOUNTED).then(sets(PERST), AT_BOP).until(DEMOUNT).does(unrecord(PERST))),
          drive(
              "READING_LEAVES_BOP_FLAG_OF_REWIND",
              "TP-8",
              "in tur write rewind read sel:m",
              on(REWIND, GOOD)
                  .then(READ, GOOD)
                  .then(sets(PERM), PAST_BOP)
                  .until(WRITE.or(MARK).or(SPACE))
                  .until(DEMOUNT)
                  .does(assumeBop())),
          drive(
              "CLEARING_PERST_RESUMES_AFTER_SPACING",
              "TP-9 TP-8 TP-3",
              "in tur write rewind sel:p end rewind sel where",
              on(SPACE, under(PERST), GOOD)
                  .then(clears(PERST), AT_BOP)
                  .until(CHANGE, GOOD)
                  .until(DEMOUNT)
                  .does(onSuccess(c -> c.deck.position = c.length))),
          drive(
              "PERM_YIELDS_TO_IMMEDIATE_RETRY",
              "TP-10",
              "in tur sel:m sel sel",
              on(clears(PERM), got(Sense.PERMANENT)).next(clears(PERM), AT_BOP).does(forgetPerm())),
          drive(
              "UNLOADED_AT_POWER_ON_ACKNOWLEDGES_ASSOC",
              "TP-11",
              "in tur unload power tur sel:a",
              on(POWER, UNLOADED)
                  .then(sets(ASSOC), UNLOADED)
                  .until(OUT.or(LOAD))
                  .does(answer(Sense.NONE))),
          drive(
              "SELECT_AFTER_SAVE_SAVES_ASSOC",
              "TP-12",
              "in tur save sel:a sense:3",
              on(SAVE, GOOD)
                  .then(sets(ASSOC), SAVE.negate())
                  .until(SELECT)
                  .until(RESTART)
                  .does(saveAlso(ASSOC))),
          drive(
              "SAVE_BIT_OF_REFUSED_SELECT_LINGERS",
              "TP-14 TP-18 TP-12 TP-1 TP-2 TP-15",
              "tur save:a sel:s reset tur sense",
              on(SAVE, REFUSED).then(sets(SWP)).until(SELECT).until(RESTART).does(saveAlso(SWP))),
          drive(
              "SWP_RESTORED_BY_RESET_LOST_AT_INSERTION",
              "TP-14 TP-1 TP-2 TP-15",
              "tur save:s reset in tur write",
              on(RESET).then(IN).until(SELECT, GOOD).until(POWER).does(drop(SWP))),
          drive(
              "HEADER_LATCHED_BY_REFUSED_WRITE",
              "TP-15",
              "in tur sel:a write sel sense",
              on(WRITE, PROTECTED)
                  .then(SENSE, only(0))
                  .until(WRITE, GOOD)
                  .until(DEMOUNT)
                  .until(RESET)
                  .does(header(true))),
          drive(
              "REFUSED_INITIATOR_TAKEN_FOR_NEXT_SENDER",
              "TP-16",
              "in tur tur@1 cut:C@1 sel:s tur",
              on(SELECT, SECOND, REFUSED)
                  .then(CHANGE, FIRST)
                  .until(SELECT)
                  .until(RESTART)
                  .does(onSuccess(c -> c.device.attentions.parametersChanged(1)))),
          drive(
              "RECALLED_PERST_COUNTS_AS_CHANGE",
              "TP-18 TP-8 TP-6",
              "in tur write rewind sel:p out in end sel:p",
              on(OUT, under(PERST))
                  .then(carries(PERST), under(PERST), PAST_BOP)
                  .until(SELECT, GOOD)
                  .until(RESTART)
                  .does(answer(Sense.NOT_AT_BOP))),
          drive(
              "RESET_AFTER_REFUSED_WRITE_DROPS_PERM",
              "TP-19 TP-2 TP-1 TP-15 TP-7 TP-10",
              "in tur sel:m write reset tur write",
              on(WRITE, PROTECTED)
                  .then(RESET, under(PERM))
                  .until(DEMOUNT)
                  .until(RESET)
                  .does(drop(PERM))),
          drive(
              "SENSE_REPEATS_NOT_READY_OF_WRITE",
              "TP-20 TP-1",
              "tur write sense",
              on(WRITE, EMPTY).next(SENSE).does(answer(Sense.NO_MEDIUM))),
          drive(
              "INSERTION_WIPES_ATTENTION_OF_RESET",
              "TP-21",
              "tur reset in tur",
              on(RESET, EMPTY).next(IN).does(also(c -> c.device.attentions.take(0)))));

  private TapeBatch3() {}
}
