package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.Cause.ASSOC;
import static dev.lockstep.conformance.independent.Cause.PERST;
import static dev.lockstep.conformance.independent.Cause.SWP;
import static dev.lockstep.conformance.independent.Overlay.drive;
import static dev.lockstep.conformance.independent.Slip.on;
import static dev.lockstep.conformance.independent.TapeEffects.also;
import static dev.lockstep.conformance.independent.TapeEffects.answer;
import static dev.lockstep.conformance.independent.TapeEffects.assumeBop;
import static dev.lockstep.conformance.independent.TapeEffects.drop;
import static dev.lockstep.conformance.independent.TapeEffects.header;
import static dev.lockstep.conformance.independent.TapeEffects.mistake;
import static dev.lockstep.conformance.independent.TapeEffects.neglect;
import static dev.lockstep.conformance.independent.TapeEffects.onSuccess;
import static dev.lockstep.conformance.independent.TapeEffects.overlook;
import static dev.lockstep.conformance.independent.TapeEffects.raise;
import static dev.lockstep.conformance.independent.TapeEffects.unrecord;
import static dev.lockstep.conformance.independent.TapeSigns.AT_BOP;
import static dev.lockstep.conformance.independent.TapeSigns.BACK;
import static dev.lockstep.conformance.independent.TapeSigns.CHANGE;
import static dev.lockstep.conformance.independent.TapeSigns.ERASE;
import static dev.lockstep.conformance.independent.TapeSigns.INQUIRY;
import static dev.lockstep.conformance.independent.TapeSigns.LOAD;
import static dev.lockstep.conformance.independent.TapeSigns.MARK;
import static dev.lockstep.conformance.independent.TapeSigns.MOUNTED;
import static dev.lockstep.conformance.independent.TapeSigns.PAST_BOP;
import static dev.lockstep.conformance.independent.TapeSigns.POWER;
import static dev.lockstep.conformance.independent.TapeSigns.READ;
import static dev.lockstep.conformance.independent.TapeSigns.RESET;
import static dev.lockstep.conformance.independent.TapeSigns.SECOND;
import static dev.lockstep.conformance.independent.TapeSigns.SELECT;
import static dev.lockstep.conformance.independent.TapeSigns.SENSE;
import static dev.lockstep.conformance.independent.TapeSigns.SENSE_MASK;
import static dev.lockstep.conformance.independent.TapeSigns.SENSE_SAVED;
import static dev.lockstep.conformance.independent.TapeSigns.SIX;
import static dev.lockstep.conformance.independent.TapeSigns.SPACE;
import static dev.lockstep.conformance.independent.TapeSigns.UNLOAD;
import static dev.lockstep.conformance.independent.TapeSigns.UNLOADED;
import static dev.lockstep.conformance.independent.TapeSigns.WRITE;
import static dev.lockstep.conformance.independent.TapeSigns.clears;
import static dev.lockstep.conformance.independent.TapeSigns.only;
import static dev.lockstep.conformance.independent.TapeSigns.sets;
import static dev.lockstep.conformance.independent.TapeSigns.under;

import dev.lockstep.tape.TapeDevice;
import java.util.List;
import java.util.function.Consumer;

/**
 * Plain faults in a drive: each shows whenever its situation arises. A witness inserts one
 * cartridge with its tab clear, and then needs no other, no PermWP and no long ERASE. The rules
 * that each breaks are model-labelled.
 */
