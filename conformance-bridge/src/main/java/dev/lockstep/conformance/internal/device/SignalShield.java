package dev.lockstep.conformance.internal.device;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Keeps a command alive when Lockstep's whole process group is signalled, since the command is
 * needed to put the device back. A shell sets that up, and then becomes the command.
 *
 * <p>SIGINT and SIGHUP are ignored. SIGTERM is not, for a user's command: all that it starts would
 * inherit that, so a script could not end its own emulator, nor {@code sudo} its command. Instead
 * the command gets a session of its own, but only if there is no terminal, which {@code sudo} and
 * {@code ssh} would lose by it.
 */
public final class SignalShield {
  private static final String SHELL = "/bin/sh";

  /** The name under which the shell complains. */
  private static final String NAME = "lockstep-exec";

  private static final List<String> OWN_SESSION = ownSession();

  private SignalShield() {}

  /** Returns what starts a user's program with the same arguments. */
  public static List<String> program(List<String> command) {
    return ignoring("INT HUP", command);
  }

  /** Returns what starts a tool that starts nothing itself, and so can ignore SIGTERM too. */
  public static List<String> tool(List<String> command) {
    return ignoring("INT HUP TERM", command);
  }

  /** Returns why the command was never started, if that is what an exit and its log show. */
  public static Optional<String> whyNotStarted(int exitStatus, String log) {
    Optional<String> complaint =
        log.lines().filter(line -> line.startsWith(NAME + ":")).findFirst();
    return complaint
        .filter(line -> exitStatus == 126 || exitStatus == 127)
        .map(line -> line.substring(line.lastIndexOf(':') + 1).strip())
        .map(why -> why.endsWith("not found") ? "No such file or directory" : why);
  }

  private static List<String> ignoring(String signals, List<String> command) {
    if (System.getProperty("os.name", "").startsWith("Windows")
        || !Files.isExecutable(Path.of(SHELL))) {
      return command;
    }
    List<String> line = new ArrayList<>(OWN_SESSION);
    line.addAll(List.of(SHELL, "-c", "trap '' " + signals + "; exec \"$@\"", NAME));
    line.addAll(command);
    return line;
  }

  private static List<String> ownSession() {
    return mayHaveTerminal()
        ? List.of()
        : Stream.of("/usr/bin/setsid", "/bin/setsid")
            .filter(file -> Files.isExecutable(Path.of(file)))
            .limit(1)
            .toList();
  }

  private static boolean mayHaveTerminal() {
    try {
      String stat = Files.readString(Path.of("/proc/self/stat"), ISO_8859_1);
      // The name is followed by the state, the parent, the group, the session and the terminal.
      return !stat.substring(stat.lastIndexOf(')')).matches("(?s)\\)( \\S+){4} 0 .*");
    } catch (IOException e) {
      return true; // This is not Linux.
    }
  }
}
