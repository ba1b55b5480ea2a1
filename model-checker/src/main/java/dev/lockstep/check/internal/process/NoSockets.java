package dev.lockstep.check.internal.process;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.rmi.server.RMISocketFactory;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps TLC off the network. Its fingerprint sets are RMI objects, which would listen on every
 * interface even in a local run.
 */
public final class NoSockets extends RMISocketFactory {
  @Override
  public Socket createSocket(String host, int port) throws IOException {
    throw new IOException("TLC may not use the network");
  }

  @Override
  public ServerSocket createServerSocket(int port) throws IOException {
    return new ServerSocket() {
      @Override
      public int getLocalPort() {
        return 1;
      }

      @Override
      public Socket accept() {
        while (true) {
          LockSupport.park();
        }
      }
    };
  }
}
