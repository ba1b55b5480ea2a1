package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.Cause.ASSOC;
import static dev.lockstep.conformance.independent.Cause.OF_VOLUME;
import static dev.lockstep.conformance.independent.Cause.PERM;
import static dev.lockstep.conformance.independent.Cause.PERST;
import static dev.lockstep.conformance.independent.Cause.SWP;
import static dev.lockstep.conformance.independent.Cause.TAB;
import static dev.lockstep.conformance.independent.Slip.on;
import static dev.lockstep.conformance.independent.TapeBatch8Effects.ALERTED;
import static dev.lockstep.conformance.independent.TapeBatch8Effects.FLUSH;
import static dev.lockstep.conformance.independent.TapeBatch8Effects.REQUEST;
import static dev.lockstep.conformance.independent.TapeBatch8Effects.WRITING;
import static dev.lockstep.conformance.independent.TapeBatch8Effects.attentionQueue;
import static dev.lockstep.conformance.independent.TapeBatch8Effects.errorLog;
import static dev.lockstep.conformance.independent.TapeBatch8Effects.flag;
import static dev.lockstep.conformance.independent.TapeBatch8Effects.generationCounter;
import static dev.lockstep.conformance.independent.TapeBatch8Effects.idleTimer;
import static dev.lockstep.conformance.independent.TapeBatch8Effects.lockPool;
import static dev.lockstep.conformance.independent.TapeBatch8Effects.pages;
import static dev.lockstep.conformance.independent.TapeBatch8Effects.recordArea;
import static dev.lockstep.conformance.independent.TapeBatch8Effects.saveRing;
import static dev.lockstep.conformance.independent.TapeBatch8Effects.transferLength;
import static dev.lockstep.conformance.independent.TapeBatch8Effects.without;
import static dev.lockstep.conformance.independent.TapeBatch8Host.control;
import static dev.lockstep.conformance.independent.TapeBatch8Host.page;
import static dev.lockstep.conformance.independent.TapeEffects.also;
import static dev.lockstep.conformance.independent.TapeEffects.answer;
import static dev.lockstep.conformance.independent.TapeEffects.forgetPerm;
import static dev.lockstep.conformance.independent.TapeEffects.onSuccess;
import static dev.lockstep.conformance.independent.TapeEffects.overlook;
import static dev.lockstep.conformance.independent.TapeSigns.AT_END;
import static dev.lockstep.conformance.independent.TapeSigns.ERASE;
import static dev.lockstep.conformance.independent.TapeSigns.GOOD;
import static dev.lockstep.conformance.independent.TapeSigns.LOAD;
import static dev.lockstep.conformance.independent.TapeSigns.MOUNTED;
import static dev.lockstep.conformance.independent.TapeSigns.PROTECTED;
import static dev.lockstep.conformance.independent.TapeSigns.READ;
import static dev.lockstep.conformance.independent.TapeSigns.RESET;
import static dev.lockstep.conformance.independent.TapeSigns.SELECT;
import static dev.lockstep.conformance.independent.TapeSigns.SENSE;
import static dev.lockstep.conformance.independent.TapeSigns.SPACE;
import static dev.lockstep.conformance.independent.TapeSigns.TEN;
import static dev.lockstep.conformance.independent.TapeSigns.UNLOADED;
import static dev.lockstep.conformance.independent.TapeSigns.WRITE;
import static dev.lockstep.conformance.independent.TapeSigns.clears;
import static dev.lockstep.conformance.independent.TapeSigns.sets;

