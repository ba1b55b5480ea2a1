package dev.lockstep.conformance;

import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.TapeDevice;
import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.function.Supplier;

/** Counts what a device is sent until the engine first begins to shrink a failure. */
final class Counted {
  private static final Set<String> SENDING =
      Set.of(
          "admin",
          "execute",
          "event",
          "insert",
          "register",
          "bootRead",
          "holdCommit",
          "finishCommit",
          "failCommit");

  private final Supplier<?> devices;
  private final boolean nvme;
  private long commands;
  private boolean found;

  Counted(Supplier<?> devices) {
    this.devices = devices;
    nvme = devices.get() instanceof NvmeDevice;
  }

  Conformance test() {
    return Conformance.of(nvme ? "nvme" : "tape", this::next)
        .withChecker(Bundled.CHECKER)
        .withMismatchLimit(1);
  }

  long commands() {
    return commands;
  }

  /** The engine asks for the device before each factory reset, with which shrinking starts. */
  private Object next() {
    found |=
        StackWalker.getInstance()
            .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("diagnose")));
    Object device = devices.get();
    return Proxy.newProxyInstance(
        getClass().getClassLoader(),
        new Class<?>[] {nvme ? NvmeDevice.class : TapeDevice.class},
        (proxy, method, arguments) -> {
          commands += !found && SENDING.contains(method.getName()) ? 1 : 0;
          return method.invoke(device, arguments);
        });
  }
}
