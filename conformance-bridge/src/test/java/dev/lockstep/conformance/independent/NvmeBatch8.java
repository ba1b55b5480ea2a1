package dev.lockstep.conformance.independent;

import dev.lockstep.nvme.NvmeDevice;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The eighth batch of faults in a subsystem, and some sound subsystems of unusual build. */
final class NvmeBatch8 {
  static final List<Overlay<NvmeDevice>> ALL =
      Stream.of(
              NvmeBatch8Decoding.ALL,
              NvmeBatch8History.ALL,
              NvmeBatch8Interplay.ALL,
              NvmeBatch8Logic.ALL)
          .flatMap(List::stream)
          .toList();

  static final Map<String, Supplier<NvmeDevice>> SOUND = NvmeBatch8Sound.ALL;

  private NvmeBatch8() {}
}
