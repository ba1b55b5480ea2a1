package dev.lockstep.conformance.independent;

import java.util.HexFormat;

/** The state of a drive: its cartridge, position and page 10h, through mounts and resets. */
final class Deck {
  final Volume[] volumes = {new Volume(), new Volume()};
  final byte[] defaultPage;
  byte[] page;
  byte[] savedPage;
  Volume volume;
  boolean mounted;
  boolean tab;
  int position;

  // History that only faults consult.
  int recalled;
  int saves;
  boolean spacedBack;
  private int powerCyclesSinceSave;
  private Volume previous;

  private final TapeBuild build;
  private final Attentions attentions;

  Deck(TapeBuild build, Attentions attentions) {
    this.build = build;
    this.attentions = attentions;
    boolean bare = build.takes(TapePoint.OTHER_PAGE_BYTES, "zero");
    defaultPage =
        HexFormat.of()
            .parseHex(bare ? "100E" + "00".repeat(14) : "100E00000000012C4000180000000180");
    page = defaultPage;
    savedPage = defaultPage;
  }

  /** Returns the four bits as page 10h has them. */
  int bits() {
    return Cause.inPage(page);
  }

  /** Returns the causes that are active. With no volume mounted, only SWP can be. */
  int causes() {
    return mounted ? bits() | (tab ? Cause.TAB : 0) : bits() & Cause.SWP;
  }

  void setBits(int bits) {
    page = Cause.intoPage(page, bits);
  }

  int notReady() {
    return build
        .choices()
        .pickCode(volume == null ? TapePoint.EMPTY_SENSE : TapePoint.UNLOADED_SENSE);
  }

  void save() {
    saves++;
    powerCyclesSinceSave = 0;
    int kept = bits() & Cause.SWP; // TP-12
    if (build.has(TapeFault.ASSOC_IS_SAVED)) {
      kept |= bits() & Cause.ASSOC;
    } else if (build.has(TapeFault.SAVED_SWP_NEVER_CLEARS)) {
      kept |= Cause.inPage(savedPage);
    } else if (build.has(TapeFault.SECOND_SAVE_KEEPS_PERST) && saves > 1) {
      kept |= bits() & Cause.PERST;
    }
    savedPage = Cause.intoPage(page, kept);
  }

  void insert(int number, boolean withTab) {
    volume = volumes[number];
    boolean swapped = previous != null && previous != volume;
    tab = withTab || build.has(TapeFault.TAB_STICKS_AFTER_SWAP) && swapped && tab;
    if (build.has(TapeFault.PERST_CARRIES_TO_NEXT_VOLUME) && swapped) {
      volume.recorded |= previous.recorded & Cause.PERST;
    }
    mount(Attentions.OPERATOR);
    if (build.has(TapeFault.SWP_CLEARED_BY_SWAP) && swapped) {
      setBits(bits() & ~Cause.SWP);
    }
    if (build.has(TapeFault.ASSOC_RECALLED_AFTER_SWAP) && swapped && volume.leftWithAssoc) {
      setBits(bits() | Cause.ASSOC);
    }
  }

  void remove() {
    if (mounted) {
      demount(Attentions.OPERATOR);
    }
    previous = volume == null ? previous : volume;
    volume = null;
  }

  int load(int sender) {
    if (volume == null) {
      return notReady();
    }
    if (!mounted) {
      mount(sender);
      if (build.has(TapeFault.ASSOC_RETURNS_AT_LOAD) && volume.leftWithAssoc) {
        setBits(bits() | Cause.ASSOC);
      }
    } else if (build.has(TapeFault.NEEDLESS_LOAD_CLEARS_ASSOC)) {
      setBits(bits() & ~Cause.ASSOC);
    }
    rewind();
    return Sense.NONE;
  }

  int unload(int sender) {
    if (!mounted) {
      return build.takes(TapePoint.NEEDLESS_UNLOAD, "success") ? Sense.NONE : notReady();
    }
    demount(sender);
    return Sense.NONE;
  }

  void rewind() {
    position = 0;
    spacedBack = false;
  }

  void reset() {
    int before = bits();
    restorePage();
    if (mounted && build.takes(TapePoint.ASSOC_AT_RESET, "kept")) {
      setBits(bits() | before & Cause.ASSOC);
    }
    if (build.has(TapeFault.UNSAVED_SWP_SURVIVES_RESET)) {
      setBits(bits() | before & Cause.SWP);
    } else if (build.has(TapeFault.RESET_DROPS_PERM)) {
      setBits(bits() & ~Cause.PERM);
    }
    if (build.takes(TapePoint.POSITION_AT_RESET, "rewound")) {
      rewind();
    }
    attentions.reset();
  }

  void powerCycle() {
    int before = bits();
    if (++powerCyclesSinceSave == 2 && build.has(TapeFault.SAVED_SWP_LASTS_ONE_POWER_CYCLE)) {
      savedPage = defaultPage;
    }
    restorePage();
    attentions.powerOn();
    if (mounted) {
      mount(Attentions.OPERATOR);
    }
    if (build.has(TapeFault.ASSOC_SURVIVES_POWER_CYCLE)) {
      setBits(bits() | before & Cause.ASSOC);
    } else if (build.has(TapeFault.POWER_CYCLE_AFTER_SAVE_DROPS_PERST) && saves > 0) {
      setBits(bits() & ~Cause.PERST);
    }
  }

  private void restorePage() {
    boolean keeps = mounted || build.takes(TapePoint.KEPT_BITS_AT_RESET, "kept"); // TP-19
    int recorded = keeps ? bits() & Cause.RECORDED : 0;
    page = Cause.intoPage(savedPage, Cause.inPage(savedPage) & Cause.SWP | recorded); // TP-14
  }

  private void mount(int sender) {
    mounted = true;
    rewind();
    recalled = volume.recorded; // TP-7
    if (++volume.mounts == 3 && build.has(TapeFault.PERST_MISSED_AT_THIRD_MOUNT)) {
      recalled &= ~Cause.PERST;
    }
    setBits(bits() & Cause.SWP | recalled); // TP-5, TP-14
    attentions.mediumChanged(TapePoint.TOLD_OF_MOUNT, sender);
    if (build.has(TapeFault.MOUNTING_RECORDED_BITS_RAISES_ATTENTION) && recalled != 0) {
      attentions.parametersChanged(Attentions.OPERATOR);
    }
  }

  private void demount(int sender) {
    mounted = false;
    volume.leftWithAssoc = Cause.any(bits(), Cause.ASSOC);
    boolean keeps = build.takes(TapePoint.RECORDED_BITS_AT_DEMOUNT, "kept");
    setBits(bits() & (Cause.SWP | (keeps ? Cause.RECORDED : 0))); // TP-5
    attentions.mediumChanged(TapePoint.TOLD_OF_DEMOUNT, sender);
    if (build.has(TapeFault.DEMOUNTING_ASSOC_RAISES_ATTENTION) && volume.leftWithAssoc) {
      attentions.parametersChanged(sender);
    }
  }
}