import dev.lockstep.conformance.independent.Independent.Faulty;
import dev.lockstep.conformance.independent.TapeBatch8Pages.Flaw;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The eighth batch of faults in a drive, with witnesses for {@link TapeBatch8Host}. */
final class TapeBatch8 {
  private static final List<Overlay<TapeDevice>> DECODING =
      List.of(
          // A block above 32 KiB goes by a direct path, which consults only the tab's sensor.
          slip(
              "LARGE_BLOCK_CHECKED_ONLY_AGAINST_TAB",
              "TP-2",
              "in tur sel:s write:10000",
              on(WRITE, c -> transferLength(c) > 0x8000).does(overlook(SWP | OF_VOLUME))),
          // An immediate ERASE goes to a background task that knows only the cartridge's state.
          slip(
              "IMMEDIATE_ERASE_IGNORES_UNRECORDED_BITS",
              "TP-2",
              "in tur write rewind sel:a cdb:190300000000 read",
              on(ERASE, flag(1, 2)).does(overlook(SWP | ASSOC))),
          // Both forms share a handler whose allocation length is one byte wide.
          slip(
              "SENSE_10_DROPS_HIGH_BYTE_OF_ALLOCATION",
              "TP-1",
              "in tur sel:s cdb:5A081000000000010000",
              on(SENSE, TEN).does(without(7, 0xFF))),
          // The parser of the long form returns as soon as it has taken a block descriptor.
          slip(
              "SELECT_10_STOPS_AFTER_BLOCK_DESCRIPTOR",
              "TP-1 TP-2 TP-14",
              "in tur list10:00000000000000085800000000000000" + page("s") + " sense write",
              on(SELECT, TEN, c -> c.page != null && c.command.data()[7] != 0)
                  .does(answer(Sense.NONE))),
          // The allocation length is a signed byte, and a negative one transfers nothing.
          slip(
              "LONG_REQUEST_SENSE_SWALLOWS_ATTENTION",
              "TP-22 TP-21",
              "tur reset cdb:03000000FC00 tur",
              on(REQUEST, flag(4, 0x80)).does(without(4, 0xFF))),
          // A block of zeros is stored as a run by a shortcut that is older than AssocWP.
          slip(
              "BLOCK_OF_ZEROS_IGNORES_ASSOC",
              "TP-2",
              "in tur sel:a zeros:200",
              on(WRITE, TapeBatch8::isZeros).does(overlook(ASSOC))),
          // Byte 4 is compared with 1 and not masked, so a LOAD that also retensions unloads.
          slip(
              "LOAD_WITH_RETENSION_UNLOADS",
              "TP-20",
              "in tur unload cdb:1B0000000300 tur",
              on(LOAD, flag(4, 0xFE)).does(without(4, 1))));

  private static final List<Overlay<TapeDevice>> HISTORY =
      List.of(
          // Changes are noticed by comparing generation numbers that have four bits.
          stateful(
              "SIXTEEN_CHANGES_LOOK_LIKE_NONE",
              "TP-16",
              "in tur tur@1 " + "sel:s sel ".repeat(7) + "sel:s sel:a tur@1",
              () -> generationCounter(16)),
          // An initiator's queue has four entries, and a reset finds no room in a full one.
          stateful(
              "FULL_ATTENTION_QUEUE_LOSES_RESET",
              "TP-21",
              "tur tur@1 " + "sel:s sel ".repeat(2) + "reset tur@1 tur@1",
              () -> attentionQueue(4)),
          // Saves go round eight flash slots, and a restart takes the highest for the newest.
          stateful(
              "RESTART_USES_STALE_SAVE_AFTER_RING_WRAPS",
              "TP-14",
              "in tur " + "save ".repeat(8) + "save:s power tur write",
              () -> saveRing(8)),
          // Each refusal is logged, and the status of a full log replaces that of the command.
          stateful(
              "FULL_ERROR_LOG_REPLACES_REFUSAL",
              "TP-2",
              "tab tur " + "write ".repeat(32) + "write",
              () -> errorLog(32)),
          // The cartridge has room for six appended entries, and a failed append goes unnoticed.
          stateful(
              "SEVENTH_RECORDING_MISSES_THE_VOLUME",
              "TP-7",
              "in tur " + "sel:p sel ".repeat(3) + "sel:p unload load write",
              () -> recordArea(6)),
          // A demount clears AssocWP without freeing its lock, of which there are four.
          stateful(
              "ASSOC_UNENFORCED_ONCE_LOCKS_HAVE_LEAKED",
              "TP-2",
              "in tur " + "sel:a unload load ".repeat(4) + "sel:a write",
              () -> lockPool(4)),
          // Twenty idle polls slacken the tape, through a routine shared with the demount.
          stateful(
              "IDLE_POLLING_ENDS_ASSOC",
              "TP-2 TP-1 TP-5",
              "in tur sel:a " + "tur ".repeat(20) + "write",
              () -> idleTimer(20)));

