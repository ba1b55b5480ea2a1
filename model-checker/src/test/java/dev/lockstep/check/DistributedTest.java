package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.check.internal.tlc.distributed.Distribution;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A coordinator and its workers on loopback. The time-out only keeps a fault from hanging. */
@Timeout(180)
@Tag("thorough")
class DistributedTest {
  private final Specs specs;
  private final InetSocketAddress address;
  private final ExecutorService threads = Executors.newCachedThreadPool();

  DistributedTest(@TempDir Path folder) throws IOException {
    specs = new Specs(folder);
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      address = new InetSocketAddress(free.getInetAddress(), free.getLocalPort());
    }
  }

  @AfterEach
  void stopWorkers() {
    threads.shutdownNow();
  }

  /** The forbidden step comes first, so TLC's own worker would never reach the state by another. */
  @Test
  void twoWorkersAgreeWithALocalSearch() throws Exception {
    Model model =
        specs.tla(
            """
        CONSTANT Owners
        VARIABLES x, owner, step
        Init == x = 0 /\\ owner \\in Owners /\\ step = [op |-> "none"]
        Move(op) == \\E k \\in 1..3 :
            x' = x + k /\\ owner' \\in Owners /\\ step' = [op |-> op, name |-> ToString(x)]
        Never == x < 0 /\\ Move("never")
        Next == Move("forbidden") \\/ Move("allowed") \\/ Never
        View == <<x, owner>>
        Allowed == step'.op # "forbidden"
        Bounded == x < 200
        Low == x < 203
        Rises == [][x' > x]_<<x, owner, step>>
        """,
            """
        INIT Init NEXT Next VIEW View CONSTANT Owners = {a, b}
        CONSTRAINT Bounded ACTION_CONSTRAINT Allowed INVARIANT Low PROPERTY Rises
        """);

    Result shared = withWorkers(2, model);
    Result local = Specs.only(Specs.checker().check(model));

    assertThat(shared.verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(shared.distinctStates()).isEqualTo(400).isEqualTo(local.distinctStates());
    assertThat(shared.generatedStates()).isEqualTo(local.generatedStates());
    assertThat(shared.warnings()).isEqualTo(local.warnings()).hasSize(1);
  }

  /** TLC's own worker checks an action property only on the way to a new state. */
  @Test
  void aViolationOnTheWayToAKnownStateIsDecodedAsUsual() throws Exception {
    Result result =
        withWorkers(
            2,
            specs.tla(
                Specs.COUNTER + "Rises == [][x' > x]_x", "SPECIFICATION Spec PROPERTY Rises"));

    assertThat(result.verdict()).isEqualTo(Verdict.ACTION_PROPERTY_VIOLATED);
    assertThat(result.violatedProperty()).contains("Rises");
    assertThat(Specs.column(result, "x")).containsExactly("0", "1", "2", "3", "0");
    assertThat(result.actions()).containsExactly("Up", "Up", "Up", "Up");
  }

  /** The search is long enough for the first worker to be killed as soon as it shows progress. */
  @Test
  void theOtherWorkerFinishesWhatAKilledOneLeaves() throws Exception {
    Model model =
        specs.tla(
            """
        VARIABLE x
        Next == \\E k \\in 1..4 : x' = (x * 4 + k) % 1000 /\\ \\A i \\in 1..2000 : i > 0
        Spec == x = 0 /\\ [][Next]_x
        """,
            "SPECIFICATION Spec");
    work(dyingAtWork());
    Future<?> survivor = work(Specs.checker());

    Result result = coordinate(2, model);

    assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(result.distinctStates()).isEqualTo(1000);
    assertThat(result.generatedStates()).isEqualTo(4001);
    survivor.get();
  }

  @Test
  void losingEveryWorkerLeavesNoVerdict() {
    work(dyingAtWork());

    Result result =
        coordinate(
            1, specs.tla("VARIABLE x\nSpec == x = 0 /\\ [][x' = x + 1]_x", "SPECIFICATION Spec"));

    assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
    assertThat(result.badInput()).isFalse();
    assertThat(result.message().orElseThrow()).contains("Every worker was lost");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "ASSUME 1 = 2; SPECIFICATION Spec; assumption is false",
        "None == x > 5; SPECIFICATION Spec CONSTRAINT None; nothing was checked",
        "Live == <>(x = 3); SPECIFICATION Spec PROPERTY Live; cannot check liveness, as of Live",
        "View == x % 2; SPECIFICATION Spec VIEW View; cannot use a VIEW",
        "Deep == TLCGet(1); SPECIFICATION Spec; cannot evaluate TLCGet",
        "Any1 == RandomElement({1}); SPECIFICATION Spec; cannot draw random values"
      })
  void whatNeedsNoWorkerEndsAtOnce(String definition, String config, String message) {
    Result result = coordinate(1, specs.tla(Specs.COUNTER + definition, config));

    assertThat(result.asExpected()).isFalse();
    assertThat(result.message().orElseThrow()).contains(message);
  }

  @Test
  void graphsSimulationsAndAlloyAreRefused() {
    Checker coordinator = Specs.checker().withCoordinator(address);
    Model model = specs.tla(Specs.COUNTER, "SPECIFICATION Spec");

    assertThatThrownBy(() -> coordinator.graph(model)).hasMessageContaining("cannot capture");
    assertThat(coordinator.withSimulation(Simulation.withSeed(1)).check(model))
        .singleElement()
        .matches(Result::badInput);
    assertThat(coordinator.check(specs.alloy("run {}"))).singleElement().matches(Result::badInput);
  }

  private Result withWorkers(int count, Model model) throws Exception {
    List<Future<?>> workers = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      workers.add(work(Specs.checker()));
    }
    Result result = coordinate(count, model);
    for (Future<?> worker : workers) {
      worker.get();
    }
    return result;
  }

  private Result coordinate(int quorum, Model model) {
    return Specs.only(
        Specs.checker().withDistribution(new Distribution(address, quorum)).check(model));
  }

  private Future<?> work(Checker checker) {
    return threads.submit(() -> checker.workFor(address));
  }

  /** An interrupt has the worker's JVM killed outright. */
  private static Checker dyingAtWork() {
    return Specs.checker()
        .withProgress(
            progress -> {
              if (progress.generatedStates() > 0) {
                Thread.currentThread().interrupt();
              }
            });
  }
}
