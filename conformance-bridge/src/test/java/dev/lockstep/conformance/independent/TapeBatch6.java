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
import static dev.lockstep.conformance.independent.TapeEffects.onRefusal;
import static dev.lockstep.conformance.independent.TapeEffects.onSuccess;
import static dev.lockstep.conformance.independent.TapeEffects.overlook;
import static dev.lockstep.conformance.independent.TapeEffects.raise;
import static dev.lockstep.conformance.independent.TapeEffects.saveAlso;
import static dev.lockstep.conformance.independent.TapeSigns.AT_BOP;
import static dev.lockstep.conformance.independent.TapeSigns.AT_END;
import static dev.lockstep.conformance.independent.TapeSigns.BACK;
import static dev.lockstep.conformance.independent.TapeSigns.CHANGE;
import static dev.lockstep.conformance.independent.TapeSigns.CUT_AFTER_CLEAR_SWP;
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
import static dev.lockstep.conformance.independent.TapeSigns.SAVE;
import static dev.lockstep.conformance.independent.TapeSigns.SECOND;
import static dev.lockstep.conformance.independent.TapeSigns.SELECT;
import static dev.lockstep.conformance.independent.TapeSigns.SENSE;
import static dev.lockstep.conformance.independent.TapeSigns.SENSE_SAVED;
import static dev.lockstep.conformance.independent.TapeSigns.SIX;
import static dev.lockstep.conformance.independent.TapeSigns.SPACE;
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

