package dev.lockstep.conformance.independent.namespace2;

import static dev.lockstep.conformance.independent.namespace2.Trait.BIG_BLOCKS;
import static dev.lockstep.conformance.independent.namespace2.Trait.BLANK_IS_ONES;
import static dev.lockstep.conformance.independent.namespace2.Trait.BLANK_UNREPORTED;
import static dev.lockstep.conformance.independent.namespace2.Trait.BROADCAST_PARTIAL;
import static dev.lockstep.conformance.independent.namespace2.Trait.COMPARE;
import static dev.lockstep.conformance.independent.namespace2.Trait.CONTROL_MASKED;
import static dev.lockstep.conformance.independent.namespace2.Trait.DATASET;
import static dev.lockstep.conformance.independent.namespace2.Trait.DEALLOCATE_IGNORED;
import static dev.lockstep.conformance.independent.namespace2.Trait.DEFAULT_IS_CURRENT;
import static dev.lockstep.conformance.independent.namespace2.Trait.DEFAULT_REFUSED;
import static dev.lockstep.conformance.independent.namespace2.Trait.ERASE_HITS_ALL;
import static dev.lockstep.conformance.independent.namespace2.Trait.FLUSH_ALL;
import static dev.lockstep.conformance.independent.namespace2.Trait.FORMAT;
import static dev.lockstep.conformance.independent.namespace2.Trait.FORMAT_HITS_ALL;
import static dev.lockstep.conformance.independent.namespace2.Trait.INDEPENDENT_IDENTIFY;
import static dev.lockstep.conformance.independent.namespace2.Trait.MANAGEMENT;
import static dev.lockstep.conformance.independent.namespace2.Trait.MISSING_STATE_UNCHANGEABLE;
import static dev.lockstep.conformance.independent.namespace2.Trait.MULTI_DOMAIN;
import static dev.lockstep.conformance.independent.namespace2.Trait.NO_FORMAT_BROADCAST;
import static dev.lockstep.conformance.independent.namespace2.Trait.NO_SUBSYSTEM_RESET;
import static dev.lockstep.conformance.independent.namespace2.Trait.PERMANENT;
import static dev.lockstep.conformance.independent.namespace2.Trait.PROTECTION_FIRST;
import static dev.lockstep.conformance.independent.namespace2.Trait.REPEAT_REFUSED;
import static dev.lockstep.conformance.independent.namespace2.Trait.RESERVED_BITS_CHECKED;
import static dev.lockstep.conformance.independent.namespace2.Trait.RPMB_PER_CONTROLLER;
import static dev.lockstep.conformance.independent.namespace2.Trait.SANITIZE;
import static dev.lockstep.conformance.independent.namespace2.Trait.SAVE_CHECKED_LAST;
import static dev.lockstep.conformance.independent.namespace2.Trait.SAVE_SELECT;
import static dev.lockstep.conformance.independent.namespace2.Trait.SAVE_SELECT_INVALID;
import static dev.lockstep.conformance.independent.namespace2.Trait.TWO_CONTROLLERS;
import static dev.lockstep.conformance.independent.namespace2.Trait.UNTIL_POWER_CYCLE;
import static dev.lockstep.conformance.independent.namespace2.Trait.VERIFY;
import static dev.lockstep.conformance.independent.namespace2.Trait.WRITE_CACHE;
import static dev.lockstep.conformance.independent.namespace2.Trait.WRITE_ZEROES;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The sound drives: their namespaces and the choices made in each. */
enum Model {
  MINIMAL(List.of(1), NO_SUBSYSTEM_RESET, SAVE_SELECT_INVALID, BLANK_UNREPORTED),
  CLIENT(
      List.of(1),
      UNTIL_POWER_CYCLE,
      PERMANENT,
      SAVE_SELECT,
      WRITE_CACHE,
      FLUSH_ALL,
      COMPARE,
      WRITE_ZEROES,
      DATASET,
      FORMAT,
      SANITIZE),
  ENTERPRISE(
      List.of(1, 2, 3, 4),
      UNTIL_POWER_CYCLE,
      PERMANENT,
      TWO_CONTROLLERS,
      SAVE_SELECT,
      INDEPENDENT_IDENTIFY,
      BIG_BLOCKS,
      COMPARE,
      VERIFY,
      WRITE_ZEROES,
      DATASET,
      FORMAT,
      SANITIZE,
      MANAGEMENT,
      PROTECTION_FIRST,
      DEFAULT_IS_CURRENT),
  SPARSE(
      List.of(1, 2, 7),
      UNTIL_POWER_CYCLE,
      PERMANENT,
      WRITE_CACHE,
      DATASET,
      FORMAT,
      ERASE_HITS_ALL,
      MANAGEMENT,
      BLANK_IS_ONES,
      REPEAT_REFUSED,
      BROADCAST_PARTIAL),
  ARRAY(
      List.of(1, 3),
      UNTIL_POWER_CYCLE,
      PERMANENT,
      TWO_CONTROLLERS,
      MULTI_DOMAIN,
      SAVE_SELECT,
      INDEPENDENT_IDENTIFY,
      BIG_BLOCKS,
      VERIFY,
      WRITE_ZEROES,
      FORMAT,
      NO_FORMAT_BROADCAST,
      SAVE_CHECKED_LAST),
  ARCHIVE(
      List.of(2, 5),
      PERMANENT,
      SAVE_SELECT,
      BIG_BLOCKS,
      COMPARE,
      VERIFY,
      SANITIZE,
      BLANK_IS_ONES,
      CONTROL_MASKED,
      DEFAULT_REFUSED,
      REPEAT_REFUSED,
      RESERVED_BITS_CHECKED),
  EMBEDDED(
      List.of(1, 2),
      UNTIL_POWER_CYCLE,
      NO_SUBSYSTEM_RESET,
      WRITE_CACHE,
      WRITE_ZEROES,
      FORMAT,
      FORMAT_HITS_ALL,
      ERASE_HITS_ALL,
      MISSING_STATE_UNCHANGEABLE,
      PROTECTION_FIRST),
  DUAL_PORT(
      List.of(1, 2),
      TWO_CONTROLLERS,
      SAVE_SELECT,
      WRITE_CACHE,
      FLUSH_ALL,
      COMPARE,
      DATASET,
      DEALLOCATE_IGNORED,
      BLANK_UNREPORTED,
      FORMAT,
      FORMAT_HITS_ALL,
      MISSING_STATE_UNCHANGEABLE),
  TWIN(
      List.of(1, 4, 6),
      UNTIL_POWER_CYCLE,
      PERMANENT,
      TWO_CONTROLLERS,
      RPMB_PER_CONTROLLER,
      INDEPENDENT_IDENTIFY,
      WRITE_ZEROES,
      SANITIZE,
      SAVE_SELECT_INVALID,
      SAVE_CHECKED_LAST),
  CLOUD(
      List.of(3, 8, 9, 32),
      SAVE_SELECT,
      INDEPENDENT_IDENTIFY,
      BIG_BLOCKS,
      VERIFY,
      WRITE_ZEROES,
      DATASET,
      FORMAT,
      NO_FORMAT_BROADCAST,
      SANITIZE,
      MANAGEMENT,
      RESERVED_BITS_CHECKED),
  SHELF(
      List.of(1, 2, 3),
      PERMANENT,
      TWO_CONTROLLERS,
      MULTI_DOMAIN,
      WRITE_CACHE,
      DATASET,
      BLANK_IS_ONES,
      BLANK_UNREPORTED,
      MANAGEMENT,
      PROTECTION_FIRST,
      REPEAT_REFUSED),
  WORKSTATION(
      List.of(1, 2, 3),
      UNTIL_POWER_CYCLE,
      PERMANENT,
      SAVE_SELECT,
      INDEPENDENT_IDENTIFY,
      WRITE_CACHE,
      FLUSH_ALL,
      COMPARE,
      VERIFY,
      WRITE_ZEROES,
      DATASET,
      FORMAT,
      SANITIZE,
      MANAGEMENT,
      BLANK_IS_ONES);

  private final List<Integer> nsids;
  private final Set<Trait> traits;

  Model(List<Integer> nsids, Trait... traits) {
    this.nsids = nsids;
    this.traits = EnumSet.copyOf(List.of(traits));
  }

  /** Returns the namespaces that leave the factory, in ascending order. */
  List<Integer> nsids() {
    return nsids;
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }
}
