package dev.lockstep.conformance;

import dev.lockstep.conformance.internal.device.Regainable;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicInteger;

/** What can go wrong at one command of a run. */
enum Mishap {
  /** The command is not carried out, and gets a status that no rule allows. */
  REFUSAL,
  TRANSIENT,
  /** The command is not carried out, and the device must be regained. */
  ERROR,
  /** The command is carried out, but its answer is lost, and the device must be regained. */
  LATE_ANSWER,
  /** The command is carried out, and nothing more is until the device is attached again. */
  DEVICE_DIES,
  /** The command is carried out, and nothing more of the run happens. */
  TESTER_DIES;

  /** Unwinds a run. A real death would not, but nothing reaches the device or the disk after it. */
  static final class Killed extends Error {
    private static final long serialVersionUID = 1L;
  }

  /**
   * Returns a device at one of whose requests this happens, and that can be regained as an outside
   * one can.
   *
   * @param requests counts the commands and events
   */
  <D> D befalling(Class<D> type, D device, int at, AtomicInteger requests) {
    boolean[] lost = {false};
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getName().equals("regain")) {
            lost[0] &= this == DEVICE_DIES || this == TESTER_DIES;
            return lost[0] ? fail() : null;
          } else if (arguments == null && !method.getName().endsWith("Commit")) {
            return method.invoke(device);
          } else if (lost[0]) {
            return fail();
          }
          boolean now = requests.getAndIncrement() == at;
          if (now
              && (this == REFUSAL || this == TRANSIENT)
              && method.getName().matches("admin|execute")) {
            return answer(type);
          }
          lost[0] = now && this != REFUSAL && this != TRANSIENT;
          try {
            Object answer = lost[0] && this == ERROR ? null : method.invoke(device, arguments);
            return lost[0] ? fail() : answer;
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    return type.cast(
        Proxy.newProxyInstance(
            Mishap.class.getClassLoader(), new Class<?>[] {type, Regainable.class}, handler));
  }

  private Object answer(Class<?> type) {
    if (type == NvmeDevice.class) {
      return Completion.of(this == REFUSAL ? 0x004 : 0x021);
    }
    return WrappedDrive.refusal(this == REFUSAL ? 0x44400 : 0x20401);
  }

  private Object fail() {
    if (this == TESTER_DIES) {
      throw new Killed();
    }
    throw new IllegalStateException("no answer");
  }
}
