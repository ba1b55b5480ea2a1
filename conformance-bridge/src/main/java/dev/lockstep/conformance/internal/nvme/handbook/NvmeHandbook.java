package dev.lockstep.conformance.internal.nvme.handbook;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.handbook.Handbook;
import dev.lockstep.conformance.internal.handbook.Parts;
import dev.lockstep.conformance.internal.handbook.View;
import dev.lockstep.conformance.internal.nvme.adapter.NvmeAdapter;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatusCodes;
import dev.lockstep.conformance.tools.results.StatusCode;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** How the NVMe models are explained and drawn. */
public final class NvmeHandbook implements Handbook {
  private static final int LAST_STATE = 3;

  @Override
  public List<String> models() {
    return List.of(
        "nvme/protection-features",
        "nvme/commit-features",
        "nvme/download-features",
        "nvme/interrupt-features",
        "nvme/protection-both",
        "nvme/protection-multi-domain",
        "nvme/protection-rpmb",
        "nvme/authentication-rpmb",
        "nvme/sharing-shared");
  }

  @Override
  public List<String> models(StatusCode status) {
    return status.kind().equals(NvmeStatusCodes.RPMB)
        ? List.of("nvme/protection-both", "nvme/protection-rpmb", "nvme/authentication-rpmb")
        : models();
  }

  @Override
  public Optional<String> hostModel() {
    return Optional.of("nvme/host-features");
  }

  @Override
  public List<Chapter> chapters() {
    List<String> key = List.of("rpmb program-key --key=K1");
    String bounds =
        "Rarer cases, such as an image in pieces, a paused commit or a damaged partition, are each modelled on their own.";
    return List.of(
        chapter(
            "features",
            "Protection through Set Features",
            bounds,
            List.of(),
            "everyday",
            "commit",
            "interrupt",
            "download",
            "protection"),
        chapter(
            "rpmb",
            "Protection through RPMB",
            bounds,
            key,
            "everyday",
            "commit",
            "interrupt",
            "protection"),
        chapter(
            "both",
            "Protection with both mechanisms",
            bounds,
            key,
            "everyday",
            "commit",
            "interrupt",
            "protection"),
        chapter("multi-domain", "Two controllers in two domains", "", List.of(), "protection"),
        new Chapter(
            "nvme-key",
            "The RPMB key, MAC and counter",
            List.of("nvme/authentication-rpmb"),
            "They have only the first few values of the counter, and a write needs a key to be programmed.",
            "nvme --profile rpmb",
            List.of()));
  }

  @Override
  public Optional<String> title() {
    return Optional.of("NVMe Boot Partitions");
  }

  /** Where the update is spelt out, a download with its commit is no single step. */
  @Override
  public boolean offers(Chapter chapter, Value request) {
    String op = request.field("op").asString();
    return !op.matches("read-absent-log|read-past-end")
        && (chapter.models().size() == 1 || !op.matches("write|read"));
  }

  @Override
  public String statement(Value request) {
    return NvmeStatements.of(request);
  }

  @Override
  public String fact(String relation, List<String> atoms) {
    String name = relation.substring(relation.indexOf('.') + 1);
    List<String> words =
        atoms.stream().map(atom -> atom.replaceAll("(?<=[a-z])(?=[A-Z\\d])", " ")).toList();
    return switch (name) {
      case "enforces" -> "%s holds %s %s".formatted(words.get(0), words.get(1), words.get(2));
      case "Cycled" -> words.get(0) + " is about to lose its power";
      case "UnderRpmb" -> "RPMB now protects " + words.get(0);
      default -> Handbook.super.fact(relation, atoms);
    };
  }

  private static Chapter chapter(
      String profile, String title, String bounds, List<String> preamble, String... concerns) {
    return new Chapter(
        "nvme-" + profile,
        title,
        Stream.of(concerns).map(concern -> "nvme/" + concern + "-" + profile).toList(),
        bounds,
        "nvme --profile " + profile,
        preamble);
  }

