package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.Cause.ASSOC;
import static dev.lockstep.conformance.independent.Cause.PERM;
import static dev.lockstep.conformance.independent.Cause.PERST;
import static dev.lockstep.conformance.independent.Cause.SWP;
import static dev.lockstep.conformance.independent.Cause.TAB;
import static dev.lockstep.conformance.independent.Overlay.drive;
import static dev.lockstep.conformance.independent.Slip.on;
import static dev.lockstep.conformance.independent.TapeEffects.also;
import static dev.lockstep.conformance.independent.TapeEffects.announceChange;
import static dev.lockstep.conformance.independent.TapeEffects.answer;
import static dev.lockstep.conformance.independent.TapeEffects.assumeBop;
import static dev.lockstep.conformance.independent.TapeEffects.drop;
import static dev.lockstep.conformance.independent.TapeEffects.forgetPerm;
import static dev.lockstep.conformance.independent.TapeEffects.header;
import static dev.lockstep.conformance.independent.TapeEffects.imagine;
import static dev.lockstep.conformance.independent.TapeEffects.neglect;
import static dev.lockstep.conformance.independent.TapeEffects.overlook;
import static dev.lockstep.conformance.independent.TapeEffects.raise;
import static dev.lockstep.conformance.independent.TapeEffects.saveAlso;
import static dev.lockstep.conformance.independent.TapeEffects.unrecord;
import static dev.lockstep.conformance.independent.TapeSigns.AT_BOP;
import static dev.lockstep.conformance.independent.TapeSigns.AT_END;
import static dev.lockstep.conformance.independent.TapeSigns.BACK;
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
import static dev.lockstep.conformance.independent.TapeSigns.RESET;
import static dev.lockstep.conformance.independent.TapeSigns.REWIND;
import static dev.lockstep.conformance.independent.TapeSigns.SAVE;
import static dev.lockstep.conformance.independent.TapeSigns.SECOND;
import static dev.lockstep.conformance.independent.TapeSigns.SECOND_VOLUME;
import static dev.lockstep.conformance.independent.TapeSigns.SELECT;
import static dev.lockstep.conformance.independent.TapeSigns.SENSE;
import static dev.lockstep.conformance.independent.TapeSigns.SENSE_MASK;
import static dev.lockstep.conformance.independent.TapeSigns.SIX;
import static dev.lockstep.conformance.independent.TapeSigns.SPACE;
import static dev.lockstep.conformance.independent.TapeSigns.TEN;
import static dev.lockstep.conformance.independent.TapeSigns.TUR;
import static dev.lockstep.conformance.independent.TapeSigns.UNLOAD;
import static dev.lockstep.conformance.independent.TapeSigns.UNLOADED;
import static dev.lockstep.conformance.independent.TapeSigns.WRITE;
import static dev.lockstep.conformance.independent.TapeSigns.clears;
import static dev.lockstep.conformance.independent.TapeSigns.got;
import static dev.lockstep.conformance.independent.TapeSigns.sets;
import static dev.lockstep.conformance.independent.TapeSigns.under;

import dev.lockstep.tape.TapeDevice;
import java.util.List;

