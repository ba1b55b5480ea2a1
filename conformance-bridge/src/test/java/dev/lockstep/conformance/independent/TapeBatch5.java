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
import static dev.lockstep.conformance.independent.TapeEffects.imagineSaved;
import static dev.lockstep.conformance.independent.TapeEffects.onSuccess;
import static dev.lockstep.conformance.independent.TapeEffects.overlook;
import static dev.lockstep.conformance.independent.TapeEffects.raise;
import static dev.lockstep.conformance.independent.TapeEffects.replaceAttention;
import static dev.lockstep.conformance.independent.TapeEffects.saveAlso;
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
import static dev.lockstep.conformance.independent.TapeSigns.SELECT;
import static dev.lockstep.conformance.independent.TapeSigns.SENSE;
import static dev.lockstep.conformance.independent.TapeSigns.SENSE_SAVED;
import static dev.lockstep.conformance.independent.TapeSigns.SIX;
import static dev.lockstep.conformance.independent.TapeSigns.SPACE;
import static dev.lockstep.conformance.independent.TapeSigns.TEN;
import static dev.lockstep.conformance.independent.TapeSigns.TUR;
import static dev.lockstep.conformance.independent.TapeSigns.UNLOAD;
import static dev.lockstep.conformance.independent.TapeSigns.UNLOADED;
import static dev.lockstep.conformance.independent.TapeSigns.WRITE;
import static dev.lockstep.conformance.independent.TapeSigns.clears;
import static dev.lockstep.conformance.independent.TapeSigns.only;
import static dev.lockstep.conformance.independent.TapeSigns.sets;
import static dev.lockstep.conformance.independent.TapeSigns.under;

import dev.lockstep.tape.TapeDevice;
import java.util.List;

