package dev.lockstep.conformance.independent;

import dev.lockstep.nvme.NvmeDevice;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The seventh batch of subsystems: faulty ones, and sound ones with unusual habits. */
final class NvmeBatch7 {
  static final List<Overlay<NvmeDevice>> ALL =
      Stream.of(
              NvmeBatch7Decoding.ALL,
              NvmeBatch7History.ALL,
              NvmeBatch7Interplay.ALL,
              NvmeBatch7Logic.ALL)
          .flatMap(List::stream)
          .toList();

  static final Map<String, Supplier<NvmeDevice>> SOUND = NvmeBatch7Sound.ALL;

  private NvmeBatch7() {}
}
