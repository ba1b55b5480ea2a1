package dev.lockstep.tape.reference;

import static dev.lockstep.tape.TapeEvent.POWER_CYCLE;
import static dev.lockstep.tape.TapeEvent.REMOVE;
import static dev.lockstep.tape.TapeEvent.RESET;
import static dev.lockstep.tape.reference.Commands.ERASE;
import static dev.lockstep.tape.reference.Commands.INQUIRY;
import static dev.lockstep.tape.reference.Commands.LOAD;
import static dev.lockstep.tape.reference.Commands.READ_POSITION;
import static dev.lockstep.tape.reference.Commands.REQUEST_SENSE;
import static dev.lockstep.tape.reference.Commands.REWIND;
import static dev.lockstep.tape.reference.Commands.TEST_UNIT_READY;
import static dev.lockstep.tape.reference.Commands.UNLOAD;
import static dev.lockstep.tape.reference.Commands.cdb;
import static dev.lockstep.tape.reference.Commands.filemarks;
import static dev.lockstep.tape.reference.Commands.hex;
import static dev.lockstep.tape.reference.Commands.modeSelect;
import static dev.lockstep.tape.reference.Commands.modeSense;
import static dev.lockstep.tape.reference.Commands.page;
import static dev.lockstep.tape.reference.Commands.read;
import static dev.lockstep.tape.reference.Commands.selectBlockLength;
import static dev.lockstep.tape.reference.Commands.selectControl;
import static dev.lockstep.tape.reference.Commands.space;
import static dev.lockstep.tape.reference.Commands.write;
import static dev.lockstep.tape.reference.Commands.writeFixed;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeEvent;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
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

  /** Leaves room for loading classes, but not for the 16 MiB that a CDB can ask for. */
  private static final long ALLOCATION_LIMIT = 4 << 20;

  private static final List<Integer> OPCODES =
      List.of(
          0x00, 0x01, 0x03, 0x08, 0x0A, 0x10, 0x11, 0x12, 0x15, 0x19, 0x1A, 0x1B, 0x34, 0x55, 0x5A);

  sealed interface Step {
    void take(Bench bench);
  }

  record Send(int initiator, ScsiCommand command) implements Step {
    @Override
    public void take(Bench bench) {
      answer(bench);
    }

    ScsiResponse answer(Bench bench) {
      return bench.drive().execute(initiator, command);
    }

    int opcode() {
      return command.cdb().length == 0 ? -1 : command.cdb()[0];
    }
  }

  record Undergo(TapeEvent event) implements Step {
    @Override
    public void take(Bench bench) {
      bench.drive().event(event);
    }
  }

  record Swap(int volume, boolean tab) implements Step {
    @Override
    public void take(Bench bench) {
      bench.insert(volume, tab);
    }
  }

  @Property(tries = 150, seed = "1")
  void anyBytesGetAStatusAndNoRequestSizesAnAllocation(
      @ForAll("designs") ReferenceDrive.Builder design, @ForAll("sequences") List<Step> steps) {
    Bench bench = withData(Bench.of(design));
    for (Step step : steps) {
      if (step instanceof Send send) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        ScsiResponse response = send.answer(bench);
        assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(ALLOCATION_LIMIT);
        assertThat(response.status()).isIn(0, 2);
        assertThat(response.sense()).hasSize(response.status() == 0 ? 0 : 18);
        assertThat(response.data().length).isLessThanOrEqualTo(send.command().length());
        Statistics.collect(send.opcode(), response.status());
      } else {
        step.take(bench);
      }
    }
    Statistics.coverage(
        check -> {
          for (int opcode : OPCODES) {
            check.check(opcode, 0).count(n -> n >= 20);
            check.check(opcode, 2).count(n -> n >= 5);
          }
        });
  }

  /** A twin is spared the refused commands, and no later answer may tell the two apart. */
  @Property(tries = 150, seed = "2")
  void aRefusedCommandChangesNothing(
      @ForAll("designs") ReferenceDrive.Builder design, @ForAll("sequences") List<Step> steps) {
    Bench bench = withData(Bench.of(design));
    Bench twin = withData(Bench.of(design));
    for (Step step : steps) {
      if (step instanceof Send send) {
        ScsiResponse response = send.answer(bench);
        String answer = Bench.describe(response);
        Statistics.collect(answer);
        if (answer.startsWith("6/")) {
          assertThat(Bench.describe(new Send(send.initiator(), TEST_UNIT_READY).answer(twin)))
              .isEqualTo(answer);
        } else if ("257D".indexOf(answer.charAt(0)) < 0) {
          assertThat(show(send.answer(twin))).isEqualTo(show(response));
        }
      } else {
        step.take(bench);
        step.take(twin);
      }
    }
    assertThat(observe(bench)).isEqualTo(observe(twin));
    Statistics.coverage(
        check -> {
          for (String answer :
              List.of(
                  "2/04/03", "5/1A/00", "5/24/00", "5/26/00", "6/2A/01", "7/27/01", "7/27/05",
                  "7/3B/00")) {
            check.check(answer).count(n -> n >= 5);
          }
        });
  }

  @Property(tries = 150, seed = "3")
  void nothingChangesAPermanentlyProtectedVolume(
      @ForAll Set<OpenOutcome> outcomes, @ForAll("sequences") List<Step> steps) {
    Bench bench = withData(Bench.of(outcomes.toArray(OpenOutcome[]::new))).select(1);
    for (Step step : steps) {
      if (step instanceof Send send) {
        Statistics.collect(send.opcode(), Bench.describe(send.answer(bench)));
      } else {
        step.take(bench);
      }
    }
    assertThat(bench.insert(0, false).contents()).isEqualTo("AA | BB");
    assertThat(bench.bits() & 1).as("PermWP").isOne();
    Statistics.coverage(
        check -> {
          for (int opcode : List.of(0x0A, 0x10, 0x19, 0x15, 0x55)) {
            check.check(opcode, "7/27/05").count(n -> n >= 10);
            check.check(opcode, Bench.GOOD).count(n -> n >= 10);
          }
        });
  }

  @Provide
  Arbitrary<ReferenceDrive.Builder> designs() {
    return Combinators.combine(
            Arbitraries.of(15, 15, 15, 0, 3, 8, 13),
            Arbitraries.of(true, false),
            Arbitraries.of(OpenOutcome.class).set())
        .as(
            (bits, canSave, outcomes) ->
                ReferenceDrive.builder()
                    .bits(Bench.named(bits))
                    .canSave(canSave)
                    .taking(outcomes.toArray(OpenOutcome[]::new)));
  }

  @Provide
  Arbitrary<List<Step>> sequences() {
    Arbitrary<byte[]> bytes = Arbitraries.bytes().array(byte[].class).ofMaxSize(16);
    Arbitrary<ScsiCommand> noise =
        Combinators.combine(bytes, bytes).as((cdb, data) -> ScsiCommand.of(cdb).sending(data));
    Arbitrary<ScsiCommand> commands =
        Arbitraries.frequencyOf(
            Tuple.of(10, valid()),
            Tuple.of(4, damaged(valid())),
            Tuple.of(1, damaged(damaged(damaged(valid())))),
            Tuple.of(1, noise));
    Arbitrary<Step> sends = Combinators.combine(Arbitraries.of(0, 0, 1), commands).as(Send::new);
    Arbitrary<Step> events = Arbitraries.of(RESET, POWER_CYCLE, REMOVE).map(Undergo::new);
    Arbitrary<Step> swaps =
        Arbitraries.of(new Swap(0, false), new Swap(1, false), new Swap(0, true));
    return Arbitraries.frequencyOf(Tuple.of(30, sends), Tuple.of(1, events), Tuple.of(2, swaps))
        .list()
        .ofSize(60)
        .withoutEdgeCases();
  }

  private static Bench withData(Bench bench) {
    return bench.run(write("AA"), filemarks(1), write("BB"), REWIND);
  }

  private static Arbitrary<ScsiCommand> valid() {
    Arbitrary<Integer> bits = Arbitraries.of(0, 0, 0, 0, 1, 2, 3, 4, 8, 15);
    return Arbitraries.oneOf(
        Arbitraries.of(
            TEST_UNIT_READY,
            REQUEST_SENSE,
            INQUIRY,
            READ_POSITION,
            modeSense(6, 3),
            modeSense(10, 0)),
        Arbitraries.of(
            REWIND,
            LOAD,
            LOAD,
            UNLOAD,
            selectBlockLength(2),
            selectBlockLength(0xFF_FFFF),
            selectControl(true, false),
            selectControl(false, true)),
        Arbitraries.of(
            write("01 02"),
            writeFixed(2, hex("03 04 05 06")),
            filemarks(1),
            filemarks(0xFF_FFFF),
            ERASE),
        Arbitraries.of(
            read(2, 0xFF_FFFF),
            read(1, 0xFF_FFFF),
            space(0, 1),
            space(0, -1),
            space(1, -0x80_0000),
            space(3, 0)),
        Combinators.combine(bits, Arbitraries.of(false, false, true), Arbitraries.of(6, 10))
            .as(
                (wanted, save, form) ->
                    modeSelect(
                        form,
                        save,
                        hex(
                            "00".repeat(form - 3)
                                + "08 00 00 00 00 00 00 00 0"
                                + (wanted & 2)
                                + page(wanted)))));
  }

  /** Changes one byte or length of a command. */
  private static Arbitrary<ScsiCommand> damaged(Arbitrary<ScsiCommand> commands) {
    return Combinators.combine(
            commands,
            Arbitraries.of(0, 1, 2, 3, 4, 5),
            Arbitraries.integers().between(0, 63),
            Arbitraries.bytes())
        .as(
            (command, place, index, value) ->
                switch (place) {
                  case 0 -> command.receiving(index);
                  case 1 -> command.sending(Arrays.copyOf(command.data(), index));
                  case 2 -> command.sending(with(command.data(), index, value));
                  case 3 ->
                      ScsiCommand.of(Arrays.copyOf(command.cdb(), index % 12))
                          .sending(command.data());
                  default ->
                      ScsiCommand.of(with(command.cdb(), index, value))
                          .sending(command.data())
                          .receiving(command.length());
                });
  }

  private static byte[] with(byte[] bytes, int index, byte value) {
    byte[] copy = Arrays.copyOf(bytes, Math.max(1, bytes.length));
    copy[index % copy.length] = value;
    return copy;
  }

  /** Returns the Unit Attentions, mode parameters and position, and each volume's start and end. */
  private static List<String> observe(Bench bench) {
    List<String> seen = new ArrayList<>(List.of(bench.attentions(0), bench.attentions(1)));
    List<ScsiCommand> state =
        List.of(cdb("1A 00 3F 00 FF 00"), cdb("1A 08 FF 00 FF 00"), READ_POSITION);
    state.forEach(probe -> seen.add(show(bench.submit(probe))));
    for (int volume = 0; volume < 2; volume++) {
      bench.insert(volume, false);
      for (int i = 0; i < 8; i++) {
        seen.add(show(bench.submit(read(0, 64))));
      }
      bench.run(space(3, 0));
      state.forEach(probe -> seen.add(show(bench.submit(probe))));
    }
    return seen;
  }

  private static String show(ScsiResponse response) {
    return response + " " + HexFormat.of().formatHex(response.data());
  }
}
