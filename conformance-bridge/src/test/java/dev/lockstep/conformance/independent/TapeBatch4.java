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
import static dev.lockstep.conformance.independent.TapeEffects.header;
import static dev.lockstep.conformance.independent.TapeEffects.ignoreSaveBit;
import static dev.lockstep.conformance.independent.TapeEffects.mistake;
import static dev.lockstep.conformance.independent.TapeEffects.neglect;
import static dev.lockstep.conformance.independent.TapeEffects.onSuccess;
import static dev.lockstep.conformance.independent.TapeEffects.overlook;
import static dev.lockstep.conformance.independent.TapeEffects.raise;
import static dev.lockstep.conformance.independent.TapeEffects.skipObject;
import static dev.lockstep.conformance.independent.TapeEffects.unrecord;
import static dev.lockstep.conformance.independent.TapeSigns.AT_BOP;
import static dev.lockstep.conformance.independent.TapeSigns.AT_END;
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
import static dev.lockstep.conformance.independent.TapeSigns.RESTART;
import static dev.lockstep.conformance.independent.TapeSigns.REWIND;
import static dev.lockstep.conformance.independent.TapeSigns.SAVE;
import static dev.lockstep.conformance.independent.TapeSigns.SECOND;
import static dev.lockstep.conformance.independent.TapeSigns.SECOND_VOLUME;
import static dev.lockstep.conformance.independent.TapeSigns.SELECT;
import static dev.lockstep.conformance.independent.TapeSigns.SENSE;
import static dev.lockstep.conformance.independent.TapeSigns.SIX;
import static dev.lockstep.conformance.independent.TapeSigns.SPACE;
import static dev.lockstep.conformance.independent.TapeSigns.TEN;
import static dev.lockstep.conformance.independent.TapeSigns.TUR;
import static dev.lockstep.conformance.independent.TapeSigns.UNLOAD;
import static dev.lockstep.conformance.independent.TapeSigns.UNLOADED;
import static dev.lockstep.conformance.independent.TapeSigns.WRITE;
import static dev.lockstep.conformance.independent.TapeSigns.carries;
import static dev.lockstep.conformance.independent.TapeSigns.clears;
import static dev.lockstep.conformance.independent.TapeSigns.only;
import static dev.lockstep.conformance.independent.TapeSigns.sets;
import static dev.lockstep.conformance.independent.TapeSigns.under;

import dev.lockstep.tape.TapeDevice;
import java.util.List;