  private static final List<Overlay<TapeDevice>> INTERACTIONS =
      List.of(
          // Initiators share one sense buffer, and a refusal overwrites an attention staged there.
          slip(
              "REFUSAL_OF_OTHER_INITIATOR_DISPLACES_ATTENTION",
              "TP-22 TP-16",
              "in tur tur@1 sel:s write request@1 tur@1",
              on(PROTECTED).next(REQUEST, ALERTED).does(also(c -> c.response = senseOfOrigin(c)))),
          // Both SWP bits drive one gate, which clearing that of page 10h opens outright.
          paged(
              "CLEARING_SWP_OPENS_GATE_OF_CONTROL_SWP",
              "TP-23 TP-4 TP-2",
              "in tur control:8 sel:s sel write",
              Flaw.SHARED_GATE),
          // The Control page takes effect before page 10h of the same list has been judged.
          paged(
              "REFUSED_LIST_APPLIES_ITS_CONTROL_PAGE",
              "TP-18 TP-23",
              "in tur write list:00000000" + control(8) + page("p") + " write",
              Flaw.APPLIED_AS_PARSED),
          // SWP is latched as the list arrives, before the dispatcher looks for an attention.
          slip(
              "SELECT_STOPPED_BY_ATTENTION_APPLIES_SWP",
              "TP-18 TP-14",
              "in tur reset sel:s sense",
              on(ALERTED, c -> (c.command.cdb()[0] & 0xBF) == 0x15)
                  .does(TapeBatch8Effects::applyStoppedSwp)),
          // With a block still buffered, the reset handler flushes and leaves before SWP's turn.
          slip(
              "RESET_WITH_BUFFERED_BLOCK_KEEPS_SWP_AS_IT_IS",
              "TP-14",
              "in tur save:s sel write reset tur write",
              on(WRITE, GOOD)
                  .then(RESET)
                  .until(FLUSH)
                  .does(also(c -> c.deck.setBits(c.deck.bits() & ~SWP | c.bits & SWP)))),
          // Turning protection on purges the buffer, and with it the block that was read ahead.
          slip(
              "PROTECTING_BETWEEN_READS_LOSES_A_BLOCK",
              "TP-3 TP-6",
              "in tur write write rewind read sel:a read",
              on(READ, GOOD)
                  .then(sets(SWP | ASSOC), AT_END.negate())
                  .until(FLUSH.or(sets(SWP | ASSOC).and(GOOD)))
                  .does(onSuccess(c -> c.deck.position++))),
          // A filter for repeated pages is kept for each initiator, and misses the other's changes.
          stateful(
              "REPEATED_PAGE_SKIPPED_AFTER_OTHER_INITIATOR_UNDID_IT",
              "TP-1 TP-2 TP-14",
              "in tur sel:s tur@1 sel@1 tur sel:s sense write",
              TapeBatch8Effects::repeatFilter));

  private static final List<Overlay<TapeDevice>> LOGIC =
      List.of(
          // The save routine walks the pages of the list, and not those of the drive.
          paged(
              "SAVING_PAGE_10_LEAVES_CONTROL_SWP_UNSAVED",
              "TP-23",
              "in tur control:8 save reset tur write",
              Flaw.SAVED_ONLY_IF_SENT),
          // The table of qualifiers covers single causes and pairs, and defaults to the tab's.
          slip(
              "THREE_SOFTWARE_CAUSES_NAME_THE_TAB",
              "TP-2",
              "in tur sel:sap write",
              on(WRITING, MOUNTED, c -> c.causes < TAB && Integer.bitCount(c.causes) > 2)
                  .does(answer(Sense.PROTECTED | 1))),
          // The page length is tested for being too small, but not for being too large.
          slip(
              "OVERLONG_PAGE_ACCEPTED",
              "TP-18",
              "in tur list:000000001010" + page("s").substring(4) + "0000 sense",
              on(SELECT, c -> isOverlong(pages(c))).does(TapeBatch8Effects::fitPage)),
          // The end of the list is compared with the page's last index, not with its size.
          slip(
              "LIST_ONE_BYTE_SHORT_ACCEPTED",
              "TP-18",
              "in tur list:00000000" + page("s").substring(0, 30) + " sense",
              on(SELECT, c -> isOneShort(pages(c))).does(TapeBatch8Effects::fitPage)),
          // PermWP is guarded by forbidding the two recorded bits, read as a number, to fall.
          slip(
              "PERM_CAN_BE_TRADED_FOR_PERST",
              "TP-10",
              "in tur sel:m sel:p sel write",
              on(MOUNTED, clears(PERM), sets(PERST)).does(forgetPerm())),
          // The loop over all pages passes on the wrong page control, and so copies the defaults.
          slip(
              "ALL_PAGES_SHOW_DEFAULT_BITS",
              "TP-1",
              "in tur sel:a cdb:1A083F004000",
              on(SENSE, c -> c.command.cdb()[2] == 0x3F).does(TapeBatch8::showDefaults)),
          // The branch for the end of data comes before the test for a mounted volume.
          slip(
              "SPACING_TO_END_NEEDS_NO_MOUNT",
              "TP-20",
              "in tur unload cdb:110300000000",
              on(SPACE, UNLOADED, c -> c.command.cdb()[1] == 3).does(answer(Sense.NONE))));

