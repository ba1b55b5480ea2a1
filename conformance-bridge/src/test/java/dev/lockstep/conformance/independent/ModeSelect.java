package dev.lockstep.conformance.independent;

import dev.lockstep.tape.ScsiCommand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** MODE SELECT in both forms: which changes to page 10h are allowed, and what follows from them. */
final class ModeSelect {
  private final TapeBuild build;
  private final Deck deck;
  private final Attentions attentions;

  // History that only faults consult.
  private int changes;

  ModeSelect(TapeBuild build, Deck deck, Attentions attentions) {
    this.build = build;
    this.deck = deck;
    this.attentions = attentions;
  }

  int execute(int initiator, ScsiCommand command) {
    boolean save = (command.cdb()[1] & 1) != 0;
    List<Integer> errors = new ArrayList<>();
    if (save && !build.can(TapeAbility.SAVE)) {
      errors.add(Sense.BAD_CDB); // TP-17
    }
    byte[] page = ParameterList.page(build, command, errors);
    if (page != null) {
      judge(page, ModeSense.isLong(command.cdb()), errors);
    }
    if (!errors.isEmpty()) {
      if (page != null && build.has(TapeFault.REFUSED_SELECT_APPLIES_SWP)) {
        deck.setBits(deck.bits() & ~Cause.SWP | Cause.inPage(page) & Cause.SWP);
      }
      if (page != null && save && build.has(TapeFault.REFUSED_SELECT_IS_SAVED)) {
        deck.savedPage = Cause.intoPage(deck.page, Cause.inPage(page) & Cause.SWP);
      }
      return build.oneOf(errors); // TP-18
    }
    if (page != null && !Arrays.equals(page, deck.page)) {
      apply(initiator, page);
    }
    if (save && (page != null || build.takes(TapePoint.SAVE_WITHOUT_PAGE, "saves"))) {
      deck.save();
    }
    return Sense.NONE;
  }

  private void judge(byte[] page, boolean ten, List<Integer> errors) {
    byte[] mask = ModeSense.mask(build);
    for (int i = 2; i < mask.length; i++) {
      if (((page[i] ^ deck.page[i]) & ~mask[i]) != 0) {
        errors.add(Sense.BAD_LIST); // TP-17
        break;
      }
    }
    int set = Cause.inPage(page) & ~deck.bits();
    int cleared = deck.bits() & ~Cause.inPage(page);
    boolean yields =
        build.has(TapeFault.PERM_CLEARS_ALONG_WITH_PERST) && Cause.any(cleared, Cause.PERST)
            || build.has(TapeFault.PERM_CLEARS_AFTER_REMOUNT)
                && Cause.any(deck.recalled, Cause.PERM);
    if (Cause.any(cleared, Cause.PERM) && !yields) {
      boolean vague = build.has(TapeFault.PERM_REFUSAL_IS_GENERIC);
      errors.add(vague ? Sense.PROTECTED : Sense.PERMANENT); // TP-10
    }
    if (!deck.mounted) {
      judgeWithoutVolume(set, cleared, errors);
    } else if (misplaced(set, cleared, ten)) {
      errors.add(Sense.NOT_AT_BOP); // TP-8
    } else if (Cause.any(set | cleared, Cause.RECORDED)) {
      int others = deck.causes() & ~(cleared & Cause.RECORDED);
      String outcome = build.choices().pick(TapePoint.RECORDING_WHILE_PROTECTED);
      if (outcome.equals("refused") && others != 0
          || outcome.equals("refused-for-tab") && deck.tab) {
        errors.add(Sense.protectedBy(build, deck.causes()));
      }
    }
  }

  private void judgeWithoutVolume(int set, int cleared, List<Integer> errors) {
    boolean lax = build.has(TapeFault.ASSOC_ACCEPTED_WHILE_UNLOADED) && deck.volume != null;
    if (Cause.any(set, lax ? Cause.RECORDED : Cause.OF_VOLUME)) {
      boolean slips =
          build.has(TapeFault.PERM_WITHOUT_VOLUME_GETS_3A) && Cause.any(set, Cause.PERM);
      errors.add(slips ? Sense.NO_MEDIUM : Sense.NEEDS_VOLUME); // TP-11
    }
    if (Cause.any(cleared, Cause.PERST)) {
      int code = build.choices().pickCode(TapePoint.CLEARING_KEPT_PERST);
      if (code != Sense.NONE) {
        errors.add(code);
      }
    }
  }

  private boolean misplaced(int set, int cleared, boolean ten) {
    int needBop = (set | cleared) & Cause.RECORDED; // TP-6
    boolean atBop = deck.position == 0;
    if (build.has(TapeFault.ASSOC_CLEARS_ONLY_AT_BOP)) {
      needBop |= cleared & Cause.ASSOC;
    } else if (build.has(TapeFault.UNCHANGED_PERM_NEEDS_BOP)) {
      needBop |= deck.bits() & Cause.PERM;
    } else if (build.has(TapeFault.PERST_CLEARS_AWAY_FROM_BOP)) {
      needBop &= ~(cleared & Cause.PERST);
    } else if (build.has(TapeFault.SELECT_10_SETS_PERM_AWAY_FROM_BOP) && ten) {
      needBop &= ~Cause.PERM;
    } else if (build.has(TapeFault.LEADING_FILEMARKS_COUNT_AS_BOP)) {
      atBop = deck.volume.objects.stream().limit(deck.position).allMatch(o -> o.length == 0);
    } else if (build.has(TapeFault.BOP_UNNOTICED_AFTER_SPACING_BACK)) {
      atBop &= !deck.spacedBack;
    }
    return needBop != 0 && !atBop;
  }

  private void apply(int initiator, byte[] page) {
    int set = Cause.inPage(page) & ~deck.bits();
    int cleared = deck.bits() & ~Cause.inPage(page);
    deck.page = page; // TP-4
    if (build.has(TapeFault.CLEARING_SWP_CLEARS_ASSOC) && Cause.any(cleared, Cause.SWP)) {
      deck.setBits(deck.bits() & ~Cause.ASSOC);
    } else if (build.has(TapeFault.SETTING_PERM_CLEARS_PERST) && Cause.any(set, Cause.PERM)) {
      deck.setBits(deck.bits() & ~Cause.PERST);
    } else if (build.has(TapeFault.CLEARING_ASSOC_FORGETS_TAB) && Cause.any(cleared, Cause.ASSOC)) {
      deck.tab = false;
    }
    if (deck.mounted && Cause.any(set | cleared, Cause.RECORDED)) {
      recordOnVolume();
    }
    changes++;
    if (!(build.has(TapeFault.CLEARING_RAISES_NO_ATTENTION) && set == 0
        || build.has(TapeFault.ONLY_FIRST_CHANGE_RAISES_ATTENTION) && changes > 1)) {
      attentions.parametersChanged(initiator);
    }
  }

  private void recordOnVolume() {
    int bits = deck.bits() & Cause.RECORDED;
    if (build.has(TapeFault.CLEARED_PERST_STAYS_RECORDED)) {
      bits |= deck.volume.recorded;
    } else if (build.has(TapeFault.PERM_NOT_RECORDED_ON_SECOND_VOLUME)
        && deck.volume == deck.volumes[1]) {
      bits &= ~Cause.PERM;
    }
    deck.volume.recorded = bits; // TP-7
    deck.rewind(); // TP-9
    if (build.has(TapeFault.RECORDING_ENDS_AT_END_OF_DATA)) {
      deck.position = deck.volume.objects.size();
    }
  }
}
