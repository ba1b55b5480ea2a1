package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.TapeAbility.ASSOC;
import static dev.lockstep.conformance.independent.TapeAbility.PERM;
import static dev.lockstep.conformance.independent.TapeAbility.PERST;
import static dev.lockstep.conformance.independent.TapeAbility.SAVE;
import static dev.lockstep.conformance.independent.TapeAbility.SWP;
import static dev.lockstep.conformance.independent.TapeAbility.TWO_INITIATORS;
import static dev.lockstep.conformance.independent.TapeAbility.TWO_VOLUMES;

import java.util.List;
import java.util.Set;

/**
 * A slip in a drive's firmware: the rules that it breaks, a witness in the language of {@link
 * TapeScript}, and the abilities that the witness needs.
 */
enum TapeFault {
  // These show whenever their situation arises.
  SENSE_10_HIDES_ASSOC("TP-1", "in tur sel:a sense10", ASSOC),
  FILEMARKS_IGNORE_ASSOC("TP-2", "in tur sel:a mark", ASSOC),
  ERASE_IGNORES_PERST("TP-2", "in tur sel:p erase", PERST),
  LONG_ERASE_IGNORES_PERM("TP-2", "in tur sel:m erase:1", PERM),
  SECOND_INITIATOR_IGNORES_ASSOC("TP-2", "in tur sel:a tur@1 write@1", ASSOC, TWO_INITIATORS),
  REFUSED_WRITE_TRUNCATES("TP-2", "in tur write rewind sel:s write read", SWP),
  SPACE_REFUSED_UNDER_TAB("TP-3", "tab tur end"),
  READ_REFUSED_UNDER_PERM("TP-3", "in tur write rewind sel:m read", PERM),
  CLEARING_SWP_CLEARS_ASSOC("TP-4", "in tur sel:sa sel:a write", SWP, ASSOC),
  SETTING_PERM_CLEARS_PERST("TP-4", "in tur sel:pm sense", PERST, PERM),
  ASSOC_SURVIVES_POWER_CYCLE("TP-5", "in tur sel:a power tur write", ASSOC),
  NEEDLESS_LOAD_CLEARS_ASSOC("TP-5 TP-2 TP-1", "in tur sel:a load write", ASSOC),
  ASSOC_CLEARS_ONLY_AT_BOP("TP-6", "in tur write sel:a sel", ASSOC),
  PERM_NOT_RECORDED_ON_SECOND_VOLUME("TP-7", "in:1 tur sel:m out in:1 write", PERM, TWO_VOLUMES),
  PERST_CLEARS_AWAY_FROM_BOP("TP-8", "in tur write rewind sel:p end sel", PERST),
  SELECT_10_SETS_PERM_AWAY_FROM_BOP("TP-8", "in tur write sel10:m", PERM),
  RECORDING_ENDS_AT_END_OF_DATA("TP-9", "in tur write rewind sel:p where", PERST),
  PERM_CLEARS_ALONG_WITH_PERST("TP-10", "in tur sel:pm sel", PERST, PERM),
  PERM_REFUSAL_IS_GENERIC("TP-10", "in tur sel:m sel", PERM),
  ASSOC_ACCEPTED_WHILE_UNLOADED("TP-11", "in tur unload sel:a", ASSOC),
  PERM_WITHOUT_VOLUME_GETS_3A("TP-11", "tur sel:m", PERM),
  ASSOC_IS_SAVED("TP-12", "in tur save:a sense:3", ASSOC, SAVE),
  DEMOUNTING_ASSOC_RAISES_ATTENTION("TP-13", "in tur sel:a out tur", ASSOC),
  UNSAVED_SWP_SURVIVES_RESET("TP-14", "in tur sel:s reset tur write", SWP),
  HEADER_10_IGNORES_TAB("TP-15", "tab tur sense10"),
  SECOND_INITIATOR_TOLD_OF_OWN_CHANGE("TP-16", "in tur@1 sel:s@1 tur@1", SWP, TWO_INITIATORS),
  CLEARING_RAISES_NO_ATTENTION("TP-16", "in tur sel:s tur@1 sel tur@1", SWP, TWO_INITIATORS),
  MASK_HIDES_WORKING_PERM("TP-17", "in tur sel:m sense:1", PERM),
  DENIES_SAVING_YET_SAVES("TP-17", "tur save sense:3", SAVE),
  HEADER_ONLY_LIST_10_REFUSED("TP-18", "tur cut10:8"),
  CUT_PAGE_IGNORED("TP-18", "tur cut:C"),
  PAGE_LENGTH_UNCHECKED("TP-18", "tur claim:C"),
  UNCHANGED_PERM_NEEDS_BOP("TP-18", "in tur write rewind sel:m end sel:m", PERM),
  REFUSED_SELECT_APPLIES_SWP("TP-18", "tur sel:sa sense", SWP),
  RESET_DROPS_PERM("TP-19", "in tur sel:m reset tur write", PERM),
  READY_WHILE_UNLOADED("TP-20", "in tur unload tur"),
  REWIND_NEEDS_NO_VOLUME("TP-20", "tur rewind"),
  SENSE_10_NEEDS_A_VOLUME("TP-20", "tur sense10"),
  RESET_NOT_REPORTED_TO_SECOND_INITIATOR("TP-21", "tur@1 reset tur@1", TWO_INITIATORS),

