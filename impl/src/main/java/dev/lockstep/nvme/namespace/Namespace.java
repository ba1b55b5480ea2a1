package dev.lockstep.nvme.namespace;

/** A namespace: its blocks, and the state that protects them. */
final class Namespace {
  private final int id;
  private final Blocks blocks = new Blocks();
  private WriteProtectionState state = WriteProtectionState.NO_WRITE_PROTECT; // NS-15: its own
  private boolean active = true;

  Namespace(int id) {
    this.id = id;
  }

  int id() {
    return id;
  }

  Blocks blocks() {
    return blocks;
  }

  WriteProtectionState state() {
    return state;
  }

  boolean isWriteProtected() {
    return state != WriteProtectionState.NO_WRITE_PROTECT;
  }

  boolean isActive() {
    return active;
  }

  void enter(WriteProtectionState next) {
    state = next;
    if (isWriteProtected()) {
      flush(); // NS-23
    }
  }

  void flush() {
    blocks.commit(BlockRange.ALL);
  }

  void erase() {
    blocks.erase(BlockRange.ALL);
  }

  void delete() {
    active = false;
  }

  void powerCycle() {
    blocks.loseCache(); // OPEN-23
    if (state == WriteProtectionState.UNTIL_POWER_CYCLE) {
      state = WriteProtectionState.NO_WRITE_PROTECT; // NS-10
    }
  }

  void factoryReset() {
    erase();
    state = WriteProtectionState.NO_WRITE_PROTECT;
    active = true;
  }
}
