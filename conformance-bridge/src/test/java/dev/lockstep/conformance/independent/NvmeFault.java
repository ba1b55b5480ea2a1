package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.NvmeAbility.HOLD;
import static dev.lockstep.conformance.independent.NvmeAbility.LOG;
import static dev.lockstep.conformance.independent.NvmeAbility.REGISTERS;
import static dev.lockstep.conformance.independent.NvmeAbility.SAVE_AND_SELECT;
import static dev.lockstep.conformance.independent.NvmeProfile.BOTH;
import static dev.lockstep.conformance.independent.NvmeProfile.FEATURES;
import static dev.lockstep.conformance.independent.NvmeProfile.MULTI_DOMAIN;
import static dev.lockstep.conformance.independent.NvmeProfile.RPMB;
import static dev.lockstep.conformance.independent.NvmeProfile.SHARED;

import java.util.List;
import java.util.Set;

/**
 * A slip in a subsystem's firmware: the rules that it breaks, its profile, a witness in the
 * language of {@link NvmeScript}, and the abilities without which it cannot show.
 */
enum NvmeFault {
  // These show whenever their situation arises.
  POWER_CYCLE_SKIPS_UNLOCKED_BP1("WP-1", FEATURES, "set:08 power get"),
  UNLOCKED_TO_LUPC_ONLY_LOCKS("WP-2", FEATURES, "set:01 set:03 get"),
  ZERO_FIELD_LOCKS_UNLOCKED_BP1("WP-3", FEATURES, "set:08 set:01 get"),
  GET_HIDES_LUPC_OF_BP1("WP-4", FEATURES, "set:18 get"),
  FIELD_4_IGNORED_FOR_BP1("WP-5", FEATURES, "set:20"),
  FIELD_4_ACCEPTED_UNDER_RPMB("WP-5", BOTH, "key:1 cfg:13 set:24"),
  FIELD_7_MASKED_TO_LUPC("WP-6", FEATURES, "set:07"),
  LUPC_YIELDS_TO_LOCKED("WP-7", FEATURES, "set:03 set:02"),
  SUBSYSTEM_RESET_CLEARS_LUPC("WP-8", FEATURES, "set:03 nssr get"),
  RESET_OF_SECOND_CONTROLLER_CLEARS_LUPC("WP-8", SHARED, "set:03 reset@1 get"),
  MULTI_DOMAIN_LUPC_ON_SECOND_CONTROLLER("WP-11", MULTI_DOMAIN, "set:03@1"),
  MULTI_DOMAIN_LUPC_FROM_UNLOCKED("WP-11", MULTI_DOMAIN, "set:08 set:18"),
  REFUSED_SAVE_TAKES_EFFECT("WP-12", FEATURES, "save:01 get", SAVE_AND_SELECT),
  SAVED_VALUE_IS_CURRENT("WP-13", FEATURES, "set:01 get:2", SAVE_AND_SELECT),
  UNCHANGEABLE_WHEN_BOTH_LUPC("WP-13", FEATURES, "set:1B get:3", SAVE_AND_SELECT),
  LOG_PAGE_REFUSED_UNDER_LUPC("WP-14", FEATURES, "set:03 read:0", LOG),
  COMMIT_UNDER_LUPC_WRITES_FIRST_PAGE("WP-15 UP-4", FEATURES, "set:03 dl:1 put:0 read:0"),
  SECOND_CONTROLLER_IGNORES_LUPC("WP-16 WP-15 UP-4", SHARED, "set:03 dl:1@1 put:0@1"),
  ENABLING_WRITE_ALWAYS_LOCKS("RP-1", RPMB, "key:1 cfg:10 dl:1 put:0"),
  ENABLING_IGNORES_LUPC_OF_BP1("RP-2", BOTH, "set:18 key:1 cfg:10"),
  ENABLE_BIT_CLEARS_WHEN_UNLOCKED("RP-3", RPMB, "key:1 cfg:10 cfg:00"),
  REFUSED_DISABLE_APPLIES_LOCK_BITS("RP-3", BOTH, "key:1 cfg:13 cfg:00 dl:1 put:0"),
  EARLY_LOCK_BIT_OF_BP1_ACCEPTED("RP-4", RPMB, "key:1 cfg:02"),
  DISABLING_KEEPS_RPMB_UNLOCK("RP-5", RPMB, "key:1 cfg:10 off on dl:1 put:0"),
  KEYLESS_WRITE_TAKES_EFFECT("RP-6", BOTH, "cfg:13 get"),
  REFUSED_KEY_REPLACES_THE_FIRST("RP-8", RPMB, "key:1 key:2 cfg:13"),
  WRITE_FAILURE_IS_COUNTED("RP-9", RPMB, "key:1 cfg:01 block"),
  INVALID_BLOCK_FAILS_THE_COMMAND("RP-9 RP-3", RPMB, "key:1 cfg:13 cfg:00"),
  REGISTER_READ_NEEDS_ENABLED_CONTROLLER("UP-1", FEATURES, "off reg:0", REGISTERS),
  DOWNLOAD_REFUSED_WHEN_BOTH_LUPC("UP-2", FEATURES, "set:1B dl:1"),
  COMMIT_WRITES_EVERY_UNLOCKED_BP("UP-3", FEATURES, "set:09 dl:1 put:0 read:1"),
  COMMIT_TO_LOCKED_BP1_REPORTS_SUCCESS("UP-4", FEATURES, "dl:1 put:1"),
  ACTIVATING_WRITES_THE_IMAGE("UP-5", FEATURES, "set:08 dl:1 use:1 read:1"),
  WRITING_BP0_MAKES_IT_ACTIVE("UP-6", FEATURES, "set:09 use:1 dl:1 put:0 active"),
  POWER_LOSS_TEARS_THE_OTHER_BP("UP-7", FEATURES, "set:01 dl:1 hold:0 power read:1", HOLD),
  INTERNAL_ERROR_LEAVES_ERASED_FLASH("UP-7", FEATURES, "set:01 dl:1 hold:0 fail read:0", HOLD),
  READ_DURING_COMMIT_SEES_ERASED_FLASH("UP-8", FEATURES, "set:01 dl:1 hold:0 read:0", HOLD),
  IMAGE_SURVIVES_CONTROLLER_RESET("UP-9", FEATURES, "set:01 dl:1 reset put:0 read:0"),
  SECOND_IMAGE_SURVIVES_SUBSYSTEM_RESET("UP-9", SHARED, "set:01 dl:1@1 nssr put:0@1 read:0"),
  ACTION_5_ACCEPTED("UP-10", FEATURES, "action:5"),
  ACTION_1_WRITES_A_BP("UP-10", FEATURES, "set:01 dl:1 action:1 read:0"),
  REGISTER_READ_RETURNS_ACTIVE_BP("UP-11", FEATURES, "set:08 dl:1 put:1 reg:1", REGISTERS),
  REGISTER_READ_PAST_END_IS_CLIPPED("UP-11", FEATURES, "past:0", REGISTERS),
  ACTIVE_BP_LOST_AT_POWER_CYCLE("UP-12", FEATURES, "set:08 use:1 power active"),

