package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.Cause.OF_VOLUME;
import static dev.lockstep.conformance.independent.Cause.RECORDED;
import static dev.lockstep.conformance.independent.Cause.SWP;
import static dev.lockstep.conformance.independent.Cause.TAB;
import static dev.lockstep.conformance.independent.Slip.on;
import static dev.lockstep.conformance.independent.TapeBatch7Layer.carrying;
import static dev.lockstep.conformance.independent.TapeBatch7Layer.firstPage;
import static dev.lockstep.conformance.independent.TapeBatch7Layer.list;
import static dev.lockstep.conformance.independent.TapeBatch7Layer.patched;
import static dev.lockstep.conformance.independent.TapeBatch7Layer.renewed;
import static dev.lockstep.conformance.independent.TapeBatch7Layer.sound;
import static dev.lockstep.conformance.independent.TapeBatch7Script.HEADER;
import static dev.lockstep.conformance.independent.TapeBatch7Script.control;
import static dev.lockstep.conformance.independent.TapeBatch7Script.page;
import static dev.lockstep.conformance.independent.TapeEffects.also;
import static dev.lockstep.conformance.independent.TapeEffects.answer;
import static dev.lockstep.conformance.independent.TapeEffects.assumeBop;
import static dev.lockstep.conformance.independent.TapeEffects.overlook;
import static dev.lockstep.conformance.independent.TapeSigns.BACK;
import static dev.lockstep.conformance.independent.TapeSigns.ERASE;
import static dev.lockstep.conformance.independent.TapeSigns.INQUIRY;
import static dev.lockstep.conformance.independent.TapeSigns.MARK;
import static dev.lockstep.conformance.independent.TapeSigns.PAST_BOP;
import static dev.lockstep.conformance.independent.TapeSigns.PROTECTED;
import static dev.lockstep.conformance.independent.TapeSigns.READ;
import static dev.lockstep.conformance.independent.TapeSigns.SELECT;
import static dev.lockstep.conformance.independent.TapeSigns.SENSE;
import static dev.lockstep.conformance.independent.TapeSigns.SENSE_SAVED;
import static dev.lockstep.conformance.independent.TapeSigns.SPACE;
import static dev.lockstep.conformance.independent.TapeSigns.TEN;
import static dev.lockstep.conformance.independent.TapeSigns.UNLOADED;
import static dev.lockstep.conformance.independent.TapeSigns.WRITE;
import static dev.lockstep.conformance.independent.TapeSigns.clears;
import static dev.lockstep.conformance.independent.TapeSigns.got;
import static dev.lockstep.conformance.independent.TapeSigns.sets;
import static dev.lockstep.conformance.independent.TapeSigns.under;

import dev.lockstep.conformance.independent.Independent.Faulty;
import dev.lockstep.tape.TapeDevice;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The seventh batch of faults in a drive, and some sound drives that are out of the ordinary. */
final class TapeBatch7 {
  private static final int ANY_CAUSE = TAB | SWP | OF_VOLUME;
  private static final Predicate<TapeCall> REQUEST = sent(0x03);
  private static final Predicate<TapeCall> ATTENTION_DUE = c -> c.attentionDue[c.initiator];

