package dev.lockstep.check.internal.process;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.rmi.server.RMISocketFactory;
import java.util.Arrays;

/**
 * The child's side of a {@link Command}: the program's own main method, kept off the network and
 * tied to the parent's life.
 */
public final class CommandMain {
  private CommandMain() {}

  /** Takes the name of the main class, and then its arguments. */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    System.setIn(InputStream.nullInputStream());
    RMISocketFactory.setSocketFactory(new NoSockets());
    ChildMain.startHeartbeat();
    try {
      Method main = Class.forName(args[0]).getMethod("main", String[].class);
      main.setAccessible(true);
      main.invoke(null, (Object) Arrays.copyOfRange(args, 1, args.length));
    } catch (InvocationTargetException e) {
      System.err.println(e.getCause());
      System.exit(1);
    }
    System.exit(0);
  }
}