/** The sixth batch of faults in a drive. */
final class TapeBatch6 {
  static final List<Overlay<TapeDevice>> ALL =
      List.of(
          // These show whenever their situation arises.
          drive(
              "TAB_HIDES_SWP_IN_THE_PAGE",
              "TP-1 TP-4 TP-14",
              "tab tur sel:s sense",
              on(SENSE, under(TAB)).does(overlook(SWP))),
          drive(
              "PERST_ALLOWS_A_CLOSING_FILEMARK",
              "TP-2 TP-7",
              "in tur write rewind sel:p end mark",
              on(MARK, PAST_BOP, AT_END).does(overlook(PERST))),
          drive(
              "LONG_ERASE_OF_SECOND_INITIATOR_IGNORES_TAB",
              "TP-2",
              "tab tur@1 erase:1@1",
              on(ERASE, SECOND, c -> (c.command.cdb()[1] & 1) != 0).does(overlook(TAB))),
          drive(
              "SWP_STOPS_READS_OF_SECOND_INITIATOR",
              "TP-3",
              "in tur write rewind sel:s tur@1 read@1",
              on(READ, SECOND, under(SWP)).does(answer(Sense.PROTECTED | 2))),
          drive(
              "PERST_IN_PLACE_OF_SWP_LEAVES_SWP_SET",
              "TP-4 TP-1 TP-14 TP-2 TP-15",
              "in tur sel:s sel:p sense",
              on(sets(PERST), clears(SWP)).does(raise(SWP))),
          drive(
              "PERM_AWAY_FROM_BOP_GETS_27_05",
              "TP-8",
              "in tur write sel:m",
              on(sets(PERM), PAST_BOP, only(0)).does(answer(Sense.PERMANENT))),
          drive(
              "SAVING_SELECT_CLEARS_PERM",
              "TP-10 TP-12",
              "in tur sel:m save",
              on(SAVE, clears(PERM), AT_BOP).does(forgetPerm())),
          drive(
              "SAVING_SWP_SAVES_PERM_TOO",
              "TP-12",
              "in tur save:sm sense:3",
              on(SAVE, carries(SWP)).does(saveAlso(PERM))),
          drive(
              "INSERTION_WITH_TAB_CLEARS_SWP",
              "TP-14 TP-4 TP-1 TP-2 TP-15",
              "tur sel:s tab out in write",
              on(IN, c -> c.withTab).does(drop(SWP))),
          drive(
              "HEADER_OF_SAVED_PAGE_IGNORES_ASSOC",
              "TP-15",
              "in tur sel:a sense:3",
              on(SENSE_SAVED, only(ASSOC)).does(header(false))),
          drive(
              "EXCHANGE_OF_CAUSES_RAISES_NO_ATTENTION",
              "TP-16",
              "in tur sel:s tur@1 sel:a tur@1",
              on(FIRST, sets(SWP | ASSOC), clears(SWP | ASSOC)).does(neglect(1))),
          drive(
              "MISSING_PERST_UNCHECKED_WHEN_SWP_IS_SET",
              "TP-17",
              "in tur sel:sp",
              on(sets(PERST), sets(SWP), AT_BOP)
                  .does(
                      answer(Sense.NONE)
                          .andThen(c -> c.deck.setBits(c.bits | SWP))
                          .andThen(c -> c.device.attentions.parametersChanged(c.initiator))),
              TapeAbility.PERST),
          drive(
              "PAGE_CUT_AFTER_SWP_STILL_CLEARS_IT",
              "TP-18 TP-1 TP-14 TP-2 TP-15",
              "tur sel:s cut:10 sense",
              on(SELECT, SIX, CUT_AFTER_CLEAR_SWP).does(drop(SWP))),
          drive(
              "PERM_REFUSED_WHILE_UNLOADED_IS_RECORDED",
              "TP-18 TP-11 TP-7 TP-1 TP-2 TP-15",
              "in tur unload sel:m load sense",
              on(sets(PERM), UNLOADED).does(also(c -> c.volume.recorded |= PERM))),

          // These need a history.
          drive(
              "RECALLED_PERST_ENFORCED_AFTER_CLEARING",
              "TP-2 TP-7 TP-4",
              "in tur sel:p out in sel write",
              on(IN, c -> Cause.any(c.deck.volumes[c.inserted].recorded, PERST))
                  .then(clears(PERST), GOOD)
                  .then(WRITE.or(MARK).or(ERASE), only(0))
                  .until(DEMOUNT)
                  .until(RESET)
                  .does(imagine(PERST))),
          drive(
              "ASSOC_SET_AGAIN_AFTER_RELOAD_NOT_ENFORCED",
              "TP-2 TP-5 TP-6",
              "in tur sel:a unload load sel:a write",
              on(UNLOAD, under(ASSOC))
                  .then(WRITE.or(MARK).or(ERASE), under(ASSOC))
                  .until(clears(ASSOC), GOOD)
                  .until(OUT)
                  .until(RESTART)
                  .does(overlook(ASSOC))),
          drive(
              "SPACING_TO_END_STOPS_AT_REFUSED_WRITE",
              "TP-3 TP-2",
              "in tur write rewind sel:s write end read",
              on(WRITE, PROTECTED, MOUNTED)
                  .then(SPACE, c -> (c.command.cdb()[1] & 0x0F) == 3)
                  .until(WRITE.or(MARK).or(ERASE), GOOD)
                  .until(DEMOUNT)
                  .does(onSuccess(c -> c.deck.position = c.origin.position))),
          drive(
              "ASSOC_OF_SECOND_INITIATOR_PASSES_TO_NEXT_VOLUME",
              "TP-5 TP-1 TP-2 TP-15",
              "in tur@1 sel:a@1 out in:1 write@1",
              on(sets(ASSOC), SECOND, GOOD)
                  .then(IN)
                  .until(clears(ASSOC), GOOD)
                  .until(IN.or(UNLOAD))
                  .until(RESTART)
                  .does(raise(ASSOC))),
          drive(
              "ONLY_ITS_SETTER_CAN_CLEAR_ASSOC",
              "TP-6 TP-4",
              "in tur sel:a tur@1 sel@1",
              on(sets(ASSOC), FIRST, GOOD)
                  .then(SECOND, under(ASSOC), c -> (c.wanted() ^ c.bits) == ASSOC)
                  .until(clears(ASSOC), GOOD)
                  .until(DEMOUNT)
                  .until(RESET)
                  .does(answer(Sense.PROTECTED | 3))),
          drive(
              "CLEARING_OF_PERST_LOST_AT_POWER_CYCLE",
              "TP-7 TP-1 TP-2 TP-15 TP-19",
              "in tur sel:p sel power tur write",
              on(clears(PERST), MOUNTED, GOOD)
                  .then(POWER, MOUNTED)
                  .until(WRITE.or(MARK).or(ERASE), GOOD)
                  .until(DEMOUNT)
                  .does(raise(PERST).andThen(c -> c.volume.recorded |= PERST))),
          drive(
              "ANY_SPACING_BACK_COUNTS_AS_BOP",
              "TP-8",
              "in tur write write back sel:p",
              on(BACK, GOOD)
                  .then(sets(PERST), PAST_BOP)
                  .until(WRITE.or(MARK).or(SPACE).or(READ))
                  .until(DEMOUNT)
                  .until(RESET)
                  .does(assumeBop())),
          drive(
              "RECORDING_PERM_RESUMES_AFTER_LAST_READ",
              "TP-9 TP-8 TP-3",
              "in tur write write rewind read rewind sel:m where",
              on(READ, GOOD)
                  .then(sets(PERM), AT_BOP)
                  .until(WRITE.or(MARK).or(ERASE), GOOD)
                  .until(DEMOUNT)
                  .until(RESET)
                  .does(
                      onSuccess(c -> c.deck.position = Math.min(c.origin.position + 1, c.length)))),
          drive(
              "CLEARING_PERST_RELEASES_PERM",
              "TP-10 TP-4",
              "in tur sel:pm sel:m sel",
              on(clears(PERST), under(PERM), GOOD)
                  .then(clears(PERM), AT_BOP)
                  .until(DEMOUNT)
                  .until(RESET)
                  .does(forgetPerm())),
          drive(
              "END_OF_PERM_ANNOUNCED_AT_REMOVAL_AFTER_UNLOAD",
              "TP-13 TP-16",
              "in tur sel:m unload tur out tur",
              on(UNLOAD, under(PERM))
                  .then(OUT, UNLOADED)
                  .until(OUT.or(LOAD))
                  .until(RESTART)
                  .does(announceChange())),
          drive(
              "REFUSED_SAVE_WIPES_SAVED_SWP",
              "TP-14 TP-18 TP-12 TP-1 TP-2 TP-15",
              "tur save:s save:sa reset tur sense",
              on(SAVE, carries(SWP), GOOD)
                  .then(SAVE)
                  .does(onRefusal(c -> c.deck.savedPage = c.deck.defaultPage))),
          drive(
              "RESET_DROPS_PERST_WITH_ASSOC_SET_OVER_IT",
              "TP-19 TP-4 TP-7 TP-1 TP-2 TP-15",
              "in tur sel:p sel:ap reset tur sense write",
              on(sets(ASSOC), under(PERST), GOOD)
                  .then(RESET, under(ASSOC), under(PERST))
                  .until(CHANGE, GOOD)
                  .until(DEMOUNT)
                  .until(RESET)
                  .does(drop(PERST))),
          drive(
              "SECOND_INITIATOR_STAYS_READY_AFTER_REMOVAL",
              "TP-20",
              "in tur tur@1 tur@1 out tur@1",
              on(TUR, SECOND, MOUNTED, GOOD)
                  .then(OUT, MOUNTED)
                  .then(TUR, SECOND, EMPTY)
                  .until(IN.or(UNLOAD))
                  .until(RESTART)
                  .does(answer(Sense.NONE))),
          drive(
              "LAST_SENDER_NOT_TOLD_OF_RESET",
              "TP-21",
              "tur sel:s reset tur",
              on(CHANGE, FIRST, GOOD)
                  .then(RESET)
                  .until(CHANGE, GOOD)
                  .until(RESTART)
                  .does(neglect(0))));

  private TapeBatch6() {}
}