  static final List<Overlay<TapeDevice>> ALL =
      Stream.of(DECODING, HISTORY, INTERACTIONS, LOGIC).flatMap(List::stream).toList();

  /** Drives that break no rule. */
  static final Map<String, Supplier<TapeDevice>> SOUND =
      Collections.unmodifiableMap(
          new TreeMap<>(
              Map.<String, Supplier<TapeDevice>>of(
                  "STRICT_WITH_SMALL_BLOCKS", TapeBatch8Sound::strict,
                  "DESCRIPTOR_SENSE", TapeBatch8Sound::descriptorSense,
                  "MANY_PAGES_AND_LONG_SENSE", TapeBatch8Sound::talkative,
                  "BUSY_AFTER_MOUNTS_AND_RESTARTS", TapeBatch8Sound::busy,
                  "ONLY_PERM_AND_CONTROL_SWP", TapeBatch8Sound::sparse)));

  private TapeBatch8() {}

  private static boolean isZeros(TapeCall call) {
    byte[] block = call.command.data();
    return block.length > 0 && Arrays.equals(block, new byte[block.length]);
  }

  private static boolean isOverlong(byte[] page) {
    return page.length > 16 && page[0] == 0x10 && (page[1] & 0xFF) == page.length - 2;
  }

  private static boolean isOneShort(byte[] page) {
    return page.length == 15 && page[0] == 0x10 && page[1] == 0x0E;
  }

  /** Returns the answer to a REQUEST SENSE, taken from the other initiator's refusal. */
  private static ScsiResponse senseOfOrigin(TapeCall call) {
    return ScsiResponse.good(
        Arrays.copyOf(call.origin.response.sense(), call.response.data().length));
  }

  private static void showDefaults(TapeCall call) {
    call.run();
    byte[] data = call.response.data().clone();
    byte[] cdb = call.command.cdb();
    int start = (ModeSense.isLong(cdb) ? 8 : 4) + ((cdb[1] & 8) == 0 ? 8 : 0);
    for (int at = start + 2; at < data.length; at++) {
      data[at] = call.deck.defaultPage[at - start];
    }
    call.response = ScsiResponse.of(call.response.status(), call.response.sense(), data);
  }

  private static Overlay<TapeDevice> slip(
      String name, String rules, String witness, Slip<TapeCall> slip) {
    return overlay(name, rules, witness, () -> new SlippingDrive(drive(), slip), TapeBatch8::drive);
  }

  /** Describes a fault that sees every call, and has a memory of its own. */
  private static Overlay<TapeDevice> stateful(
      String name, String rules, String witness, Supplier<Consumer<TapeCall>> firmware) {
    Supplier<TapeDevice> faulty =
        () -> new SlippingDrive(drive(), Slip.<TapeCall>on().does(firmware.get()));
    return overlay(name, rules, witness, faulty, TapeBatch8::drive);
  }

  /** Describes a fault in a drive that has the Control page, as its sound twin does. */
  private static Overlay<TapeDevice> paged(String name, String rules, String witness, Flaw flaw) {
    Supplier<TapeDevice> sound = () -> new TapeBatch8Pages(drive(), Flaw.NONE);
    return overlay(name, rules, witness, () -> new TapeBatch8Pages(drive(), flaw), sound);
  }

  private static Overlay<TapeDevice> overlay(
      String name,
      String rules,
      String witness,
      Supplier<TapeDevice> faulty,
      Supplier<TapeDevice> sound) {
    return new Overlay<>(
        new Faulty<>(name, List.of(rules.split(" ")), () -> new TapeBatch8Shell(faulty)),
        () -> new TapeBatch8Shell(sound),
        device -> TapeBatch8Host.run(device, witness));
  }

  private static Drive drive() {
    return new Drive(TapeBuild.standard(EnumSet.allOf(TapeAbility.class), null));
  }
}