  // These show only after a particular history. isPlain names the first of them.
  SECOND_INITIATOR_SEES_STALE_PAGE(
      "TP-1", "tur tur@1 sense@1 sel:s tur@1 sense@1", SWP, TWO_INITIATORS),
  SWP_UNCHECKED_WHILE_STREAMING("TP-2 TP-14", "in tur write sel:s write", SWP),
  RETRIED_WRITE_IGNORES_SWP("TP-2 TP-14", "in tur sel:s write write", SWP),
  REFUSAL_NAMES_AN_EARLIER_CAUSE("TP-2", "in tur sel:s write sel:a write", SWP, ASSOC),
  TAB_STICKS_AFTER_SWAP("TP-2 TP-15", "tab out in:1 tur write", TWO_VOLUMES),
  REWIND_IGNORED_AFTER_REFUSED_WRITE("TP-3", "in tur write sel:s write rewind read", SWP),
  CLEARING_ASSOC_FORGETS_TAB("TP-4 TP-2", "tab tur sel:a sel write", ASSOC),
  ASSOC_RETURNS_AT_LOAD("TP-5", "in tur sel:a unload load write", ASSOC),
  ASSOC_RECALLED_AFTER_SWAP("TP-5", "in tur sel:a out in:1 out in write", ASSOC, TWO_VOLUMES),
  PERST_CARRIES_TO_NEXT_VOLUME("TP-7", "in tur sel:p out in:1 write", PERST, TWO_VOLUMES),
  CLEARED_PERST_STAYS_RECORDED("TP-7", "in tur sel:p sel unload load write", PERST),
  PERST_MISSED_AT_THIRD_MOUNT("TP-7", "in tur sel:p unload load unload load write", PERST),
  LEADING_FILEMARKS_COUNT_AS_BOP("TP-8", "in tur mark sel:p", PERST),
  BOP_UNNOTICED_AFTER_SPACING_BACK("TP-8 TP-7", "in tur write back sel:p", PERST),
  PERM_CLEARS_AFTER_REMOUNT("TP-10", "in tur sel:m out in sel", PERM),
  SECOND_SAVE_KEEPS_PERST("TP-12", "in tur save:p save:p sense:3", PERST, SAVE),
  MOUNTING_RECORDED_BITS_RAISES_ATTENTION("TP-13", "in tur sel:p out in tur", PERST),
  SWP_CLEARED_BY_SWAP("TP-14", "in tur sel:s out in:1 write", SWP, TWO_VOLUMES),
  SAVED_SWP_LASTS_ONE_POWER_CYCLE("TP-14", "in tur save:s power power tur write", SWP, SAVE),
  SAVED_SWP_NEVER_CLEARS("TP-14", "in tur save:s save reset tur write", SWP, SAVE),
  HEADER_IGNORES_RECALLED_BITS("TP-15", "in tur sel:p out in sense", PERST),
  ONLY_FIRST_CHANGE_RAISES_ATTENTION("TP-16", "in tur sel:s tur@1 sel tur@1", SWP, TWO_INITIATORS),
  REFUSED_SELECT_IS_SAVED("TP-18 TP-14", "tur save:sa reset tur sense", SWP, SAVE),
  POWER_CYCLE_AFTER_SAVE_DROPS_PERST("TP-19", "in tur save:p power tur write", PERST, SAVE),
  RESET_HIDDEN_BY_EARLIER_ATTENTION("TP-21", "tur tur@1 sel:s reset tur@1", SWP, TWO_INITIATORS);

  final List<String> rules;
  final String witness;
  final Set<TapeAbility> needs;

  TapeFault(String rules, String witness, TapeAbility... needs) {
    this.rules = List.of(rules.split(" "));
    this.witness = witness;
    this.needs = Set.of(needs);
  }

  /** Returns whether this shows whenever its situation arises. Those that do are declared first. */
  boolean isPlain() {
    return compareTo(SECOND_INITIATOR_SEES_STALE_PAGE) < 0;
  }
}
