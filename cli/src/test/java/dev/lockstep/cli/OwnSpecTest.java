package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that take a specification of the user's own, and need no code. */
@Tag("thorough")
class OwnSpecTest {
  private static final Path SLOTS = Path.of("../examples/python/Slots.tla");
  private static final Path TAU =
      Path.of("../conformance-bridge/src/test/resources/replay/Tau.tla");
  private static final String WRITE = "{\"request\":{\"op\":\"write\"},\"response\":\"done\"}\n";

  @TempDir Path folder;

  private static String get(boolean dirty) {
    return "{\"request\":{\"op\":\"get\"},\"response\":" + dirty + "}\n";
  }

  private Invocation audit(Path spec, String log) throws IOException {
    return Invocation.of("audit", Files.writeString(folder.resolve("log"), log), "--spec", spec);
  }

  /** Writes an edited copy of a specification, with its configuration. */
  private Path draft(Path spec, String from, String to) throws IOException {
    String config = spec.getFileName().toString().replace(".tla", ".cfg");
    Files.writeString(folder.resolve(config), Files.readString(spec.resolveSibling(config)));
    assertThat(Files.readString(spec)).contains(from);
    return Files.writeString(
        folder.resolve(spec.getFileName()), Files.readString(spec).replace(from, to));
  }

  @Test
  void aLogIsJudgedUpToTheFirstLineThatNothingExplains() throws IOException {
    Invocation wrong =
        audit(TAU, WRITE + get(true) + get(false) + get(true) + "what follows is not read");

    assertThat(audit(TAU, WRITE + get(true) + get(false) + WRITE + get(false)).code()).isZero();
    assertThat(wrong.code()).isEqualTo(1);
    assertThat(wrong.out()).contains("MISMATCH  line 4", "allowed   FALSE", "observed  TRUE");
    assertThat(audit(TAU, WRITE + "{\"event\":\"factory-reset\"}\n" + get(true)).out())
        .contains("MISMATCH  line 3");
    assertThat(audit(TAU, WRITE.replace("write", "erase")).out())
        .contains("MISMATCH  line 1", "the requests here are");
  }

