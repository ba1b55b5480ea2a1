package dev.lockstep.conformance.independent;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.util.ArrayList;
import java.util.List;

/** Get Features and Set Features, for Boot Partition Write Protection Config. */
final class Features {
  private final NvmeBuild build;
  private final Locks locks;

  // History that only faults consult.
  private final int[] refusalsUnderLupc = new int[2];
  private int unsaved;
  private int cachedBySecond;

  Features(NvmeBuild build, Locks locks) {
    this.build = build;
    this.locks = locks;
  }

  Completion get(int port, AdminCommand command) {
    int select = command.cdw(10) >> 8 & 7;
    if (select != 0 && !build.can(NvmeAbility.SAVE_AND_SELECT)) {
      String outcome = build.choices().pick(NvmePoint.SELECT_WITHOUT_ONCS);
      if (outcome.equals("refused")) {
        return Completion.of(Status.INVALID_FIELD);
      }
      select = outcome.equals("ignored") ? 0 : select;
    }
    if (!supported(command) || select > 3) {
      return Completion.of(Status.INVALID_FIELD);
    }
    int value;
    if (select == 0 || select == 2 && build.has(NvmeFault.SAVED_VALUE_IS_CURRENT)) {
      value = current(port);
    } else if (select == 3) {
      boolean frozen = build.has(NvmeFault.UNCHANGEABLE_WHEN_BOTH_LUPC) && locks.report() == 0x1B;
      value = frozen ? 0 : 4; // WP-13
    } else {
      value = locks.underRpmb() ? build.choices().pickCode(NvmePoint.DEFAULT_UNDER_RPMB) : 0x12;
    }
    return Completion.of(Status.SUCCESS).withDw0(value);
  }

  int set(int port, AdminCommand command) {
    if (!supported(command)) {
      return Status.INVALID_FIELD;
    }
    List<Integer> errors = commandErrors(command);
    boolean wellFormed = errors.isEmpty() || build.has(NvmeFault.REFUSED_SAVE_TAKES_EFFECT);
    int[] acceptable = new int[2];
    for (int bp = 0; bp < 2; bp++) {
      int field = field(command, bp);
      List<Integer> refusals = fieldErrors(port, bp, field);
      errors.addAll(refusals);
      acceptable[bp] = refusals.isEmpty() ? field : 0;
    }
    unsaved = errors.contains(Status.NOT_SAVEABLE) ? command.cdw(11) : 0;
    cachedBySecond = port == 1 ? 0 : cachedBySecond;
    boolean applies =
        errors.isEmpty()
            || build.has(NvmeFault.REFUSED_SAVE_TAKES_EFFECT) && unsaved != 0
            || wellFormed && build.takes(NvmePoint.ACCEPTABLE_FIELD, "applied");
    for (int bp = 0; applies && bp < 2; bp++) {
      if (acceptable[bp] != 0 && acceptable[bp] < Locks.BY_RPMB) { // WP-3
        locks.move(port, bp, acceptable[bp]);
      }
    }
    return errors.isEmpty() ? Status.SUCCESS : build.choices().among(NvmePoint.ERROR_ORDER, errors);
  }

  void powerCycle() {
    cachedBySecond = 0;
    unsaved = 0;
  }

  private boolean supported(AdminCommand command) {
    return (command.cdw(10) & 0xFF) == 0x85
        && build.profile().usesFeatures()
        && (command.nsid() == 0 || command.nsid() == -1);
  }

  private int current(int port) {
    if (build.has(NvmeFault.SECOND_CONTROLLER_REPORTS_STALE_STATE) && port == 1) {
      cachedBySecond = cachedBySecond == 0 ? locks.report() : cachedBySecond;
      return cachedBySecond;
    }
    if (build.has(NvmeFault.GET_HIDES_LUPC_OF_BP1) && locks.state(1) == Locks.LUPC) {
      return Locks.LOCKED << 3 | locks.state(0);
    }
    return locks.report();
  }

  private int field(AdminCommand command, int bp) {
    int field = command.cdw(11) >> 3 * bp & 7;
    if (field == 0 && build.has(NvmeFault.ZERO_FIELD_REPLAYS_REFUSED_SAVE)) {
      return unsaved >> 3 * bp & 7;
    }
    if (field == 0 && bp == 1 && build.has(NvmeFault.ZERO_FIELD_LOCKS_UNLOCKED_BP1)) {
      return locks.state(bp) == Locks.UNLOCKED ? Locks.LOCKED : 0;
    }
    if (field == 4 && bp == 1 && build.has(NvmeFault.FIELD_4_IGNORED_FOR_BP1)
        || field == 7 && build.has(NvmeFault.FIELD_7_MASKED_TO_LUPC)) {
      return field & 3;
    }
    return field;
  }

  private List<Integer> commandErrors(AdminCommand command) {
    List<Integer> errors = new ArrayList<>();
    if (command.cdw(11) >>> 6 != 0 && build.takes(NvmePoint.RESERVED_BITS, "refused")) {
      errors.add(Status.INVALID_FIELD);
    }
    if (command.cdw(10) < 0) {
      int status =
          build.can(NvmeAbility.SAVE_AND_SELECT)
              ? Status.NOT_SAVEABLE // WP-12
              : build.choices().pickCode(NvmePoint.SAVE_WITHOUT_ONCS);
      if (status != Status.SUCCESS) {
        errors.add(status);
      }
    }
    return errors;
  }

  private List<Integer> fieldErrors(int port, int bp, int field) {
    if (field == 0) {
      return List.of();
    }
    if (field == Locks.BY_RPMB && locks.state(bp) == Locks.LUPC) {
      return List.of(Status.INVALID_FIELD, Status.NOT_CHANGEABLE); // WP-5, WP-7
    }
    if (field >= Locks.BY_RPMB) {
      boolean echo = field == Locks.BY_RPMB && locks.underRpmb();
      return echo && build.has(NvmeFault.FIELD_4_ACCEPTED_UNDER_RPMB)
          ? List.of()
          : List.of(Status.INVALID_FIELD); // WP-5, WP-6
    }
    return forbidden(port, bp, field) ? List.of(Status.NOT_CHANGEABLE) : List.of();
  }

  private boolean forbidden(int port, int bp, int field) {
    if (locks.underRpmb()) { // WP-10
      return !(build.has(NvmeFault.SET_ACCEPTED_UNDER_RPMB_AFTER_RESET)
          && locks.wasResetUnderRpmb());
    }
    if (field == Locks.LUPC && build.profile() == NvmeProfile.MULTI_DOMAIN) { // WP-11
      return !(build.has(NvmeFault.MULTI_DOMAIN_LUPC_ON_SECOND_CONTROLLER) && port == 1
          || build.has(NvmeFault.MULTI_DOMAIN_LUPC_FROM_UNLOCKED) && locks.writable(bp));
    }
    if (locks.state(bp) != Locks.LUPC) {
      refusalsUnderLupc[bp] = 0;
      return false;
    }
    if (field == Locks.LUPC) {
      return build.takes(NvmePoint.LUPC_AGAIN, "refused");
    }
    refusalsUnderLupc[bp]++;
    return !(build.has(NvmeFault.LUPC_YIELDS_TO_LOCKED) && field == Locks.LOCKED // WP-7
        || build.has(NvmeFault.LUPC_YIELDS_TO_SECOND_ATTEMPT) && refusalsUnderLupc[bp] > 1);
  }
}