  // These show only after a particular history. isPlain names the first of them.
  SECOND_POWER_CYCLE_KEEPS_LUPC("WP-1", FEATURES, "power set:03 power get"),
  POWER_CYCLE_SKIPS_WRITTEN_BP("WP-1", FEATURES, "set:01 dl:1 put:0 power get"),
  LOCK_IGNORED_AFTER_SECOND_UNLOCK("WP-2", FEATURES, "set:01 set:02 set:01 set:02 get"),
  ZERO_FIELD_REPLAYS_REFUSED_SAVE("WP-3 WP-12", FEATURES, "save:08 set:02 get", SAVE_AND_SELECT),
  SECOND_CONTROLLER_REPORTS_STALE_STATE("WP-4 WP-16", SHARED, "get@1 set:01 get@1"),
  LUPC_YIELDS_TO_SECOND_ATTEMPT("WP-7", FEATURES, "set:18 set:08 set:08"),
  SECOND_RESET_LOCKS("WP-8", FEATURES, "set:01 reset reset get"),
  RESET_DURING_COMMIT_LOCKS("WP-8", FEATURES, "set:01 dl:1 hold:0 reset get", HOLD),
  RPMB_CONTROL_HIDDEN_AFTER_POWER_CYCLE("WP-9", BOTH, "key:1 cfg:13 power get"),
  SET_ACCEPTED_UNDER_RPMB_AFTER_RESET("WP-10", BOTH, "key:1 cfg:13 reset set:01"),
  COMMIT_TRUSTS_STATE_AT_DOWNLOAD("WP-15 UP-4", FEATURES, "set:01 dl:1 set:02 put:0"),
  SECOND_CONTROLLER_ENFORCES_STALE_UNLOCK(
      "WP-16 WP-15 UP-4", MULTI_DOMAIN, "set:01@1 set:02 dl:1@1 put:0@1"),
  LATER_WRITES_SWAP_LOCK_BITS("RP-1", BOTH, "key:1 cfg:13 cfg:11 dl:1 put:0"),
  SECOND_POWER_CYCLE_ENDS_RPMB_CONTROL("RP-1 RP-5", RPMB, "key:1 cfg:13 power power dl:1 put:0"),
  RESET_RELOCKS_RPMB_ONLY_ONCE("RP-5", BOTH, "key:1 cfg:10 reset cfg:10 reset dl:1 put:0"),
  MAC_UNCHECKED_AFTER_GOOD_WRITE("RP-6", RPMB, "key:1 cfg:13 forge:10"),
  POWER_CYCLE_LOCKS_BEFORE_ENABLING("RP-7", RPMB, "power dl:1 put:0"),
  KEY_REPLACEABLE_AFTER_POWER_CYCLE("RP-8", BOTH, "key:1 power key:2"),
  COUNTER_LOST_AT_POWER_CYCLE("RP-9", RPMB, "key:1 cfg:13 power block"),
  DOWNLOAD_REFUSED_AFTER_PROHIBITED_COMMIT("UP-2 UP-9", FEATURES, "dl:1 put:0 dl:2"),
  DOWNLOAD_WRITES_THROUGH_TO_LAST_TARGET("UP-2", FEATURES, "set:01 dl:1 put:0 dl:2 read:0"),
  REWRITE_MISSES_LAST_DWORD("UP-3", FEATURES, "set:01 dl:1 put:0 dl:2 put:0 read:0"),
  FIRST_COMMIT_AFTER_POWER_CYCLE_HITS_BP0("UP-3 WP-15", FEATURES, "power set:08 dl:1 put:1 read:0"),
  PROHIBITED_COMMIT_RUNS_AT_UNLOCK("UP-4 WP-15", FEATURES, "dl:1 put:0 set:01 read:0"),
  BP0_NEVER_ACTIVE_AGAIN("UP-5", FEATURES, "set:09 use:1 use:0 active"),
  ACTIVATING_A_WRITTEN_BP_LOCKS_IT("UP-6", FEATURES, "set:08 dl:1 put:1 use:1 get"),
  OLD_PIECES_OUTLIVE_SLOT_COMMIT("UP-9", FEATURES, "set:01 dl:1 action:0 half:2 put:0 read:0"),
  SECOND_CONTROLLER_SERVES_STALE_LOG(
      "UP-11 UP-3", SHARED, "read:0@1 set:01 dl:1 put:0 read:0@1", LOG),
  COMMIT_VOLATILE_UNTIL_LOCKED("UP-12", FEATURES, "set:01 dl:1 put:0 power read:0");

  final List<String> rules;
  final NvmeProfile profile;
  final String witness;
  final Set<NvmeAbility> needs;

  NvmeFault(String rules, NvmeProfile profile, String witness, NvmeAbility... needs) {
    this.rules = List.of(rules.split(" "));
    this.profile = profile;
    this.witness = witness;
    this.needs = Set.of(needs);
  }

  /** Returns whether this shows whenever its situation arises. Those that do are declared first. */
  boolean isPlain() {
    return compareTo(SECOND_POWER_CYCLE_KEEPS_LUPC) < 0;
  }
}