/** The fifth batch of faults in a drive. */
final class TapeBatch5 {
  static final List<Overlay<TapeDevice>> ALL =
      List.of(
          // These show whenever their situation arises.
          drive(
              "SENSE_SHOWS_TAB_AS_SWP",
              "TP-1 TP-4 TP-14",
              "tab tur sense",
              on(SENSE, under(TAB)).does(imagine(SWP))),
          drive(
              "ERASE_AT_END_OF_DATA_SKIPS_PERM_CHECK",
              "TP-2 TP-7",
              "in tur write rewind sel:m end erase",
              on(ERASE, PAST_BOP, AT_END).does(overlook(PERM))),
          drive(
              "QUALIFIERS_OF_TAB_AND_SWP_MERGE",
              "TP-2",
              "tab tur sel:s write",
              on(WRITE, only(TAB | SWP)).does(answer(Sense.PROTECTED | 3))),
          drive(
              "END_OF_DATA_REPORTED_AS_ASSOC",
              "TP-3",
              "in tur write sel:a read",
              on(READ, AT_END, under(ASSOC)).does(answer(Sense.PROTECTED | 3))),
          drive(
              "ASSOC_DROPPED_AS_NEEDLESS_UNDER_PERM",
              "TP-4 TP-6 TP-1 TP-16",
              "in tur sel:m sel:am sense",
              on(sets(ASSOC), under(PERM)).does(drop(ASSOC))),
          drive(
              "UNLOAD_BY_SECOND_INITIATOR_KEEPS_ASSOC",
              "TP-5 TP-1 TP-11",
              "in tur sel:a tur@1 unload@1 sense",
              on(UNLOAD, SECOND, under(ASSOC)).does(raise(ASSOC))),
          drive(
              "ASSOC_SET_WITH_SWP_NEEDS_BOP",
              "TP-6 TP-8 TP-14",
              "in tur write sel:sa",
              on(sets(ASSOC), sets(SWP), PAST_BOP).does(answer(Sense.NOT_AT_BOP))),
          drive(
              "PERM_IN_PLACE_OF_PERST_NOT_RECORDED",
              "TP-7 TP-4 TP-1 TP-2 TP-15 TP-10 TP-19",
              "in tur sel:p sel:m out in sense",
              on(sets(PERM), clears(PERST), AT_BOP).does(unrecord(PERM))),
          drive(
              "STANDING_SWP_SKIPS_BOP_CHECK",
              "TP-8",
              "in tur write sel:s sel:sp",
              on(sets(PERST), PAST_BOP, under(SWP)).does(assumeBop())),
          drive(
              "CLEARING_PERM_ACKNOWLEDGED_PAST_BOP",
              "TP-10 TP-8",
              "in tur write rewind sel:m end sel",
              on(clears(PERM), PAST_BOP).does(answer(Sense.NONE))),
          drive(
              "SAVING_SELECT_SKIPS_VOLUME_CHECK",
              "TP-11 TP-12",
              "tur save:p",
              on(SAVE, sets(PERST), EMPTY).does(answer(Sense.NONE))),
          drive(
              "SENSE_10_SHOWS_CURRENT_PERST_AS_SAVED",
              "TP-12",
              "in tur save:p sense10:3",
              on(SENSE_SAVED, TEN, under(PERST)).does(imagineSaved(PERST))),
          drive(
              "BLOCK_DESCRIPTOR_WIPES_WP_IN_HEADER_6",
              "TP-15",
              "in tur sel:s describe",
              on(SENSE, SIX, MOUNTED, c -> (c.command.cdb()[1] & 8) == 0).does(header(false))),
          drive(
              "MISSING_SWP_GETS_5_24",
              "TP-17",
              "tur sel:s",
              on(sets(SWP)).does(answer(Sense.BAD_CDB)),
              TapeAbility.SWP),
          drive(
              "EMPTY_LIST_10_COUNTS_AS_CUT",
              "TP-18",
              "tur cut10:0",
              on(SELECT, TEN, c -> ModeSense.length(c.command.cdb()) == 0)
                  .does(answer(Sense.LIST_CUT))),

          // These need a history.
          drive(
              "SWP_RESTORED_AT_POWER_ON_SHOWN_BUT_NOT_ENFORCED",
              "TP-2 TP-14",
              "in tur save:s power tur sense write",
              on(POWER)
                  .then(WRITE.or(MARK).or(ERASE))
                  .until(SELECT, GOOD)
                  .until(RESET)
                  .does(overlook(SWP))),
          drive(
              "TAB_NOT_READ_AGAIN_FOR_THE_SAME_CARTRIDGE",
              "TP-2 TP-15",
              "in out tab tur write",
              on(OUT, MOUNTED, under(TAB).negate())
                  .then(IN)
                  .until(IN)
                  .until(RESTART)
                  .does(also(c -> c.deck.tab &= c.deck.volume != c.origin.volume))),
          drive(
              "SWP_STOPS_THE_FLUSH_BEFORE_A_REWIND",
              "TP-3",
              "in tur write sel:s rewind",
              on(WRITE, GOOD)
                  .then(REWIND, under(SWP))
                  .until(REWIND.or(SPACE).or(READ).or(MARK).or(LOAD))
                  .until(DEMOUNT)
                  .until(RESET)
                  .does(answer(Sense.PROTECTED | 2))),
          drive(
              "TWO_CAUSES_SET_AT_ONCE_COUNT_AS_ONE",
              "TP-4 TP-2 TP-14",
              "in tur sel:sa sel:s write",
              on(sets(SWP), sets(ASSOC), GOOD)
                  .then(clears(ASSOC), GOOD)
                  .then(WRITE, only(SWP))
                  .until(clears(SWP), GOOD)
                  .until(DEMOUNT)
                  .until(RESET)
                  .does(overlook(SWP))),
          drive(
              "WRITE_AT_BOP_RECORDS_PERST_AS_MOUNTED",
              "TP-7 TP-1 TP-2 TP-15",
              "in tur sel:p out in sel write out in sense",
              on(IN, c -> Cause.any(c.deck.volumes[c.inserted].recorded, PERST))
                  .then(clears(PERST), GOOD)
                  .then(WRITE, AT_BOP)
                  .until(DEMOUNT)
                  .does(onSuccess(c -> c.volume.recorded |= PERST))),
          drive(
              "POSITION_OF_REMOVED_VOLUME_FAILS_BOP_CHECK",
              "TP-8 TP-7 TP-9",
              "in tur write out in:1 sel:p",
              on(OUT, PAST_BOP)
                  .then(sets(PERST), AT_BOP)
                  .until(REWIND.or(LOAD).or(OUT))
                  .until(RESTART)
                  .does(answer(Sense.NOT_AT_BOP))),
          drive(
              "SECOND_RECORDING_ENDS_PAST_FIRST_BLOCK",
              "TP-9 TP-8 TP-3",
              "in tur write rewind sel:p sel:pm where",
              on(sets(PERST), GOOD)
                  .then(sets(PERM), AT_BOP)
                  .until(DEMOUNT)
                  .until(RESET)
                  .does(onSuccess(c -> c.deck.position = Math.min(1, c.length)))),
          drive(
              "REFUSED_ERASE_RELEASES_PERM",
              "TP-10 TP-2",
              "in tur sel:m erase sel",
              on(ERASE, PROTECTED, under(PERM))
                  .then(clears(PERM), AT_BOP)
                  .until(DEMOUNT)
                  .until(RESET)
                  .does(forgetPerm())),
          drive(
              "END_OF_ASSOC_ANNOUNCED_AT_NEXT_LOAD",
              "TP-13 TP-16",
              "in tur sel:a unload tur load tur",
              on(UNLOAD, under(ASSOC))
                  .then(LOAD, UNLOADED)
                  .until(OUT.or(LOAD))
                  .until(RESTART)
                  .does(announceChange())),
          drive(
              "UNLOAD_SAVES_UNSAVED_SWP",
              "TP-14 TP-1 TP-2 TP-15 TP-12",
              "in tur sel:s unload power tur sense",
              on(sets(SWP), SAVE.negate(), GOOD)
                  .then(UNLOAD, under(SWP))
                  .until(RESTART)
                  .does(saveAlso(SWP))),
          drive(
              "HEADER_FORGETS_PERST_AT_RESET",
              "TP-15 TP-19",
              "in tur sel:p reset tur sense",
              on(RESET, under(PERST))
                  .then(SENSE, only(PERST))
                  .until(CHANGE, GOOD)
                  .until(DEMOUNT)
                  .does(header(false))),
          drive(
              "READ_BACK_BY_SENDER_WITHDRAWS_ATTENTION",
              "TP-16",
              "in tur tur@1 sel:a sense tur@1",
              on(CHANGE, FIRST, GOOD, c -> !c.attentionDue[1])
                  .then(SENSE, FIRST)
                  .until(SECOND)
                  .until(RESTART)
                  .does(also(c -> c.device.attentions.take(1)))),
          drive(
              "FIRST_LOAD_AFTER_POWER_ON_SKIPS_PERM",
              "TP-19 TP-7 TP-2 TP-1 TP-15 TP-10",
              "in tur sel:m unload power tur load write",
              on(POWER, UNLOADED).then(LOAD, UNLOADED).until(OUT.or(LOAD)).does(drop(PERM))),
          drive(
              "WRITE_STREAM_OUTLASTS_REMOVAL",
              "TP-20",
              "in tur write out write",
              on(WRITE, GOOD)
                  .next(OUT)
                  .then(WRITE, EMPTY)
                  .until(IN.or(TUR))
                  .until(RESTART)
                  .does(answer(Sense.NONE))),
          drive(
              "LATER_CHANGE_REPLACES_ATTENTION_OF_RESET",
              "TP-21 TP-16",
              "tur tur@1 reset tur sel:s tur@1",
              on(RESET).then(CHANGE, FIRST).until(SECOND).until(POWER).does(replaceAttention(1))));

  private TapeBatch5() {}
}
