package dev.lockstep.tape.reference;

import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.internal.BlockDescriptor;
import dev.lockstep.tape.internal.Cdb;
import dev.lockstep.tape.internal.ControlPage;
import dev.lockstep.tape.internal.Responses;
import dev.lockstep.tape.internal.Sense;
import java.io.ByteArrayOutputStream;
import java.util.Optional;
import java.util.Set;

/** MODE SENSE and MODE SELECT, and the block length that they show and select. */
final class ModeCommands {
  private final Design design;
  private final WriteProtection protection;
  private final UnitAttentions attentions;
  private int blockLength;

  ModeCommands(Design design, WriteProtection protection, UnitAttentions attentions) {
    this.design = design;
    this.protection = protection;
    this.attentions = attentions;
  }

  /** Returns the length of a fixed block, or 0 if none is selected. */
  int blockLength() {
    return blockLength;
  }

  /** The block length is in no page, so it is never saved. */
  void reset() {
    blockLength = 0;
  }

  /** The header and the block descriptor hold current values under every page control. */
  ScsiResponse modeSense(Cdb cdb) {
    byte[] pages = pages(cdb);
    if (pages.length == 0) {
      return Sense.INVALID_FIELD_IN_CDB.response();
    }
    if (cdb.pageControl() == Cdb.PageControl.SAVED && !design.canSave()) {
      return Sense.SAVING_NOT_SUPPORTED.response();
    }
    byte[] descriptor =
        cdb.disableBlockDescriptors() ? new byte[0] : BlockDescriptor.encode(blockLength);
    boolean writeProtected = protection.isActive(); // TP-15
    return Responses.allocated(cdb, cdb.modeHeader().encode(writeProtected, descriptor, pages));
  }

  ScsiResponse modeSelect(int initiator, Cdb cdb, byte[] data) {
    ParameterList list = ParameterList.decode(design, cdb.modeHeader(), data, cdb.dataLength());
    Optional<Sense> refusal = design.firstError(malformed(cdb, list), forbidden(list));
    if (refusal.isPresent()) {
      return refusal.get().response(); // TP-18: nothing has changed
    }
    if (apply(list)) {
      attentions.raiseForOthers(initiator, Sense.MODE_PARAMETERS_CHANGED); // TP-16
    }
    if (cdb.savePages()) {
      protection.save();
    }
    return Responses.GOOD;
  }

  /** Returns those of the drive's pages that are asked for, in the order of their codes. */
  private byte[] pages(Cdb cdb) {
    ByteArrayOutputStream pages = new ByteArrayOutputStream();
    if (design.controlSwp() && cdb.asksForPage(ControlPage.CODE)) {
      pages.writeBytes(controlPage(cdb.pageControl()));
    }
    if (cdb.asksForPage(ConfigurationPage.CODE)) {
      pages.writeBytes(configurationPage(cdb.pageControl()));
    }
    return pages.toByteArray();
  }

  private byte[] controlPage(Cdb.PageControl control) {
    return switch (control) {
      case CURRENT -> ControlPage.encode(protection.controlSwp(), design.canSave()); // TP-23
      case CHANGEABLE -> ControlPage.encodeMask(design.canSave());
      case DEFAULT -> ControlPage.encode(false, design.canSave());
      case SAVED -> ControlPage.encode(protection.savedControlSwp(), design.canSave());
    };
  }

  private byte[] configurationPage(Cdb.PageControl control) {
    return switch (control) {
      case CURRENT -> ConfigurationPage.encode(protection.currentBits(), design.canSave()); // TP-1
      case CHANGEABLE -> ConfigurationPage.encodeMask(design.bits(), design.canSave());
      case DEFAULT -> ConfigurationPage.encode(Set.of(), design.canSave());
      case SAVED -> ConfigurationPage.encode(protection.savedBits(), design.canSave());
    };
  }

  private Optional<Sense> malformed(Cdb cdb, ParameterList list) {
    if (cdb.savePages() && !design.canSave()) {
      return Optional.of(Sense.INVALID_FIELD_IN_CDB); // TP-17
    }
    if (!cdb.pageFormat() && list.hasPages()) {
      return Optional.of(Sense.INVALID_FIELD_IN_CDB);
    }
    if (!list.controlPages().stream().allMatch(ControlPage::changesOnlySwp)
        || !list.configurationPages().stream().allMatch(page -> page.changesOnly(design.bits()))) {
      return Optional.of(Sense.INVALID_FIELD_IN_PARAMETER_LIST); // TP-17
    }
    return list.error();
  }

  private Optional<Sense> forbidden(ParameterList list) {
    return list.configurationPages().stream()
        .flatMap(page -> protection.refusalToSelect(page.bits()).stream())
        .findFirst();
  }

  /** Returns whether anything changed. Of several copies of a page, the last one stands. */
  private boolean apply(ParameterList list) {
    Set<ProtectionBit> oldBits = protection.currentBits();
    int oldBlockLength = blockLength;
    boolean oldControlSwp = protection.controlSwp();
    list.controlPages().forEach(page -> protection.selectControlSwp(page.swp()));
    list.configurationPages().forEach(page -> protection.select(page.bits()));
    blockLength = list.blockLength().orElse(blockLength);
    return blockLength != oldBlockLength
        || protection.controlSwp() != oldControlSwp // TP-23
        || !protection.currentBits().equals(oldBits);
  }
}