  @Override
  public List<View> views() {
    return NvmeViews.all();
  }

  @Override
  public Adapter words(String model) {
    Profile profile = model.matches(".*(shared|multi-domain)") ? Profile.SHARED : Profile.BOTH;
    return new NvmeAdapter(ReferenceSubsystem.builder(profile)::build, 0, Permits.ALL);
  }

  @Override
  public Map<String, String> words(Map<String, Value> state) {
    return NvmeStateWords.of(state);
  }

  @Override
  public List<StatusCode> statuses(String text) {
    return NvmeStatusCodes.result(text)
        .map(List::of)
        .orElseGet(() -> NvmeStatusCodes.readings(text));
  }

  @Override
  public Optional<StatusCode> statusNamed(String name) {
    return NvmeStatusCodes.named(name);
  }

  @Override
  public String spellings(StatusCode status) {
    return NvmeStatusCodes.spellings(status);
  }

  /** A download that is answered together with a commit is not what the step is about. */
  @Override
  public boolean isAbout(Value response, String field) {
    return !field.equals("download") || !response.has("status");
  }

  @Override
  public boolean isRefusal(Value response) {
    return response.has("brs")
        ? !response.has("status")
        : Stream.of("status", "result", "download")
            .filter(response::has)
            .anyMatch(field -> !response.field(field).asString().matches("0/00|00|held"));
  }

  @Override
  public boolean isPlain(Value request) {
    if (Parts.anyFlag(request, "save", "reserved", "altered")
        || request.has("via")
        || Parts.number(request, "select") > 0) {
      return false;
    }
    int bp0 = Parts.number(request, "bp0");
    int bp1 = Parts.number(request, "bp1");
    if (request.has("bp0")) {
      return Math.max(bp0, bp1) <= LAST_STATE && bp0 + bp1 > 0 && (bp0 * bp1 == 0 || bp0 == bp1);
    }
    return (!request.has("action") || Parts.number(request, "action") >= 6)
        && (!request.has("key") || request.field("key").asString().equals("K1"));
  }

  @Override
  public int clutter(Value step) {
    Value request = step.field("request");
    return (request.has("via") ? 1 : 0)
        + 3
            * (int)
                Stream.of("bp0", "bp1").filter(field -> Parts.number(request, field) > 0).count()
        + (Parts.anyText(step, text -> text.contains("error")) ? 12 : 0)
        + (isOp(step, "subsystem-reset") ? 1 : 0);
  }

  @Override
  public boolean showsState(Value response) {
    return Stream.of("value", "data", "active", "block").anyMatch(response::has);
  }

  @Override
  public Optional<BiPredicate<Value, Value>> focus(String rule) {
    Predicate<Value> test =
        switch (rule) {
          case "WP-2", "WP-3", "WP-16", "RP-9", "UP-5" -> step -> Parts.anyFlag(step, "moved");
          case "RP-1" -> step -> Parts.of(step).anyMatch(part -> Parts.anyFlag(part, "enable"));
          case "UP-1" -> step -> isOp(step, "read-register");
          case "UP-6" ->
              step ->
                  Parts.number(step.field("request"), "action") == 6
                      && Parts.is(step.field("response"), "status", Value.of("0/00"));
          case "UP-7" -> step -> isOp(step, "power-cycle");
          case "UP-8" -> step -> step.field("response").has("data");
          case "UP-10" -> step -> Parts.number(step.field("request"), "action") == 4;
          case "UP-11" ->
              step ->
                  step.field("response").has("data")
                      && Parts.number(step.field("request"), "bp") == 1;
          case "OPEN-9" -> step -> isOp(step, "commit");
          default -> null;
        };
    return Optional.ofNullable(test).map(wanted -> (step, state) -> wanted.test(step));
  }

  private static boolean isOp(Value step, String op) {
    return Parts.is(step.field("request"), "op", Value.of(op));
  }
}
