package dev.lockstep.nvme.reference;

import static dev.lockstep.nvme.Commands.SIZE;
import static dev.lockstep.nvme.Commands.download;
import static dev.lockstep.nvme.Commands.getFeatures;
import static dev.lockstep.nvme.Commands.identify;
import static dev.lockstep.nvme.Commands.image;
import static dev.lockstep.nvme.Commands.logPage;
import static dev.lockstep.nvme.Commands.securityReceive;
import static dev.lockstep.nvme.Commands.securitySend;
import static dev.lockstep.nvme.Frames.KEY;
import static dev.lockstep.nvme.Frames.configurationRead;
import static dev.lockstep.nvme.Frames.configurationWrite;
import static dev.lockstep.nvme.Frames.keyProgramming;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Bench;
import dev.lockstep.nvme.Commands;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

@StatisticsReport(onFailureOnly = true)
class ArbitraryCommandsTest {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** Leaves room for the classes that the first command of each kind loads. */
  private static final long ALLOCATION_LIMIT = 16 << 20;

  private static final int UNLOCKED = 1;
  private static final int LOCKED_UNTIL_POWER_CYCLE = 3;

  @Property(tries = 300, seed = "1")
  void everyCommandGetsAStatusAndNoRequestSizesAnAllocation(
      @ForAll Profile profile,
      @ForAll Set<OpenOutcome> outcomes,
      @ForAll("sequences") List<AdminCommand> commands) {
    NvmeDevice device = Bench.of(profile, outcomes.toArray(OpenOutcome[]::new)).device();
    for (int i = 0; i < commands.size(); i++) {
      AdminCommand command = commands.get(i);
      long before = THREADS.getCurrentThreadAllocatedBytes();
      Completion completion = device.admin(i / 8 % device.ports(), command);
      assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(ALLOCATION_LIMIT);
      assertThat(completion.data().length).isLessThanOrEqualTo(command.length());
      Statistics.label("answer").collect(command.opcode(), completion.succeeded());
      Statistics.label("huge read")
          .collect(completion.succeeded() && command.length() == Integer.MAX_VALUE);
    }
    Statistics.label("huge read").coverage(check -> check.check(true).count(n -> n >= 50));
    Statistics.label("answer")
        .coverage(
            check -> {
              for (int opcode : List.of(0x02, 0x06, 0x09, 0x0A, 0x10, 0x11, 0x81, 0x82)) {
                check.check(opcode, true).count(n -> n >= 20);
                check.check(opcode, false).count(n -> n >= 20);
              }
            });
  }

  @Property(tries = 300, seed = "2")
  void noSequenceChangesALockedPartition(
      @ForAll Profile profile,
      @ForAll Set<OpenOutcome> outcomes,
      @ForAll("sequences") List<AdminCommand> commands) {
    Bench bench = Bench.of(profile, outcomes.toArray(OpenOutcome[]::new));
    for (int i = 0; i < commands.size(); i++) {
      List<Snapshot> before = List.of(new Snapshot(bench, 0), new Snapshot(bench, 1));
      int status = bench.status(i / 8 % bench.device().ports(), commands.get(i));
      for (Snapshot old : before) {
        boolean changed = !Arrays.equals(bench.contents(old.partition), old.contents);
        assertThat(changed && old.state != UNLOCKED).as("WP-15, at command %d", i).isFalse();
        if (old.state == LOCKED_UNTIL_POWER_CYCLE) {
          assertThat(bench.state(old.partition)).as("WP-7, RP-2").isEqualTo(old.state);
        }
        Statistics.label("write").collect(profile, changed ? "done" : status);
      }
    }
    Statistics.label("write")
        .coverage(
            check -> {
              for (Profile each : Profile.values()) {
                check.check(each, "done").count(n -> n >= 10);
                check.check(each, 0x11E).count(n -> n >= 10);
              }
            });
  }

  @Provide
  Arbitrary<List<AdminCommand>> sequences() {
    Arbitrary<AdminCommand> noise =
        Combinators.combine(Arbitraries.integers().between(0, 0xFF), dwords(), dwords())
            .as((opcode, a, b) -> AdminCommand.of(opcode).withCdw(10, a).withCdw(11, b));
    return Arbitraries.frequencyOf(
            Tuple.of(6, valid()),
            Tuple.of(3, damaged(valid())),
            Tuple.of(1, damaged(damaged(damaged(valid())))),
            Tuple.of(1, damaged(noise)))
        .list()
        .ofSize(60)
        .withoutEdgeCases();
  }

  private static Arbitrary<AdminCommand> valid() {
    Arbitrary<Integer> bit = Arbitraries.of(0, 1);
    Arbitrary<Integer> field = Arbitraries.of(0, 1, 2, 3);
    return Arbitraries.oneOf(
        Arbitraries.of(identify(), getFeatures(0), securityReceive(768), logPage(1, 12, 4096)),
        Arbitraries.of(
            logPage(0, 0, Integer.MAX_VALUE - 3).receiving(Integer.MAX_VALUE),
            securityReceive(Integer.MAX_VALUE),
            securitySend(configurationRead()),
            securitySend(keyProgramming(KEY))),
        Arbitraries.of(0x01, 0x08, 0x09, 0x09, 0x0A, 0x12, 0x03, 0x18).map(Commands::setFeatures),
        Arbitraries.of(
            download(image(1)),
            download(image(2)),
            download(image(3), 0, 4096),
            download(image(3), 4096, SIZE)),
        Combinators.combine(Arbitraries.of(6, 6, 6, 6, 7, 0, 4), bit).as(Commands::commit),
        Combinators.combine(bit, Arbitraries.of(1, 1, 0), field)
            .as((counter, on, locks) -> securitySend(configurationWrite(KEY, counter, on, locks))));
  }

  /** Changes one field or buffer of a command. */
  private static Arbitrary<AdminCommand> damaged(Arbitrary<AdminCommand> commands) {
    return Combinators.combine(commands, Arbitraries.of(0, 1, 2, 3, 4, 5, 6, 7), dwords())
        .as(
            (command, place, value) ->
                switch (place) {
                  case 0 -> command.withNsid(value);
                  case 1 -> command.receiving(value & Integer.MAX_VALUE);
                  case 2 -> command.sending(Arrays.copyOf(command.data(), value & 0x3FF));
                  case 3 -> command.sending(withOneBitFlipped(command.data(), value));
                  case 4 -> command.withCdw(10, command.cdw(10) ^ 1 << value);
                  case 5 -> command.withCdw(11, command.cdw(11) ^ 1 << value);
                  default -> command.withCdw(10 + Math.floorMod(value, 6), value);
                });
  }

  private static byte[] withOneBitFlipped(byte[] data, int where) {
    byte[] copy = Arrays.copyOf(data, Math.max(256, data.length));
    copy[223 + Math.floorMod(where, 33)] ^= (byte) (1 << (where & 7));
    return copy;
  }

  private static Arbitrary<Integer> dwords() {
    return Arbitraries.oneOf(
        Arbitraries.integers(),
        Arbitraries.of(0, 1, -1, -4, 255, 256, SIZE, Integer.MAX_VALUE, Integer.MIN_VALUE));
  }

  private static final class Snapshot {
    final int partition;
    final int state;
    final byte[] contents;

    Snapshot(Bench bench, int partition) {
      this.partition = partition;
      state = bench.state(partition);
      contents = bench.contents(partition);
    }
  }
}