/** The fourth batch of faults in a drive. */
final class TapeBatch4 {
  static final List<Overlay<TapeDevice>> ALL =
      List.of(
          // These show whenever their situation arises.
          drive(
              "SENSE_10_SHOWS_PERST_AS_PERM",
              "TP-1 TP-7 TP-4",
              "in tur sel:p sense10",
              on(SENSE, TEN, under(PERST)).does(mistake(PERST, PERM))),
          drive(
              "WRITE_IN_MID_TAPE_IGNORES_ASSOC",
              "TP-2 TP-6",
              "in tur write write back sel:a write",
              on(WRITE, PAST_BOP, AT_END.negate()).does(overlook(ASSOC))),
          drive(
              "LONG_ERASE_UNDER_TAB_GETS_KEY_5",
              "TP-2",
              "tab tur erase:1",
              on(ERASE, under(TAB), c -> (c.command.cdb()[1] & 1) != 0).does(answer(0x052700))),
          drive(
              "SPACING_FROM_BOP_STALLS_UNDER_PERM",
              "TP-3",
              "in tur write rewind sel:m end read",
              on(SPACE, AT_BOP, under(PERM)).does(onSuccess(c -> c.deck.rewind()))),
          drive(
              "INSERTION_COPIES_SWP_INTO_ASSOC",
              "TP-5 TP-4 TP-1 TP-2 TP-15",
              "tur sel:s in sense",
              on(IN, c -> Cause.any(c.bits, SWP)).does(raise(ASSOC))),
          drive(
              "ASSOC_REFUSED_UNDER_TAB",
              "TP-6 TP-4",
              "tab tur sel:a",
              on(sets(ASSOC), under(TAB), c -> (c.wanted() ^ c.bits) == ASSOC)
                  .does(answer(Sense.PROTECTED | 1))),
          drive(
              "REFUSED_CLEARING_UNRECORDS_PERM",
              "TP-10 TP-7 TP-18 TP-1 TP-2 TP-15 TP-19",
              "in tur sel:m sel out in sense",
              on(clears(PERM), AT_BOP).does(unrecord(PERM))),
          drive(
              "ASSOC_OF_SECOND_INITIATOR_GETS_5_26_WHEN_EMPTY",
              "TP-11",
              "tur@1 sel:a@1",
              on(sets(ASSOC), SECOND, EMPTY).does(answer(Sense.BAD_LIST))),
          drive(
              "SAVING_CLEARS_CURRENT_ASSOC",
              "TP-12 TP-6 TP-1 TP-2 TP-4 TP-15",
              "in tur save:a write",
              on(SAVE, carries(ASSOC))
                  .does(onSuccess(c -> c.deck.setBits(c.deck.bits() & ~ASSOC)))),
          drive(
              "UNCHANGED_PAGE_NOT_SAVED",
              "TP-14 TP-1 TP-2 TP-15 TP-12 TP-18",
              "tur sel:s save:s reset tur sense",
              on(SAVE, carries(SWP), CHANGE.negate()).does(ignoreSaveBit())),
          drive(
              "HEADER_6_IGNORES_PERM_OF_SECOND_VOLUME",
              "TP-15",
              "in:1 tur sel:m sense",
              on(SENSE, SIX, SECOND_VOLUME, only(PERM)).does(header(false))),
          drive(
              "CHANGE_IN_EMPTY_DRIVE_RAISES_NO_ATTENTION",
              "TP-16",
              "tur tur@1 sel:s sense@1",
              on(CHANGE, FIRST, EMPTY).does(neglect(1))),
          drive(
              "UNSUPPORTED_SAVE_STILL_APPLIES_PAGE",
              "TP-18 TP-17 TP-1 TP-2 TP-15 TP-16",
              "tur save:s sense",
              on(SAVE, CHANGE).does(ignoreSaveBit().andThen(answer(Sense.BAD_CDB))),
              TapeAbility.SAVE),
          drive(
              "PERM_REFUSED_AWAY_FROM_BOP_REWINDS",
              "TP-18 TP-8 TP-9 TP-3",
              "in tur write sel:m sel:m",
              on(sets(PERM), PAST_BOP).does(also(c -> c.deck.rewind()))),
          drive(
              "CLEARING_SWP_NEEDS_LOADED_VOLUME",
              "TP-20 TP-11 TP-14",
              "in tur sel:s unload sel",
              on(clears(SWP), UNLOADED).does(answer(Sense.NEEDS_VOLUME))),

          // These need a history.
          drive(
              "SECOND_INITIATOR_KEEPS_WRITE_PERMIT_UNDER_PERST",
              "TP-2 TP-7",
              "in tur tur@1 write@1 rewind sel:p tur@1 write@1",
              on(WRITE, SECOND, GOOD)
                  .then(WRITE, SECOND)
                  .until(SELECT, SECOND)
                  .until(DEMOUNT)
                  .until(RESET)
                  .does(overlook(PERST))),
          drive(
              "TAB_UNREAD_AFTER_RESET_UNTIL_SENSE",
              "TP-2",
              "tab reset tur write",
              on(RESET, under(TAB)).then(WRITE).until(SENSE).until(DEMOUNT).does(overlook(TAB))),
          drive(
              "READ_AFTER_REFUSED_FILEMARK_SKIPS_A_BLOCK",
              "TP-3 TP-2",
              "in tur write rewind sel:s mark read",
              on(MARK, PROTECTED).next(READ, MOUNTED, AT_END.negate()).does(skipObject())),
          drive(
              "CLEARING_PERST_REVIVES_ASSOC_SET_WITH_IT",
              "TP-4 TP-1 TP-2 TP-15 TP-6",
              "in tur sel:ap sel:p sel sense",
              on(sets(PERST), carries(ASSOC), GOOD)
                  .then(clears(PERST), AT_BOP)
                  .until(clears(PERST), GOOD)
                  .until(DEMOUNT)
                  .until(RESET)
                  .does(onSuccess(c -> c.deck.setBits(c.deck.bits() | ASSOC)))),
          drive(
              "CLEARING_PERST_ALSO_FREES_LAST_VOLUME",
              "TP-7 TP-1 TP-2 TP-15",
              "in tur sel:p out in:1 sel:p sel out in sense",
              on(OUT, under(PERST))
                  .then(clears(PERST), AT_BOP)
                  .until(OUT)
                  .until(POWER)
                  .does(onSuccess(c -> c.origin.volume.recorded &= ~PERST))),
          drive(
              "PERM_NOT_ADDED_TO_RECALLED_PERST",
              "TP-7 TP-1 TP-2 TP-15 TP-10 TP-19",
              "in tur sel:p unload load sel:pm sense out in sense",
              on(LOAD, UNLOADED, c -> c.volume.recorded == PERST)
                  .then(sets(PERM), AT_BOP, under(PERST))
                  .until(DEMOUNT)
                  .does(unrecord(PERM))),
          drive(
              "SECOND_INITIATOR_KEEPS_ITS_OWN_BOP_FLAG",
              "TP-8",
              "in tur tur@1 rewind@1 write sel:p@1",
              on(REWIND, SECOND, GOOD)
                  .then(sets(PERST), SECOND, PAST_BOP)
                  .until(WRITE.or(MARK).or(SPACE).or(READ), SECOND)
                  .until(DEMOUNT)
                  .until(RESET)
                  .does(assumeBop())),
          drive(
              "LOAD_AFTER_CLEARING_PERST_RAISES_ATTENTION",
              "TP-13 TP-16",
              "in tur sel:p sel unload load tur",
              on(clears(PERST), GOOD)
                  .then(LOAD, UNLOADED)
                  .until(OUT.or(LOAD))
                  .until(RESTART)
                  .does(announceChange())),
          drive(
              "SWP_SAVED_BY_SECOND_INITIATOR_LOST_AT_POWER_CYCLE",
              "TP-14 TP-1 TP-2 TP-15",
              "in tur@1 save:s@1 power tur sense",
              on(SAVE, SECOND, carries(SWP), GOOD).then(POWER).until(SAVE, GOOD).does(drop(SWP))),
          drive(
              "LOAD_RESTORES_SAVED_SWP",
              "TP-14 TP-2 TP-1 TP-15",
              "in tur save:s sel unload load write",
              on(SAVE, carries(SWP), GOOD).then(LOAD, UNLOADED).until(SAVE, GOOD).does(raise(SWP))),
          drive(
              "HEADER_OF_EMPTY_DRIVE_CACHED_ACROSS_INSERTION",
              "TP-15",
              "tur sense tab sense",
              on(SENSE, EMPTY)
                  .then(SENSE, only(TAB))
                  .until(SELECT.or(WRITE))
                  .until(RESTART)
                  .does(header(false))),
          drive(
              "UNDOING_A_CHANGE_WITHDRAWS_ITS_ATTENTION",
              "TP-16",
              "in tur tur@1 sel:s sel tur@1",
              on(sets(SWP), FIRST, GOOD, c -> !c.attentionDue[1])
                  .then(clears(SWP), FIRST, c -> c.attentionDue[1])
                  .until(SECOND)
                  .until(CHANGE)
                  .until(RESTART)
                  .does(onSuccess(c -> c.device.attentions.take(1)))),
          drive(
              "RESET_DROPS_PERST_RECALLED_AT_INSERTION",
              "TP-19 TP-7 TP-2 TP-1 TP-15",
              "in tur sel:p out in reset tur write",
              on(IN, c -> Cause.any(c.deck.volumes[c.inserted].recorded, PERST))
                  .then(RESET, under(PERST))
                  .until(SELECT, GOOD)
                  .until(DEMOUNT)
                  .does(drop(PERST))),
          drive(
              "READY_AFTER_LOAD_OF_EMPTY_DRIVE",
              "TP-20",
              "tur load tur",
              on(LOAD, EMPTY)
                  .then(TUR, EMPTY)
                  .until(IN.or(UNLOAD))
                  .until(RESTART)
                  .does(answer(Sense.NONE))),
          drive(
              "SECOND_INITIATOR_TAKES_BOTH_ATTENTIONS_OF_RESET",
              "TP-21",
              "in tur tur@1 reset tur@1 tur",
              on(RESET)
                  .next(SECOND, c -> c.opcode < 0)
                  .does(also(c -> c.device.attentions.take(0)))));

  private TapeBatch4() {}
}