  static final List<Overlay<TapeDevice>> ALL =
      List.of(
          // Decoding.

          // With Immed, ERASE goes to a background task that looks only at the tab's switch.
          slip(
              "IMMEDIATE_ERASE_SEES_ONLY_THE_TAB",
              "TP-2",
              "in tur write rewind sel:s cdb:190300000000 read",
              on(ERASE, field(1, 2, 2)).does(overlook(SWP | OF_VOLUME))),
          // The decoder compares all of byte 4 with 1, where it should test the Load bit.
          slip(
              "LOAD_WITH_RETENSION_UNLOADS",
              "TP-20",
              "in tur unload cdb:1B0000000300 tur",
              on(sent(0x1B), field(4, 7, 3)).does(misread(4, bits -> 0))),
          // Both forms of MODE SENSE share a one-byte variable for the allocation length.
          slip(
              "SENSE_10_DROPS_HIGH_BYTE_OF_ALLOCATION",
              "TP-1",
              "in tur sel:s cdb:5A081000000000020000",
              on(sent(0x5A)).does(misread(7, high -> 0))),
          // The loop over all pages reads the table of saved values when asked for current ones.
          slip(
              "ALL_PAGES_SHOW_SAVED_BITS_AS_CURRENT",
              "TP-1",
              "in tur sel:a cdb:1A083F00FF00",
              on(SENSE, field(2, 0x3F, 0x3F)).does(misread(2, code -> code | 0xC0))),
          // The test for an empty WRITE, which needs no check, reads only 16 bits of the length.
          slip(
              "WRITE_OF_64_KIB_SKIPS_THE_CHECK",
              "TP-2",
              "tab tur write:10000 rewind read",
              on(WRITE, field(3, 0xFF, 0), field(4, 0xFF, 0), field(2, 0xFF, 0).negate())
                  .does(overlook(ANY_CAUSE))),
          // The descriptor length is read at its short-header offset, so the descriptor is a page.
          slip(
              "SELECT_10_TRIPS_OVER_BLOCK_DESCRIPTOR",
              "TP-18",
              "in tur list10:00000000000000085800000000000000" + page(""),
              on(SELECT, TEN, c -> c.page != null && pagesAt(c) > 8).does(answer(Sense.BAD_LIST))),
          // Vital product data has its own dispatch entry, which is not exempt from attentions.
          slip(
              "INQUIRY_FOR_VITAL_DATA_FAILS_ON_ATTENTION",
              "TP-22",
              "in cdb:12010000FF00 tur",
              on(INQUIRY, field(1, 1, 1), ATTENTION_DUE)
                  .does(c -> answer(c.device.attentions.take(c.initiator)).accept(c))),

          // State that builds up.

          // The check for BOP takes the object number through a byte.
          slip(
              "EVERY_256TH_OBJECT_COUNTS_AS_BOP",
              "TP-8",
              "in tur write mark:FF sel:p",
              on(sets(RECORDED).or(clears(RECORDED)), PAST_BOP, c -> c.position % 256 == 0)
                  .does(assumeBop())),
          // A four-bit generation number comes round to the one that the other initiator saw.
          stateful(
              "SIXTEEN_UNHEARD_CHANGES_CANCEL_OUT",
              "TP-16",
              "in tur tur@1" + " sel:s sel".repeat(7) + " sel:s sel:a tur@1",
              TapeBatch7Memory.ChangeCounter::new),
          // Once the ring of saved pages has wrapped, its highest slot is no longer its newest.
          stateful(
              "POWER_ON_READS_STALE_SLOT_OF_SAVE_RING",
              "TP-14",
              "in tur" + " save:s save".repeat(4) + " save:s power tur write",
              TapeBatch7Memory.SaveRing::new),
          // The failure to add to a full error log replaces the error that was being logged.
          stateful(
              "FULL_ERROR_LOG_TURNS_REFUSAL_INTO_HARDWARE_ERROR",
              "TP-2",
              "tab tur" + " write".repeat(21),
              TapeBatch7Memory.RefusalLog::new),
          // The journal in the cartridge's memory is never compacted, and a failed append is lost.
          stateful(
              "FULL_CARTRIDGE_JOURNAL_DROPS_RECORDING",
              "TP-7",
              "in tur" + " sel:p sel".repeat(3) + " sel:p unload load write",
              TapeBatch7Memory.CartridgeJournal::new),
          // The error path of MODE SELECT does not free the buffer of its list.
          stateful(
              "REFUSED_SELECTS_DRAIN_THE_BUFFER_POOL",
              "TP-18",
              "tur" + " sel:a".repeat(12) + " sel",
              TapeBatch7Memory.ListPool::new),
          // Parking an idle tape borrows the cleanup routine of a demount.
          stateful(
              "IDLE_PARKING_ENDS_ASSOC",
              "TP-2 TP-1 TP-15",
              "in tur sel:a" + " tur".repeat(30) + " write",
              TapeBatch7Memory.IdleTimer::new),

          // Interactions.

          // The handlers of both pages drive one write-inhibit latch.
          withControl(
              "CLEARING_SWP_RELEASES_CONTROL_SWP",
              "TP-23 TP-4 TP-2",
              "in tur ctl:1 sel:s sel write",
              TapeBatch7Memory.SharedLatch::new),
          // The Control page is written to flash by its own handler, which runs only if it is sent.
          withControl(
              "SAVE_BIT_SKIPS_UNLISTED_CONTROL_PAGE",
              "TP-23",
              "in tur ctl:1 save reset tur write",
              () ->
                  new TapeBatch7Control() {
                    @Override
                    void save(boolean listed) {
                      savedSwp = listed ? swp : savedSwp;
                    }
                  }),
          // The Control page takes effect as it is parsed, and nothing undoes that on an error.
          withControl(
              "CONTROL_PAGE_OF_REFUSED_LIST_APPLIES",
              "TP-18 TP-23",
              "in tur write list:" + HEADER + control(true) + page("p") + " write",
              () ->
                  new TapeBatch7Control() {
                    @Override
                    void parsed(int initiator, boolean wanted) {
                      apply(initiator, wanted);
                    }
                  }),
          // The list is applied when its data arrives, though an attention has ended the command.
          slip(
              "SELECT_STOPPED_BY_ATTENTION_STILL_APPLIES",
              "TP-18 TP-1",
              "in tur tur@1 sel:s sel@1 write@1",
              on(sent(0x15).or(sent(0x55)), ATTENTION_DUE)
                  .does(also(c -> c.device.execute(c.initiator, c.command)))),
          // REQUEST SENSE clears the whole mask of waiting initiators along with its own bit.
          slip(
              "REQUEST_SENSE_CLEARS_ATTENTION_OF_BOTH",
              "TP-22 TP-21 TP-16",
              "tur tur@1 reset request tur@1",
              on(REQUEST, ATTENTION_DUE)
                  .does(also(c -> c.device.attentions.take(1 - c.initiator)))),
          // The shortcut for an unchanged page compares with whatever MODE SENSE last staged.
          stateful(
              "SELECT_OF_VALUES_JUST_SENSED_IS_SKIPPED",
              "TP-1 TP-2 TP-14",
              "in tur sel:s sense:2 sel sense write",
              TapeBatch7Memory.StagingBuffer::new),
          // A refusal fills in the additional code only if the sense buffer has none from before.
          slip(
              "REFUSAL_INHERITS_CODE_OF_FILEMARK",
              "TP-2",
              "in tur mark rewind sel:s read write",
              on(READ.or(SPACE), got(Sense.FILEMARK))
                  .next(WRITE.or(MARK).or(ERASE))
                  .does(also(TapeBatch7::inheritFilemarkCode))),

          // Plain slips.

          // REQUEST SENSE peeks at the queue of attentions, where it should pop.
          stateful(
              "REQUEST_SENSE_REPORTS_ATTENTION_AND_KEEPS_IT",
              "TP-22",
              "in request tur",
              TapeBatch7Memory.PeekedAttention::new),
          // The expression for the header's WP bit was not extended when the Control page came.
          withControl(
              "HEADER_IGNORES_CONTROL_SWP",
              "TP-15 TP-23",
              "in tur ctl:1 sense",
              () ->
                  new TapeBatch7Control() {
                    @Override
                    boolean showsInHeader() {
                      return false;
                    }
                  }),
          // The Control page is marked as private to an initiator, though its SWP is shared.
          withControl(
              "CONTROL_SWP_RAISES_NO_ATTENTION",
              "TP-16",
              "in tur tur@1 ctl:1 tur@1",
              () ->
                  new TapeBatch7Control() {
                    @Override
                    void apply(int initiator, boolean wanted) {
                      swp = wanted;
                    }
                  }),
          // A backward search for filemarks first flushes through the write path, needed or not.
          slip(
              "SPACING_BACK_OVER_FILEMARKS_REFUSED",
              "TP-3",
              "in tur mark write sel:s cdb:1101FFFFFF00 where",
              on(BACK, field(1, 0x0F, 1), under(ANY_CAUSE)).does(answer(Sense.PROTECTED))),
          // The page length is checked only for being too small.
          slip(
              "OVERLONG_PAGE_ACCEPTED",
              "TP-18",
              "in tur list:" + HEADER + "1010" + page("s").substring(4) + "0000 write",
              on(SELECT).does(TapeBatch7::trimPage)),
          // Only the 6-byte handler checks for saved values, and the other falls back to defaults.
          slip(
              "SENSE_10_GIVES_DEFAULTS_FOR_MISSING_SAVED_VALUES",
              "TP-17",
              "tur cdb:5A08D000000000004000",
              on(SENSE_SAVED, TEN).does(misread(2, code -> code & 0xBF)),
              TapeAbility.SAVE),
          // The fast path to the end of data asks whether a cartridge is present, not mounted.
          slip(
              "SPACING_TO_END_SUCCEEDS_WHILE_UNLOADED",
              "TP-20",
              "in tur unload cdb:110300000000",
              on(SPACE, field(1, 0x0F, 3), UNLOADED).does(answer(Sense.NONE))));

