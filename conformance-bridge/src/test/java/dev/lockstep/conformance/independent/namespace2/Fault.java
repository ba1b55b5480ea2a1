package dev.lockstep.conformance.independent.namespace2;

/** One mistake in the firmware of an otherwise sound drive. */
enum Fault {
  ZEROES_UNGUARDED(Model.CLIENT, "8.1.17.2: Write Zeroes clears blocks of a protected namespace."),
  DEALLOCATE_WITH_HINT(
      Model.SPARSE, "8.1.17.2: A deallocation gets past protection if it carries a hint as well."),
  FUA_UNGUARDED(Model.EMBEDDED, "8.1.17.2: A Write with Force Unit Access ignores protection."),
  REFUSED_WRITE_CACHED(
      Model.DUAL_PORT,
      "8.1.17.2: A refused Write leaves its data in the cache, where Read finds it."),
  FLUSH_REFUSED(Model.MINIMAL, "8.1.17.2: Flush fails on a protected namespace."),
  VERIFY_REFUSED(Model.ARCHIVE, "8.1.17.2: Verify fails on a protected namespace."),
  PEER_GATE_STALE(
      Model.DUAL_PORT,
      "8.1.17.1: The other controller enforces new protection only after its next reset."),
  GATE_OPEN_AFTER_BOOT(
      Model.CLOUD, "8.1.17: After a power cycle, protection is reported but writes get through."),
  SUBSYSTEM_RESET_UNLOCKS(
      Model.ENTERPRISE,
      "8.1.17: A subsystem reset ends the state that should last until a power cycle."),
  CONTROLLER_RESET_UNLOCKS(
      Model.EMBEDDED,
      "8.1.17: A controller reset ends the state that should last until a power cycle."),
  EARLIER_STATE_RETURNS(
      Model.CLIENT,
      "8.1.17: A power cycle takes state 2 back to the state before it, which may be 1."),
  UPGRADE_NOT_STORED(
      Model.ARCHIVE,
      "8.1.17: Permanent protection entered from state 1 is state 1 after a power cycle."),
  LOCK_UPGRADES(Model.WORKSTATION, "5.2.26.1.35: State 2 can be changed to state 3."),
  EITHER_CONTROL_BIT(Model.SPARSE, "5.2.26.1.35: Either control bit permits both locked states."),
  CONTROL_SKIPPED_IF_PROTECTED(
      Model.TWIN, "5.2.26.1.35: From state 1, a locked state is entered without its control bit."),
  CONTROL_SURVIVES_RESET(Model.CLIENT, "8.1.23: A controller reset leaves the control bits set."),
  CONTROL_BEFORE_MAC(
      Model.WORKSTATION,
      "8.1.23: A configuration write with a wrong MAC still changes the control bits."),
  MULTI_DOMAIN_LOCKS(Model.ARRAY, "5.2.26.1.35: A multi-domain subsystem enters state 2."),
  MULTI_DOMAIN_BROADCASTS(Model.SHELF, "4.4: A multi-domain subsystem takes a broadcast Set."),
  BROADCAST_UNLOCKS(Model.ENTERPRISE, "5.2.26.1.35: A broadcast Set changes locked namespaces."),
  BROADCAST_ENDS_AT_GAP(
      Model.SPARSE, "4.4: A broadcast Set misses the namespaces that follow an unused NSID."),
  TWO_BIT_STATE(Model.MINIMAL, "5.2.26.1.35: Reserved states 4 and 5 are taken for 0 and 1."),
  SAVE_ACCEPTED(Model.CLOUD, "5.2.26.1.35: A request to save the feature succeeds."),
  CACHE_NOT_COMMITTED(
      Model.WORKSTATION,
      "5.2.26.1.35: Data cached before protection began is lost with the power."),
  MEDIA_WARNING(
      Model.EMBEDDED,
      "8.1.17.1: The health log calls the media read-only once every namespace is protected."),
  ERASE_CHECKS_FORMAT_SCOPE(
      Model.SPARSE, "5.2.10: A secure erase of all namespaces checks only the one that it names."),
  FORMAT_BROADCAST_UNGUARDED(
      Model.WORKSTATION, "5.2.10: A broadcast Format NVM erases protected namespaces."),
  SANITIZE_CHECKS_FIRST(
      Model.TWIN, "5.2.22: Sanitize looks at the protection of the first namespace only."),
  DELETE_CHECKS_LOCKS_ONLY(Model.ENTERPRISE, "8.1.17.2: A namespace in state 1 can be deleted."),
  INDEPENDENT_ATTRIBUTE_CLEAR(
      Model.ARRAY, "5.2.13.2.8: Identify with CNS 08h never shows a namespace as protected.");

  private final Model base;
  private final String breaks;

  Fault(Model base, String breaks) {
    this.base = base;
    this.breaks = breaks;
  }

  Model base() {
    return base;
  }

  String breaks() {
    return breaks;
  }
}
