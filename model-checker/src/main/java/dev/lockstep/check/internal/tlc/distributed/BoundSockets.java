package dev.lockstep.check.internal.tlc.distributed;

import dev.lockstep.check.CheckerException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.rmi.server.RMISocketFactory;

/**
 * Makes RMI listen at one address, where it would listen on every interface. All that a JVM exports
 * on port 0 shares one socket, so that includes the registry and TLC's own objects.
 */
public final class BoundSockets extends RMISocketFactory {
  private static final int CONNECT_MILLISECONDS = 20_000;

  private final ServerSocket listening;

  private BoundSockets(ServerSocket listening) {
    this.listening = listening;
  }

  /** Takes the address for RMI in this JVM. Port 0 stands for any that is free. */
  static void install(InetSocketAddress address) throws IOException {
    ServerSocket listening;
    try {
      listening = new ServerSocket(address.getPort(), 0, address.getAddress());
    } catch (IOException e) {
      throw CheckerException.failure("Cannot listen at " + show(address) + ": " + e.getMessage());
    }
    System.setProperty("java.rmi.server.hostname", address.getAddress().getHostAddress());
    RMISocketFactory.setSocketFactory(new BoundSockets(listening));
  }

  static Socket connect(InetSocketAddress address) throws IOException {
    Socket socket = new Socket();
    try {
      socket.connect(address, CONNECT_MILLISECONDS);
      return socket;
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  public static String show(InetSocketAddress address) {
    String host = address.getHostString();
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    return connect(new InetSocketAddress(host, port));
  }

  @Override
  public ServerSocket createServerSocket(int port) throws IOException {
    if (port != 0) {
      throw new IOException("TLC may not listen on port " + port);
    }
    return listening;
  }
}