/** The second batch of faults in a drive. */
final class TapeBatch2 {
  static final List<Overlay<TapeDevice>> ALL =
      List.of(
          // These show whenever their situation arises.
          drive(
              "SECOND_INITIATOR_NOT_SHOWN_PERST",
              "TP-1 TP-15 TP-7",
              "in tur sel:p tur@1 sense@1",
              on(SENSE, SECOND, under(PERST)).does(overlook(PERST))),
          drive(
              "FILEMARKS_IGNORE_TAB_OF_SECOND_VOLUME",
              "TP-2",
              "tab:1 tur mark",
              on(MARK, SECOND_VOLUME).does(overlook(TAB))),
          drive(
              "REFUSED_ERASE_STILL_ERASES",
              "TP-2 TP-3",
              "in tur write rewind sel:p erase read",
              on(ERASE, under(PERST)).does(also(c -> c.volume.truncate(c.position)))),
          drive(
              "PERM_ALLOWS_APPENDING",
              "TP-2 TP-7",
              "in tur write rewind sel:m end write",
              on(WRITE, PAST_BOP, AT_END).does(overlook(PERM))),
          drive(
              "SPACING_BACK_REFUSED_UNDER_ASSOC",
              "TP-3",
              "in tur write sel:a back",
              on(BACK, under(ASSOC)).does(answer(Sense.PROTECTED))),
          drive(
              "CLEARING_PERST_CLEARS_SWP",
              "TP-4 TP-14 TP-1 TP-2 TP-15",
              "in tur sel:sp sel:s sense",
              on(clears(PERST), AT_BOP, under(SWP)).does(drop(SWP))),
          drive(
              "ASSOC_REFUSED_IN_MID_TAPE",
              "TP-6",
              "in tur write write back sel:a",
              on(sets(ASSOC), PAST_BOP, AT_END.negate()).does(answer(Sense.NOT_AT_BOP))),
          drive(
              "SAVING_SELECT_SKIPS_BOP_CHECK",
              "TP-8",
              "in tur write save:p",
              on(SAVE, sets(PERST), PAST_BOP).does(assumeBop())),
          drive(
              "CLEARING_PERST_ENDS_PAST_FIRST_BLOCK",
              "TP-9 TP-8 TP-3",
              "in tur write rewind sel:p sel where",
              on(clears(PERST), AT_BOP).does(also(c -> c.deck.position = Math.min(1, c.length)))),
          drive(
              "SECOND_INITIATOR_CLEARS_PERM_BY_SELECT_10",
              "TP-10",
              "in tur sel:m tur@1 sel10@1",
              on(clears(PERM), TEN, SECOND, AT_BOP).does(forgetPerm())),
          drive(
              "SELECT_10_ACKNOWLEDGES_PERST_WHEN_EMPTY",
              "TP-11",
              "tur sel10:p",
              on(sets(PERST), TEN, EMPTY).does(answer(Sense.NONE))),
          drive(
              "PERM_SAVED_ONCE_IT_STANDS",
              "TP-12",
              "in tur sel:m save:m sense:3",
              on(SAVE, under(PERM)).does(saveAlso(PERM))),
          drive(
              "HEADER_6_IGNORES_ASSOC_PAST_BOP",
              "TP-15",
              "in tur write sel:a sense",
              on(SENSE, SIX, PAST_BOP, c -> c.causes == ASSOC).does(header(false))),
          drive(
              "SAVING_SELECT_RAISES_NO_ATTENTION",
              "TP-16",
              "in tur tur@1 save:s tur@1",
              on(SAVE, FIRST, CHANGE).does(neglect(1))),
          drive(
              "FIXED_BIT_UNCHECKED_WHEN_EMPTY",
              "TP-17 TP-18",
              "tur flip",
              on(SELECT, EMPTY, c -> c.page != null && c.page[8] != c.deck.page[8])
                  .does(answer(Sense.NONE))),
          drive(
              "LIST_10_CUT_IN_HEADER_ACCEPTED",
              "TP-18",
              "tur cut10:4",
              on(SELECT, TEN, c -> ModeSense.length(c.command.cdb()) / 4 == 1)
                  .does(answer(Sense.NONE))),
          drive(
              "ERASE_SUCCEEDS_WHILE_UNLOADED",
              "TP-20",
              "in tur unload erase",
              on(ERASE, UNLOADED).does(answer(Sense.NONE))),

          // These need steps that are adjacent.
          drive(
              "MASK_LINGERS_IN_NEXT_SENSE",
              "TP-1 TP-15",
              "in tur sense:1 sense",
              on(SENSE_MASK).next(SENSE, MOUNTED).does(imagine(SWP | ASSOC | PERST | PERM))),
          drive(
              "FILEMARK_CLOSES_REFUSED_WRITE",
              "TP-2 TP-14",
              "in tur sel:a write mark",
              on(WRITE, PROTECTED).next(MARK).does(overlook(ASSOC | SWP))),
          drive(
              "READ_REPEATS_REFUSAL_OF_ERASE",
              "TP-3",
              "tab tur erase read",
              on(ERASE, PROTECTED).next(READ).does(answer(Sense.PROTECTED))),
          drive(
              "RETRIED_SELECT_SKIPS_BOP_CHECK",
              "TP-8",
              "in tur write sel:p sel:p",
              on(got(Sense.NOT_AT_BOP)).next(sets(PERST), PAST_BOP).does(assumeBop())),
          drive(
              "PERM_UNFLUSHED_AT_IMMEDIATE_REMOVAL",
              "TP-7 TP-2 TP-1 TP-15 TP-10",
              "in tur sel:m out in write",
              on(sets(PERM), GOOD).next(OUT).does(unrecord(PERM))),
          drive(
              "SECOND_RESET_IN_A_ROW_DROPS_PERST",
              "TP-19 TP-2 TP-1 TP-15 TP-7",
              "in tur sel:p reset reset tur write",
              on(RESET).next(RESET, MOUNTED).does(drop(PERST))),
          drive(
              "RESET_STRAIGHT_AFTER_UNLOAD_UNREPORTED",
              "TP-21",
              "in tur unload reset tur",
              on(UNLOAD, GOOD).next(RESET).does(neglect(0))),
          drive(
              "HEADER_STALE_STRAIGHT_AFTER_CLEARING",
              "TP-15",
              "in tur sel:s sel sense10",
              on(clears(SWP), GOOD).next(SENSE, TEN, MOUNTED).does(header(true))),

          // These let other steps come between.
          drive(
              "REFUSED_PERM_IS_SHOWN",
              "TP-1 TP-18 TP-8 TP-15",
              "in tur write sel:m sense",
              on(sets(PERM), got(Sense.NOT_AT_BOP))
                  .then(SENSE)
                  .until(DEMOUNT)
                  .until(SELECT, GOOD)
                  .does(imagine(PERM))),
          drive(
              "THIRD_WRITE_OVERRIDES_PERST",
              "TP-2 TP-7",
              "in tur sel:p write write write",
              on(WRITE, PROTECTED)
                  .then(WRITE, PROTECTED)
                  .then(WRITE)
                  .until(DEMOUNT)
                  .until(SELECT)
                  .does(overlook(PERST))),
          drive(
              "TAB_UNCHECKED_AFTER_RELOAD",
              "TP-2",
              "tab tur unload load erase",
              on(LOAD, UNLOADED).then(ERASE).until(OUT).until(POWER).does(overlook(TAB))),
          drive(
              "REFUSAL_OUTLASTS_SWP_FOR_OTHER_INITIATOR",
              "TP-2 TP-14 TP-4",
              "in tur sel:s tur@1 write@1 sel tur@1 write@1",
              on(WRITE, SECOND, PROTECTED, under(SWP))
                  .then(WRITE, SECOND, MOUNTED)
                  .until(DEMOUNT)
                  .until(RESET)
                  .until(SELECT, SECOND)
                  .does(imagine(SWP))),
          drive(
              "SPACE_REFUSED_AFTER_PERM_REFUSAL",
              "TP-3 TP-10",
              "in tur sel:m sel end",
              on(clears(PERM), got(Sense.PERMANENT))
                  .then(SPACE, MOUNTED)
                  .until(DEMOUNT)
                  .until(REWIND)
                  .does(answer(Sense.PERMANENT))),
          drive(
              "SECOND_CLEARING_OF_ASSOC_CLEARS_SWP",
              "TP-4 TP-14 TP-1 TP-2 TP-15",
              "in tur sel:a sel sel:sa sel:s write",
              on(clears(ASSOC), GOOD).then(clears(ASSOC), under(SWP)).until(POWER).does(drop(SWP))),
          drive(
              "ASSOC_REFUSED_WHEN_EMPTY_APPLIES_AT_MOUNT",
              "TP-5 TP-11 TP-18 TP-2 TP-1 TP-15",
              "tur sel:a in write",
              on(sets(ASSOC), EMPTY)
                  .then(IN)
                  .until(IN)
                  .until(POWER)
                  .until(RESET)
                  .does(raise(ASSOC))),
          drive(
              "ASSOC_THAT_REFUSED_A_WRITE_SURVIVES_UNLOAD",
              "TP-5 TP-1",
              "in tur sel:a write unload sense",
              on(WRITE, PROTECTED, under(ASSOC))
                  .then(UNLOAD, under(ASSOC))
                  .until(DEMOUNT)
                  .does(raise(ASSOC))),
          drive(
              "ASSOC_NEEDS_BOP_AFTER_PERST_WAS_USED",
              "TP-6",
              "in tur sel:p sel write sel:a",
              on(clears(PERST), GOOD)
                  .then(sets(ASSOC), PAST_BOP)
                  .until(DEMOUNT)
                  .does(answer(Sense.NOT_AT_BOP))),
          drive(
              "PERST_SET_AGAIN_NOT_RECORDED",
              "TP-7 TP-2 TP-1 TP-15",
              "in tur sel:p sel sel:p unload load write",
              on(clears(PERST), GOOD)
                  .then(sets(PERST), AT_BOP)
                  .until(DEMOUNT)
                  .does(unrecord(PERST))),
          drive(
              "REFUSED_ERASE_WIPES_RECORDED_PERST",
              "TP-7 TP-2 TP-1 TP-15",
              "in tur sel:p erase out in write",
              on(ERASE, PROTECTED)
                  .then(OUT, under(PERST))
                  .until(DEMOUNT)
                  .until(CHANGE)
                  .does(unrecord(PERST))),
          drive(
              "RESET_COUNTS_AS_REWIND",
              "TP-8 TP-9",
              "in tur write reset tur where sel:p",
              on(RESET, PAST_BOP)
                  .then(sets(PERST), PAST_BOP)
                  .until(DEMOUNT)
                  .until(WRITE.or(MARK).or(SPACE).or(READ))
                  .does(assumeBop())),
          drive(
              "RECORDING_RETURNS_TO_REFUSED_POSITION",
              "TP-9 TP-8 TP-3",
              "in tur write sel:p rewind sel:p where",
              on(got(Sense.NOT_AT_BOP))
                  .then(sets(PERST), AT_BOP)
                  .until(DEMOUNT)
                  .until(SELECT, GOOD)
                  .does(also(c -> c.deck.position = Math.min(c.origin.position, c.length)))),
          drive(
              "PERM_CLEARS_AFTER_RESET",
              "TP-10 TP-19",
              "in tur sel:m reset tur sel",
              on(RESET, under(PERM)).then(clears(PERM), AT_BOP).until(DEMOUNT).does(forgetPerm())),
          drive(
              "PERM_ACKNOWLEDGED_AFTER_REMOVAL",
              "TP-11",
              "in tur write out sel:m",
              on(OUT, PAST_BOP)
                  .then(sets(PERM), EMPTY)
                  .until(IN)
                  .until(POWER)
                  .until(RESET)
                  .does(answer(Sense.NONE))),
          drive(
              "RECALLED_PERST_IS_SAVED",
              "TP-12",
              "in tur sel:p unload load save:p sense:3",
              on(UNLOAD, under(PERST))
                  .then(SAVE, under(PERST))
                  .until(POWER)
                  .until(CHANGE)
                  .does(saveAlso(PERST))),
          drive(
              "SWAP_FROM_PROTECTED_VOLUME_RAISES_ATTENTION",
              "TP-13",
              "in tur sel:m out in:1 tur",
              on(OUT, under(PERM))
                  .then(IN, c -> c.inserted == 1)
                  .until(IN)
                  .until(POWER)
                  .does(announceChange())),
          drive(
              "SWP_SET_WHEN_EMPTY_LASTS_ONE_MOUNT",
              "TP-14 TP-2 TP-1 TP-15",
              "tur sel:s in unload load write",
              on(sets(SWP), EMPTY, GOOD)
                  .then(UNLOAD, MOUNTED)
                  .until(SELECT)
                  .until(POWER)
                  .until(RESET)
                  .does(drop(SWP))),
          drive(
              "RESET_FORGETS_SAVED_SWP_ONCE_CLEARED",
              "TP-14 TP-1 TP-2 TP-15",
              "tur save:s sel reset tur sense",
              on(SAVE, sets(SWP), GOOD)
                  .then(clears(SWP), GOOD)
                  .then(RESET)
                  .until(POWER)
                  .does(drop(SWP))),
          drive(
              "HEADER_KEEPS_TAB_OF_LAST_CARTRIDGE",
              "TP-15",
              "tab tur sense out in sense",
              on(SENSE, under(TAB))
                  .then(SENSE, MOUNTED)
                  .until(POWER)
                  .until(RESET)
                  .until(SELECT)
                  .until(WRITE)
                  .does(header(true))),
          drive(
              "FORMER_SENDER_NOT_TOLD",
              "TP-16",
              "in tur tur@1 sel:s@1 tur sel tur@1",
              on(CHANGE, SECOND, GOOD)
                  .then(CHANGE, FIRST)
                  .until(POWER)
                  .until(RESET)
                  .until(CHANGE)
                  .does(neglect(1))),
          drive(
              "CUT_LIST_SPOILS_NEXT_SELECT",
              "TP-18",
              "tur cut:C sel",
              on(SELECT, got(Sense.LIST_CUT))
                  .then(SELECT, c -> c.page != null)
                  .until(SELECT)
                  .until(POWER)
                  .until(RESET)
                  .does(answer(Sense.BAD_LIST))),
          drive(
              "POWER_CYCLE_DROPS_PERM_OF_SWAPPED_VOLUME",
              "TP-19 TP-7 TP-2 TP-1 TP-15 TP-10",
              "in out in:1 tur sel:m power tur write",
              on(OUT, MOUNTED).then(POWER, SECOND_VOLUME, MOUNTED).until(POWER).does(drop(PERM))),
          drive(
              "READY_AFTER_RESET_WHILE_UNLOADED",
              "TP-20",
              "in tur unload reset tur tur",
              on(RESET, UNLOADED)
                  .then(TUR, UNLOADED)
                  .until(DEMOUNT)
                  .until(LOAD)
                  .does(answer(Sense.NONE))),
          drive(
              "THIRD_RESET_UNREPORTED",
              "TP-21",
              "reset reset tur@1 reset tur@1",
              on(RESET).then(RESET).then(RESET).until(POWER).does(neglect(1))));

  private TapeBatch2() {}
}
