package dev.lockstep.latch;

/** A device of the toy family: one bit that can be locked. */
public interface Latch {
  String FACTORY_RESET = "factory-reset";

  /** Carries out lock, unlock, flip, read or a factory reset, and returns the result. */
  String send(String op);
}