  @Test
  void aLogMayGoBeyondAConstraint() throws IOException {
    String put = "{\"request\":{\"op\":\"put\"},\"response\":\"ok\"}\n";
    Path spec = TAU.resolveSibling("Bounded.tla");

    assertThat(
            audit(spec, put.repeat(500) + "{\"request\":{\"op\":\"get\"},\"response\":500}\n")
                .code())
        .isZero();
    assertThat(
            audit(spec, put.repeat(500) + "{\"request\":{\"op\":\"get\"},\"response\":499}\n")
                .code())
        .isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "3|# nothing|no step",
        "2|nonsense|line 1: it is not one JSON object",
        "2|{\"request\":{\"action\":\"Lock\",\"args\":[\"a\"]}}|line 1: expected",
        "2|{\"request\":{\"action\":\"Lok\"},\"response\":{\"refused\":true}}|one of the names",
        "2|{\"request\":{\"action\":\"PowerCycle\"},\"response\":{\"state\":{\"x\":1}}}|no variable",
        "2|{\"states\":[{\"active\":\"a\"},|not valid JSON"
      })
  void aBadLogIsNoPass(int code, String log, String cause) throws IOException {
    Invocation run = audit(SLOTS, log + "\n");

    assertThat(run.code()).as("%s", run).isEqualTo(code);
    assertThat(run.out() + run.err()).contains(cause);
  }

  @Test
  void aTraceOfStatesIsJudged() throws IOException {
    Path careless = draft(SLOTS, "s \\notin locked /\\ ", "");
    Path traces = folder.resolve("traces");
    assertThat(Invocation.of("check", careless, "--itf", traces).code()).isEqualTo(1);
    Path trace = traces.resolve("Slots.itf.json");
    Invocation wrong = Invocation.of("audit", trace, "--spec", SLOTS);

    assertThat(Invocation.of("audit", trace, "--spec", careless).code()).isZero();
    assertThat(wrong.code()).isEqualTo(1);
    assertThat(wrong.out())
        .contains("The next state", "allowed   PowerCycle: locked = {}", "observed  holds.");
  }

  @Test
  void draftsDifferByAShortestTraceEachWay() throws IOException {
    Path other =
        draft(
            SLOTS, "s \\notin locked /\\ s # active", "s \\notin locked /\\ holds[s] = \"empty\"");
    Invocation run = Invocation.of("diff", SLOTS, other, "--format", "json");

    assertThat(run.code()).isEqualTo(1);
    assertThat(run.json().get("onlyOld").get("trace").findValuesAsText("action"))
        .containsExactly("Download", "Commit", "Download", "Commit");
    assertThat(run.json().get("onlyNew").get("trace").findValuesAsText("action"))
        .containsExactly("Download", "Commit");
  }

  @Test
  void draftsAgreeByTheirTracesAndOnlyIfTheSearchEnds() throws IOException {
    Path reworded = draft(SLOTS, "locked \\cup {s}", "{s} \\cup locked");
    Invocation noFlush =
        Invocation.of(
            "diff", TAU, draft(TAU, "dirty /\\ dirty' = FALSE", "FALSE /\\ dirty' = FALSE"));

    assertThat(Invocation.of("diff", SLOTS, reworded).out()).contains("The drafts agree");
    assertThat(Invocation.of("diff", SLOTS, reworded, "--max-states", 20).code()).isEqualTo(3);
    assertThat(noFlush.out())
        .contains("Only OLD", "NEW has  TRUE", "OLD allows every trace of NEW")
        .doesNotContain("Only NEW");
    assertThat(Invocation.of("diff", SLOTS, TAU).code()).isEqualTo(2);
  }

  @Test
  void aScriptStepsThroughIt() {
    assertThat(
            Invocation.of(
                    "run",
                    "--spec",
                    TAU,
                    "-c",
                    "write; get; expect TRUE; op=get @2; expect FALSE; expect rule R-1")
                .code())
        .isZero();
    assertThat(Invocation.of("run", SLOTS, "-c", "Download(v1); expect staged v2").code())
        .isEqualTo(1);
    assertThat(Invocation.of("run", SLOTS, "-c", "Downlod v1").err())
        .contains("the nearest is Download");
  }

  @Test
  void whatIsExportedPassesTheAudit() throws IOException {
    assertThat(Invocation.of("export", "--spec", SLOTS, "--out", folder, "--walks", 0).code())
        .isZero();
    Invocation vectors =
        Invocation.of(
            "audit",
            folder.resolve("vectors/Slots-quick.jsonl"),
            "--spec",
            SLOTS,
            "--format",
            "json");

    assertThat(vectors.code()).isZero();
    assertThat(vectors.out()).contains("\"untested\" : [ ]");
    assertThat(
            Invocation.of(
                    "audit",
                    folder.resolve("traces/Slots-quick/Slots-0001.itf.json"),
                    "--spec",
                    SLOTS)
                .code())
        .isZero();
    assertThat(
            new ObjectMapper()
                .readTree(folder.resolve("traces/Slots-quick/Slots-0001.itf.json").toFile())
                .get("states"))
        .allMatch(state -> state.at("/#meta/index").isInt());
    assertThat(folder.resolve("diagrams/Slots-locked.svg")).content().contains("PowerCycle");
  }

  @Test
  void aFaultySpecificationIsRefusedBeforeAnyProgramStarts() throws IOException {
    Invocation unparsable =
        Invocation.of("conform", draft(SLOTS, "Lock(s) ==", "Lock(s) ="), "--", "no-such-program");
    Invocation nameless =
        Invocation.of(
            "conform", draft(SLOTS, "\\/ PowerCycle", "\\/ vars' = vars"), "--", "no-such-program");
    Path sound = draft(SLOTS, "Lock", "Lock");
    Files.writeString(folder.resolve("rules.json"), "{\"rules\":[{\"id\":\"Lock\"}]}");
    Invocation wordless = Invocation.of("conform", sound, "--", "no-such-program");

    assertThat(List.of(unparsable, nameless, wordless)).allMatch(run -> run.code() == 2);
    assertThat(unparsable.err()).contains("Slots.tla:", "syntax error");
    assertThat(nameless.err()).contains("Slots.tla:33", "cannot be split into actions");
    assertThat(wordless.err()).contains("rules.json", "needs an \"id\" and a \"text\"");
    assertThat(Invocation.of("conform", SLOTS).err()).contains("name the program");
  }

  @Test
  void anEditedCopyStandsInForTheBundledSpecifications() throws Exception {
    Path copy = folder.resolve("specs");
    try (Stream<Path> tree = Files.walk(Path.of("../specs"))) {
      for (Path file : tree.filter(each -> !each.toString().contains("target")).toList()) {
        Files.copy(file, copy.resolve(Path.of("../specs").relativize(file).toString()));
      }
    }
    Path rules = copy.resolve("rules.json");
    Files.writeString(
        rules, Files.readString(rules).replace("must survive a reset", "must outlast a reset"));

    // The copy stands in throughout a JVM, so each command has its own.
    Invocation explained =
        Programs.run(
            folder, Map.of(), "", Programs.lockstep("explain", "outlast", "--specs", copy));
    Invocation missing =
        Programs.run(folder, Map.of(), "", Programs.lockstep("--specs", folder, "explain"));

    Path actions = copy.resolve("nvme/Protection.tla");
    Files.writeString(
        actions, Files.readString(actions).replace("lock' = ResetLock", "lock' = PowerOnLock"));
    Invocation broken =
        Programs.run(
            folder, Map.of(), "", Programs.lockstep("run", "nvme", "--specs", copy, "-c", "reset"));

    assertThat(broken.err()).contains("action-property-violated");
    assertThat(explained.out()).contains("WP-8", "must outlast a reset");
    assertThat(missing.code()).isEqualTo(2);
    assertThat(missing.err()).contains("models.json");
  }
}
