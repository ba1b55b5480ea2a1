package dev.lockstep.check.internal.tlc.distributed;

import tlc2.tool.IStateFunctor;
import tlc2.tool.TLCState;
import tlc2.tool.TLCStateInfo;
import tlc2.tool.distributed.DistApp;

/** {@link Successors} in the form that TLC's remote worker takes. It calls only the first four. */
final class WorkerApp extends DistApp {
  private final Successors successors;

  WorkerApp(Successors successors) {
    this.successors = successors;
  }

  @Override
  public TLCState[] getNextStates(TLCState from) {
    return successors.of(from).toArray(TLCState[]::new);
  }

  @Override
  public void checkState(TLCState from, TLCState unseen) {
    successors.checkInvariants(unseen);
  }

  /** The constraints have been applied by now. */
  @Override
  public boolean isInModel(TLCState state) {
    return true;
  }

  @Override
  public boolean isInActions(TLCState from, TLCState to) {
    return true;
  }

  @Override
  public Boolean getCheckDeadlock() {
    throw forTheCoordinator();
  }

  @Override
  public Boolean getPreprocess() {
    throw forTheCoordinator();
  }

  @Override
  public String getFileName() {
    throw forTheCoordinator();
  }

  @Override
  public String getMetadir() {
    throw forTheCoordinator();
  }

  @Override
  public boolean canRecover() {
    throw forTheCoordinator();
  }

  @Override
  public void getInitStates(IStateFunctor functor) {
    throw forTheCoordinator();
  }

  @Override
  public TLCStateInfo getState(long fingerprint) {
    throw forTheCoordinator();
  }

  @Override
  public TLCStateInfo getState(long fingerprint, TLCState from) {
    throw forTheCoordinator();
  }

  @Override
  public TLCStateInfo getState(TLCState to, TLCState from) {
    throw forTheCoordinator();
  }

  @Override
  public void setCallStack() {
    throw forTheCoordinator();
  }

  @Override
  public String printCallStack() {
    throw forTheCoordinator();
  }

  @Override
  public String getSpecDir() {
    throw forTheCoordinator();
  }

  @Override
  public String getConfigName() {
    throw forTheCoordinator();
  }

  private static UnsupportedOperationException forTheCoordinator() {
    return new UnsupportedOperationException("Only the coordinator does this");
  }
}