  static final Map<String, Supplier<TapeDevice>> SOUND = TapeBatch7Sound.ALL;

  private TapeBatch7() {}

  private static Overlay<TapeDevice> slip(
      String name, String rules, String witness, Slip<TapeCall> slip, TapeAbility... lacks) {
    return overlay(
        name, rules, witness, () -> new SlippingDrive(sound(lacks), slip), () -> sound(lacks));
  }

  private static Overlay<TapeDevice> stateful(
      String name, String rules, String witness, Supplier<Consumer<TapeCall>> firmware) {
    Supplier<TapeDevice> faulty =
        () -> new SlippingDrive(sound(), Slip.<TapeCall>on().does(firmware.get()));
    return overlay(name, rules, witness, faulty, () -> sound());
  }

  private static Overlay<TapeDevice> withControl(
      String name, String rules, String witness, Supplier<TapeDevice> faulty) {
    return overlay(name, rules, witness, faulty, () -> renewed(TapeBatch7Control::new));
  }

  private static Overlay<TapeDevice> overlay(
      String name,
      String rules,
      String witness,
      Supplier<TapeDevice> faulty,
      Supplier<TapeDevice> sound) {
    return new Overlay<>(
        new Faulty<>(name, List.of(rules.split(" ")), () -> renewed(faulty)),
        sound,
        device -> TapeBatch7Script.run(device, witness));
  }

