package dev.lockstep.check.internal.tlc.distributed;

import java.io.IOException;
import java.rmi.Remote;
import java.rmi.RemoteException;
import java.util.Map;
import tlc2.tool.distributed.InternRMI;
import tlc2.tool.distributed.TLCWorkerRMI;
import tlc2.tool.distributed.fp.FPSetRMI;

/** What a worker may ask of the coordinator of a distributed search. */
interface Coordinator extends Remote, InternRMI {
  /** The name in the registry, with the version of this exchange. */
  String NAME = "lockstep-2";

  /** Returns the name of the module to start from. */
  String module() throws RemoteException;

  /** Returns the text of each of the model's files, by name. */
  Map<String, String> files() throws RemoteException;

  FPSetRMI seenStates() throws RemoteException;

  /** Sets one thread of a worker to work. */
  void join(TLCWorkerRMI worker) throws IOException;
}
