package dev.lockstep.conformance.internal.nvme.monitor;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.internal.nvme.wire.BootInfo;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeExchange;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.conformance.internal.subsystem.wire.ReadSelect;
import dev.lockstep.conformance.internal.subsystem.wire.StatusNames;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.nvme.Completion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Judges what shows the contents of the partitions, and which of them is active. */
final class ReadJudge {

  private final Oracle model;
  private final Limits limits;
  private final List<Partition> partitions = List.of(new Partition(), new Partition());
  private final Suspects activeSuspects = new Suspects("active");
  private Set<Integer> active = Set.of(0, 1);
  private boolean hasLog;

  ReadJudge(Oracle model, Limits limits) {
    this.model = model;
    this.limits = limits;
  }

  Partition partition(int bp) {
    return partitions.get(bp);
  }

  List<Integer> active() {
    return active.stream().sorted().toList();
  }

  void believeActive(Set<Integer> possible) {
    active = possible;
  }

  void forgetContents() {
    partitions.forEach(Partition::forget);
  }

  /** Goes to the initial state. */
  void restart() {
    partitions.forEach(Partition::blank);
    partitions.forEach(partition -> partition.suspects().clear());
    activeSuspects.clear();
    active = Set.of(0);
  }

  /** Notes the rules of a step, as suspects for the day that a read is wrong. */
  void mayHaveChanged(List<String> rules) {
    partitions.forEach(partition -> partition.suspects().add(rules));
    activeSuspects.add(rules);
  }

  Judgement info(BootInfo bpinfo, Ruling.Said said) {
    limits.info(bpinfo);
    Value observed = Records.of("active", bpinfo.active());
    Ruling ruling = new Ruling(observed::equals);
    ask(Records.of("op", "read-info", "port", 0), true, ruling);
    Judgement judgement = ruling.judgement(said, activeSuspects.rules(), NvmePhrases::response);
    active = Set.of(bpinfo.active());
    activeSuspects.shown();
    return judgement;
  }

  /**
   * Judges a read through the registers.
   *
   * @param writing the partition that a held commit is writing, or -1
   */
  Judgement registers(
      NvmeExchange.PartitionRead read, boolean enabled, int writing, Ruling.Said said) {
    ReadSelect select = ReadSelect.of(read.bprsel());
    BootInfo bpinfo = new BootInfo(read.result().bpinfo());
    int bp = select.bp();
    long from = select.offset();
    int length = select.length();
    int brs = bpinfo.brs();
    byte[] data = read.result().data();
    Judgement info = info(bpinfo, said);
    if (info.verdict() == Judgement.Verdict.MISMATCH) {
      return info;
    }
    if (length == 0 || limits.size() == 0 || brs == 1) {
      return said.outside("the models have no read of nothing, and none that is still running");
    }
    if (from + length > limits.size()) {
      Value observed = Records.of("brs", brs, "moved", data.length > 0);
      Ruling ruling = new Ruling(observed::equals);
      ask(Records.of("op", "read-past-end", "port", 0, "bp", bp), true, ruling);
      return ruling.judgement(said, List.of(), NvmePhrases::response);
    }
    Ruling ruling = new Ruling(response -> brs == BootInfo.READ_DONE && data.length == length);
    ask(read("read-register", bp), enabled, ruling);
    return contents(bp, from, data, writing, ruling, said);
  }

  Judgement log(Decoded.ReadLog read, NvmeExchange.Admin admin, int writing, Ruling.Said said) {
    Completion answer = admin.completion();
    if (!answer.succeeded()) {
      return refusedLog(read, admin, said);
    }
    hasLog = true;
    byte[] page = answer.data();
    boolean header = read.from() == 0 && page.length >= 8;
    if (header && page[0] == AdminCommands.BOOT_LOG) {
      Judgement info = info(BootInfo.inLog(page), said);
      if (info.verdict() == Judgement.Verdict.MISMATCH) {
        return info;
      }
    }
    // What lies past the end of the page is undefined, and every partition has 128 KiB or more.
    long end =
        Math.min(read.to(), AdminCommands.LOG_HEADER + Math.max(limits.size(), BootInfo.SIZE_UNIT));
    int stop = (int) Math.max(0, Math.min(page.length, end - read.from()));
    int skip = (int) Math.min(stop, Math.max(0, AdminCommands.LOG_HEADER - read.from()));
    Ruling ruling = new Ruling(response -> !header || page[0] == AdminCommands.BOOT_LOG);
    ask(read("read-log", read.bp()), true, ruling);
    long from = Math.max(0, read.from() - AdminCommands.LOG_HEADER);
    boolean byIndex = (admin.command().cdw(14) >> 23 & 1) != 0 || read.from() % 4 != 0;
    byte[] data = byIndex ? new byte[0] : Arrays.copyOfRange(page, skip, stop);
    return contents(read.bp(), from, data, writing, ruling, said);
  }

  List<String> facts() {
    List<String> facts = new ArrayList<>();
    for (int bp = 0; bp < 2; bp++) {
      if (!partition(bp).words().isEmpty()) {
        facts.add("BP" + bp + " holds " + partition(bp).words());
      }
    }
    if (active.size() == 1) {
      facts.add("BP" + active().get(0) + " is active");
    }
    return facts;
  }

  private Judgement refusedLog(Decoded.ReadLog read, NvmeExchange.Admin admin, Ruling.Said said) {
    boolean regular =
        limits.admits(read)
            && admin.command().cdw(14) == 0
            && (!admin.dataSeen() || admin.command().length() >= read.to() - read.from());
    if (admin.completion().status() == NvmeStatus.INVALID_FIELD && !regular) {
      return said.outside("the read may not respect the size of the page, MDTS or LPA");
    }
    Ruling ruling = Ruling.onStatus("status", admin.completion());
    ask(read("read-log", read.bp()), true, ruling);
    if (!hasLog) {
      ask(Records.of("op", "read-absent-log", "port", 0, "bp", read.bp()), true, ruling);
    }
    return ruling.judgement(
        said, List.of(), response -> StatusNames.status(response.field("status").asString()));
  }

  private Judgement contents(
      int bp, long from, byte[] data, int writing, Ruling ruling, Ruling.Said said) {
    Partition partition = partition(bp);
    List<String> rules = new ArrayList<>(ruling.rules());
    if (bp == writing) {
      rules.add("UP-8");
    }
    if (!ruling.allowed()) {
      return said.judged(false, rules, List.of(), List.of("a whole read of BP" + bp));
    }
    String expected = partition.words().isEmpty() ? "what it held before" : partition.words();
    Optional<String> fault = partition.read(from, data, bp != writing);
    if (fault.isEmpty()) {
      if (bp != writing && data.length > 0 && from + data.length == limits.size()) {
        partition.suspects().shown();
      }
      return said.judged(true, rules, List.of(), List.of());
    }
    return new Ruling.Said(said.request(), said.answer() + "; " + fault.get(), said.shared())
        .judged(false, rules, partition.suspects().rules(), List.of(expected));
  }

  private void ask(Value request, boolean enabled, Ruling ruling) {
    Value flags = Value.function(Map.of(Value.of(0), Value.of(enabled)));
    for (int bp : active()) {
      ruling.follow(model.ask(Map.of("active", Value.of(bp), "enabled", flags), request));
    }
  }

  private static Value read(String op, int bp) {
    return Records.of("op", op, "port", 0, "bp", bp, "of", 1);
  }
}