  /** Matches a command, even one that a Unit Attention stops. */
  private static Predicate<TapeCall> sent(int opcode) {
    return c -> c.command != null && c.command.cdb()[0] == opcode;
  }

  private static Predicate<TapeCall> field(int at, int mask, int value) {
    return c -> (c.command.cdb()[at] & mask) == value;
  }

  /** Runs with one byte of the CDB taken for another value. */
  private static Consumer<TapeCall> misread(int at, IntUnaryOperator reading) {
    return c -> {
      c.command = patched(c.command, at, reading.applyAsInt(c.command.cdb()[at] & 0xFF));
      c.run();
    };
  }

  private static int pagesAt(TapeCall call) {
    return firstPage(call.command.cdb(), list(call.command));
  }

  private static void inheritFilemarkCode(TapeCall call) {
    if (PROTECTED.test(call)) {
      answer(Sense.PROTECTED & 0xFF0000 | Sense.FILEMARK & 0xFFFF).accept(call);
    }
  }

  /** Runs without the surplus of a lone page that is whole but too long. */
  private static void trimPage(TapeCall call) {
    byte[] list = list(call.command);
    int at = pagesAt(call);
    if (list.length > at + 16 && list.length == at + 2 + (list[at + 1] & 0xFF)) {
      list[at + 1] = 0x0E;
      call.command = carrying(call.command, Arrays.copyOf(list, at + 16));
    }
    call.run();
  }
}
