package dev.lockstep.check.internal.tlc;

import tlc2.tool.TLCState;
import tlc2.util.BitVector;
import tlc2.util.IStateWriter;

/**
 * A state writer for initial states and for transitions with their action. TLC uses the other
 * methods only for drawings and for the stuttering steps that it adds to check liveness.
 */
abstract class TransitionWriter implements IStateWriter {
  @Override
  public void writeState(TLCState from, TLCState to, boolean isNew) {}

  @Override
  public void writeState(TLCState from, TLCState to, boolean isNew, Visualization style) {}

  @Override
  public void writeState(
      TLCState from, TLCState to, BitVector checks, int start, int length, boolean isNew) {}

  @Override
  public void writeState(
      TLCState from,
      TLCState to,
      BitVector checks,
      int start,
      int length,
      boolean isNew,
      Visualization style) {}

  @Override
  public void close() {}

  @Override
  public String getDumpFileName() {
    return "";
  }

  @Override
  public boolean isNoop() {
    return false;
  }

  @Override
  public boolean isDot() {
    return false;
  }

  @Override
  public void snapshot() {}
}
