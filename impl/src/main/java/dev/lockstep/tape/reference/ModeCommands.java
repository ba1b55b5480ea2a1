package dev.lockstep.tape.reference;

import dev.lockstep.tape.ScsiResponse;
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
    if (!cdb.asksForPage(ConfigurationPage.CODE)) {
      return Sense.INVALID_FIELD_IN_CDB.response();
    }
    if (cdb.pageControl() == Cdb.PageControl.SAVED && !design.canSave()) {
      return Sense.SAVING_NOT_SUPPORTED.response();
    }
    byte[] descriptor =
        cdb.disableBlockDescriptors() ? new byte[0] : BlockDescriptor.encode(blockLength);
    boolean writeProtected = protection.isActive(); // TP-15
    return Responses.allocated(
        cdb, cdb.modeHeader().encode(writeProtected, descriptor, page(cdb.pageControl())));
  }

  ScsiResponse modeSelect(int initiator, Cdb cdb, byte[] data) {
    ParameterList list = ParameterList.decode(cdb.modeHeader(), data, cdb.dataLength());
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

  private byte[] page(Cdb.PageControl control) {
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
    if (!cdb.pageFormat() && !list.pages().isEmpty()) {
      return Optional.of(Sense.INVALID_FIELD_IN_CDB);
    }
    if (!list.pages().stream().allMatch(page -> page.changesOnly(design.bits()))) {
      return Optional.of(Sense.INVALID_FIELD_IN_PARAMETER_LIST); // TP-17
    }
    return list.error();
  }

  private Optional<Sense> forbidden(ParameterList list) {
    return list.pages().stream()
        .flatMap(page -> protection.refusalToSelect(page.bits()).stream())
        .findFirst();
  }

  /** Returns whether anything changed. Of several copies of the page, the last one stands. */
  private boolean apply(ParameterList list) {
    Set<ProtectionBit> oldBits = protection.currentBits();
    int oldBlockLength = blockLength;
    list.pages().forEach(page -> protection.select(page.bits()));
    blockLength = list.blockLength().orElse(blockLength);
    return blockLength != oldBlockLength || !protection.currentBits().equals(oldBits);
  }
}