final class TapePlainBatch {
  static final List<Overlay<TapeDevice>> ALL =
      List.of(
          drive(
              "SENSE_6_SHOWS_ASSOC_AS_SWP",
              "TP-1 TP-6 TP-4",
              "in tur sel:a sense",
              on(SENSE, SIX, under(ASSOC)).does(mistake(ASSOC, SWP))),
          drive(
              "WRITE_IGNORES_PERST",
              "TP-2 TP-7 TP-19",
              "in tur sel:p write",
              on(WRITE).does(overlook(PERST))),
          drive(
              "FILEMARKS_IGNORE_SWP",
              "TP-2 TP-14",
              "in tur sel:s mark",
              on(MARK).does(overlook(SWP))),
          drive(
              "ERASE_IGNORES_ASSOC", "TP-2", "in tur sel:a erase", on(ERASE).does(overlook(ASSOC))),
          drive(
              "SWP_REFUSAL_NAMES_THE_TAB",
              "TP-2",
              "in tur sel:s write",
              on(WRITE.or(MARK).or(ERASE), under(SWP)).does(answer(Sense.PROTECTED | 1))),
          drive(
              "FILEMARKS_UNDER_PERST_DROPPED_WITH_GOOD",
              "TP-2",
              "in tur sel:p mark",
              on(MARK, only(PERST)).does(answer(Sense.NONE))),
          drive(
              "WRITE_REFUSED_FOR_ASSOC_REACHES_THE_TAPE",
              "TP-2 TP-3",
              "in tur sel:a write rewind read",
              on(WRITE, only(ASSOC)).does(overlook(ASSOC).andThen(answer(Sense.PROTECTED | 3)))),
          drive(
              "PERST_VOLUME_READS_AS_BLANK",
              "TP-3 TP-2",
              "in tur write rewind sel:p read",
              on(READ, under(PERST)).does(answer(Sense.END_OF_DATA))),
          drive(
              "SPACING_FORWARD_REFUSED_UNDER_SWP",
              "TP-3",
              "in tur write rewind sel:s ahead",
              on(SPACE, BACK.negate(), under(SWP)).does(answer(Sense.PROTECTED | 2))),
          drive(
              "CLEARING_ASSOC_CLEARS_PERST",
              "TP-4 TP-1 TP-2 TP-7",
              "in tur sel:ap sel:p write",
              on(clears(ASSOC), under(PERST))
                  .does(onSuccess(c -> c.deck.setBits(c.deck.bits() & ~PERST)))),
          drive(
              "ASSOC_SHOWN_UNTIL_THE_NEXT_LOAD",
              "TP-5 TP-1",
              "in tur sel:a unload sense",
              on(UNLOAD, under(ASSOC)).does(raise(ASSOC))),
          drive(
              "SETTING_ASSOC_NEEDS_BOP",
              "TP-6",
              "in tur write sel:a",
              on(sets(ASSOC), PAST_BOP).does(answer(Sense.NOT_AT_BOP))),
          drive(
              "PERST_NEVER_REACHES_THE_VOLUME",
              "TP-7 TP-19 TP-1 TP-2",
              "in tur sel:p unload load write",
              on(sets(PERST), AT_BOP).does(unrecord(PERST))),
          drive(
              "RECORDING_PERST_ENDS_THE_DATA_AT_BOP",
              "TP-7 TP-9 TP-3 TP-2",
              "in tur write rewind sel:p read",
              on(sets(PERST), AT_BOP).does(onSuccess(c -> c.volume.truncate(0)))),
          drive(
              "SELECT_6_SETS_PERST_AWAY_FROM_BOP",
              "TP-8",
              "in tur write sel:p",
              on(sets(PERST), SIX, PAST_BOP).does(assumeBop())),
          drive(
              "POSITIONING_ERROR_HAS_KEY_5",
              "TP-8",
              "in tur write sel:p",
              on(SELECT).does(rename(Sense.NOT_AT_BOP, 0x053B00))),
          drive(
              "PERST_ACKNOWLEDGED_WHILE_UNLOADED",
              "TP-11",
              "in tur unload sel:p",
              on(sets(PERST), sets(ASSOC).negate(), UNLOADED)
                  .does(rename(Sense.NEEDS_VOLUME, Sense.NONE))),
          drive(
              "SAVED_PAGE_SHOWS_CURRENT_BITS",
              "TP-12 TP-14",
              "in tur sel:a sense:3",
              on(SENSE_SAVED).does(showCurrentAsSaved())),
          drive(
              "EVERY_LOAD_RAISES_MODE_CHANGE",
              "TP-13 TP-16",
              "in tur tur@1 unload load tur@1",
              on(LOAD, UNLOADED)
                  .does(also(c -> c.device.attentions.parametersChanged(c.initiator)))),
          drive(
              "UNLOAD_CLEARS_SWP",
              "TP-14 TP-1 TP-2",
              "in tur sel:s unload load write",
              on(UNLOAD, MOUNTED).does(drop(SWP))),
          drive(
              "RESET_IGNORES_SAVED_SWP",
              "TP-14 TP-1 TP-2",
              "in tur save:s reset tur write",
              on(RESET).does(drop(SWP))),
          drive(
              "UNSAVED_SWP_SURVIVES_POWER_CYCLE",
              "TP-14 TP-1 TP-2",
              "in tur sel:s power tur write",
              on(POWER, c -> Cause.any(c.bits, SWP)).does(raise(SWP))),
          drive(
              "HEADER_IGNORES_SWP",
              "TP-15",
              "in tur sel:s sense",
              on(SENSE.or(SENSE_MASK).or(SENSE_SAVED), only(SWP)).does(header(false))),
          drive(
              "FIRST_INITIATOR_NOT_TOLD_OF_CHANGES",
              "TP-16",
              "in tur tur@1 sel:s@1 tur",
              on(CHANGE, SECOND).does(neglect(0))),
          drive(
              "FIXED_BITS_OF_THE_PAGE_IGNORED",
              "TP-17",
              "in tur flip",
              on(SELECT, c -> c.page != null).does(ignoreFixedBits())),
          drive(
              "CUT_LIST_GETS_5_24",
              "TP-18",
              "in tur cut:C",
              on(SELECT).does(rename(Sense.LIST_CUT, Sense.BAD_CDB))),
          drive(
              "POWER_ON_DOES_NOT_RECALL_PERST",
              "TP-19 TP-7 TP-1 TP-2",
              "in tur sel:p power tur write",
              on(POWER, MOUNTED).does(drop(PERST))),
          drive(
              "FILEMARKS_SUCCEED_WHILE_UNLOADED",
              "TP-20",
              "in tur unload mark",
              on(MARK, UNLOADED).does(answer(Sense.NONE))),
          drive(
              "RESET_REPORTED_AS_MODE_CHANGE",
              "TP-21 TP-16",
              "in tur reset tur",
              on(RESET).does(also(TapePlainBatch::reportModeChangeInstead))),
          drive(
              "INQUIRY_CLEARS_UNIT_ATTENTION",
              "TP-22 TP-21 TP-16",
              "in tur reset inquiry tur",
              on(INQUIRY).does(also(c -> c.device.attentions.take(c.initiator)))));

  private TapePlainBatch() {}

  private static Consumer<TapeCall> rename(int right, int wrong) {
    return also(
        c -> {
          if (c.code() == right) {
            answer(wrong).accept(c);
          }
        });
  }

  private static Consumer<TapeCall> showCurrentAsSaved() {
    return c -> {
      byte[] saved = c.deck.savedPage;
      c.deck.savedPage = c.deck.page;
      c.run();
      c.deck.savedPage = saved;
    };
  }

  /** Takes only the protection bits from the page, which is the end of its list. */
  private static Consumer<TapeCall> ignoreFixedBits() {
    return c -> {
      byte[] list = c.command.data().clone();
      byte[] page = Cause.intoPage(c.deck.page, c.wanted());
      int start = ModeSense.length(c.command.cdb()) - page.length;
      System.arraycopy(page, 2, list, start + 2, page.length - 2);
      c.command = c.command.sending(list);
      c.run();
    };
  }

  private static void reportModeChangeInstead(TapeCall reset) {
    for (int initiator = 0; initiator < reset.device.initiators(); initiator++) {
      reset.device.attentions.take(initiator);
    }
    reset.device.attentions.parametersChanged(Attentions.OPERATOR);
  }
}
