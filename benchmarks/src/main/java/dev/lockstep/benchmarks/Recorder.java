package dev.lockstep.benchmarks;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Records the commands that a device is sent, as direct calls that can be made again. */
final class Recorder {
  private Recorder() {}

  static Supplier<NvmeDevice> nvme(NvmeDevice device, List<Supplier<?>> calls) {
    return recording(
        NvmeDevice.class,
        device,
        calls,
        (name, with) ->
            switch (name) {
              case "admin" -> call(() -> device.admin((int) with[0], (AdminCommand) with[1]));
              case "event" -> event(() -> device.event((int) with[0], (NvmeEvent) with[1]));
              case "register" -> call(() -> device.register((int) with[0], (int) with[1]));
              case "bootRead" -> call(() -> device.bootRead((int) with[0], (int) with[1]));
              case "holdCommit" ->
                  call(() -> device.holdCommit((int) with[0], (AdminCommand) with[1]));
              case "finishCommit" -> call(device::finishCommit);
              case "failCommit" -> call(device::failCommit);
              default -> Optional.empty();
            });
  }

  static Supplier<TapeDevice> tape(TapeDevice device, List<Supplier<?>> calls) {
    return recording(
        TapeDevice.class,
        device,
        calls,
        (name, with) ->
            switch (name) {
              case "execute" -> call(() -> device.execute((int) with[0], (ScsiCommand) with[1]));
              case "event" -> event(() -> device.event((TapeEvent) with[0]));
              case "insert" -> event(() -> device.insert((int) with[0], (boolean) with[1]));
              default -> Optional.empty();
            });
  }

  /** What is no command, such as asking for the number of ports, is passed on unrecorded. */
  private static <D> Supplier<D> recording(
      Class<D> type,
      D device,
      List<Supplier<?>> calls,
      BiFunction<String, Object[], Optional<Supplier<?>>> direct) {
    Object proxy =
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (self, method, arguments) -> {
              direct.apply(method.getName(), arguments).ifPresent(calls::add);
              return method.invoke(device, arguments);
            });
    return () -> type.cast(proxy);
  }

  private static Optional<Supplier<?>> call(Supplier<?> call) {
    return Optional.of(call);
  }

  private static Optional<Supplier<?>> event(Runnable event) {
    return call(
        () -> {
          event.run();
          return event;
        });
  }
}
