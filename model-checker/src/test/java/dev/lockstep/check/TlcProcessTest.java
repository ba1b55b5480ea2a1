package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.internal.tlc.TlcProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Isolated // It looks at what belongs to the whole JVM.
class TlcProcessTest {
  private static final String ENDLESS = "VARIABLE x\nSpec == x = 0 /\\ [][x' = x + 1]_x";

  private final Specs specs;
  private final Checker checker = Specs.checker();

  TlcProcessTest(@TempDir Path folder) {
    specs = new Specs(folder);
  }

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @ValueSource(
      strings = {
        "exit 0",
        "echo 'Model checking completed. No error has been found.'",
        "exit 12",
        "touch report; kill -9 $$"
      })
  void aChildThatLeavesNoReportIsAnError(String script) {
    assertNoVerdict(
        startedBy(List.of("sh", "-c", script))
            .check(specs.tla(Specs.COUNTER, "SPECIFICATION Spec")),
        "no verdict");
  }

  @Test
  void runningOutOfMemoryIsAnError() {
    Model greedy =
        specs.tla("VARIABLE s\nSpec == s = <<0>> /\\ [][s' = s \\o s]_s", "SPECIFICATION Spec");

    assertNoVerdict(
        startedBy(List.of(TlcProcess.standard().java().get(0), "-Xmx48m")).check(greedy),
        "out of memory");
  }

  @Test
  void aSearchCutShortIsAnError() {
    Model quitter =
        specs.tla(
            Specs.COUNTER + "Quit == TLCSet(\"exit\", x = 1)",
            "SPECIFICATION Spec INVARIANTS Quit Tiny");

    assertNoVerdict(checker.check(quitter), "stopped before");
  }

  @Test
  void aKilledChildIsAnErrorAndLeavesNoFolder() {
    List<Path> folders = new ArrayList<>();
    Checker killer =
        checker.withProgress(
            progress -> {
              if (progress.distinctStates() > 0) {
                children()
                    .forEach(
                        child -> {
                          folders.add(folderOf(child));
                          child.destroyForcibly();
                        });
              }
            });

    assertNoVerdict(killer.check(specs.tla(ENDLESS, "SPECIFICATION Spec")), "no verdict");
    assertThat(folders).isNotEmpty().noneMatch(Files::exists);
  }

  @Test
  void aLongRunShowsItsStatesRateAndQueue() {
    List<Progress> seen = new ArrayList<>();
    Checker watching =
        checker.withProgress(
            progress -> {
              if (progress.queuedStates() > 0) {
                seen.add(progress);
                Thread.currentThread().interrupt();
              }
            });

    watching.check(
        specs.tla(
            "VARIABLE s\nSpec == s = <<>> /\\ [][\\E b \\in 0..1 : s' = Append(s, b)]_s",
            "SPECIFICATION Spec"));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(seen)
        .singleElement()
        .asString()
        .matches("M  [\\d,]+ states, [\\d,]+ generated/s, [\\d,]+ queued");
  }

  @Test
  void aTimeLimitEndsEitherTool() {
    Checker limited = checker.withTimeLimit(Duration.ofMillis(300));
    Model pigeons =
        specs.alloy(
            """
        sig Hole {}
        sig Pigeon { hole: Hole, order: set Pigeon }
        run { all disj a, b: Pigeon | a.hole != b.hole and a.^order != b.^order } for exactly 90 Pigeon, exactly 89 Hole
        """);

    assertNoVerdict(limited.check(specs.tla(ENDLESS, "SPECIFICATION Spec")), "time limit of 0.3 s");
    assertNoVerdict(limited.check(pigeons), "time limit of 0.3 s");
    assertThat(children()).isEmpty();
  }

  @Test
  void anInterruptEndsTheChild() {
    Checker impatient = checker.withProgress(progress -> Thread.currentThread().interrupt());

    List<Result> results = impatient.check(specs.tla(ENDLESS, "SPECIFICATION Spec"));

    assertThat(Thread.interrupted()).isTrue();
    assertNoVerdict(results, "Interrupted");
    assertThat(children()).isEmpty();
  }

  @Test
  void fourChecksAtOnceAgreeAndLeaveNothingBehind() throws Exception {
    Model model = specs.tla(Specs.COUNTER, "SPECIFICATION Spec INVARIANT Tiny");
    Set<Path> folders = ConcurrentHashMap.newKeySet();
    Callable<Result> check =
        () ->
            Specs.only(
                checker
                    .withoutCache()
                    .withProgress(
                        progress ->
                            children()
                                .map(TlcProcessTest::folderOf)
                                .filter(Objects::nonNull)
                                .forEach(folders::add))
                    .check(model));
    ExecutorService threads = Executors.newFixedThreadPool(4);

    for (Future<Result> result : threads.invokeAll(Collections.nCopies(4, check))) {
      assertThat(Specs.column(result.get(), "x")).containsExactly("0", "1", "2");
    }

    threads.shutdown();
    assertThat(folders).hasSize(4).noneMatch(Files::exists);
    assertThat(specs.folder().toFile().list()).containsExactlyInAnyOrder("M.tla", "M.cfg");
  }

  @Test
  void aFailureFoundBySeveralWorkersIsReportedAsOneFindsIt() {
    Model model =
        specs.tla(
            """
        VARIABLES x, y
        Spec == x = 0 /\\ y = 0 /\\ [][\\E d \\in 0..9 : x' = x + d /\\ y' = (y * 3 + d) % 101]_<<x, y>>
        Low == x < 150
        """,
            "SPECIFICATION Spec INVARIANT Low");
    List<String> java = TlcProcess.standard().java();

    Result alone =
        Specs.only(checker.withoutCache().withProcess(new TlcProcess(java, 1, 0)).check(model));
    Result shared =
        Specs.only(checker.withoutCache().withProcess(new TlcProcess(java, 4, 0)).check(model));

    assertThat(shared.trace()).hasSize(18).isEqualTo(alone.trace());
    assertThat(shared.generatedStates()).isEqualTo(alone.generatedStates());
  }

  private Checker startedBy(List<String> java) {
    return checker.withProcess(new TlcProcess(java, 1, 0));
  }

  private static Stream<ProcessHandle> children() {
    return ProcessHandle.current().children().filter(child -> folderOf(child) != null);
  }

  /** Returns the private folder of a TLC child, or null for any other process. */
  private static Path folderOf(ProcessHandle child) {
    String option = "-Djava.io.tmpdir=";
    return Arrays.stream(child.info().arguments().orElse(new String[0]))
        .filter(argument -> argument.startsWith(option))
        .map(argument -> Path.of(argument.substring(option.length())).getParent())
        .findAny()
        .orElse(null);
  }

  private static void assertNoVerdict(List<Result> results, String message) {
    Result result = Specs.only(results);
    assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
    assertThat(result.message().orElseThrow()).contains(message);
    assertThat(result.asExpected()).isFalse();
    assertThat(result.badInput()).isFalse();
  }
}
