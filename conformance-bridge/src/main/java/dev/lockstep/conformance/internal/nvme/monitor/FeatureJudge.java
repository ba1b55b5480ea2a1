package dev.lockstep.conformance.internal.nvme.monitor;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.internal.nvme.wire.LockFields;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.nvme.Completion;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Judges Set Features and Get Features 85h. */
record FeatureJudge(LockBelief locks, Limits limits) {
  private static final String UNSUPPORTED =
      "WP-12 and WP-13 bind only a controller whose ONCS shows Save and Select, which was not seen";

  /**
   * Returns the requests that a Set Features may be.
   *
   * @param saveSeen false for a record that does not show the Save bit
   */
  static List<Value> requests(Decoded.SetLocks set, boolean saveSeen) {
    return saveSeen
        ? List.of(request(set, set.save()))
        : List.of(request(set, false), request(set, true));
  }

  Judgement set(Decoded.SetLocks set, boolean saveSeen, Completion answer, Ruling.Said said) {
    List<Value> requests = requests(set, saveSeen);
    Ruling ruling = Ruling.onStatus("status", answer);
    if (set.save() && isExcused(requests, request(set, false), answer, ruling)) {
      return said.outside(UNSUPPORTED);
    }
    Set<LockBelief.State> before = locks.states();
    boolean maybeSave = !saveSeen && answer.status() == NvmeStatus.INVALID_FIELD;
    if (maybeSave && LockBelief.after(before, requests, ruling.again()).isEmpty()) {
      return said.outside(
          "the log hides its Save bit, which a controller may call an invalid field");
    }
    List<String> suspects = locks.step(requests, ruling, locks.suspects().ofAction());
    if (maybeSave) {
      locks.add(before);
    }
    locks.suspects().add(ruling.rules());
    return ruling.judgement(said, suspects, NvmePhrases::response);
  }

  Judgement get(Decoded.GetLocks get, Completion answer, Ruling.Said said) {
    String status = NvmeStatus.code(answer.status());
    Value observed =
        answer.succeeded()
            ? Records.of("status", status, "value", answer.dw0())
            : Records.of("status", status);
    Ruling ruling = new Ruling(observed::equals);
    List<Value> requests = List.of(request(get.select()));
    if (get.select() != 0 && isExcused(requests, request(0), answer, ruling)) {
      return said.outside(UNSUPPORTED);
    }
    List<String> suspects = locks.step(requests, ruling, locks.suspects().rules());
    if (get.select() == 0) {
      locks.suspects().shown();
    }
    return ruling.judgement(
        said,
        suspects,
        response ->
            response.has("value")
                ? NvmePhrases.locks(response.field("value").asInt(), get.select())
                : NvmePhrases.response(response));
  }

  /**
   * Returns whether the answer is that of a controller without Save and Select, which may ignore
   * the field or call it invalid. If so, the belief is widened to cover that.
   */
  private boolean isExcused(List<Value> asked, Value plain, Completion answer, Ruling ruling) {
    if (limits.saveAndSelect() == Limits.Known.YES) {
      return false;
    }
    Set<LockBelief.State> ignoring =
        LockBelief.after(locks.states(), List.of(plain), ruling.again());
    Set<LockBelief.State> obeying = LockBelief.after(locks.states(), asked, ruling.again());
    boolean excused =
        limits.saveAndSelect() == Limits.Known.NO
            || answer.status() == NvmeStatus.INVALID_FIELD
            || !obeying.containsAll(ignoring);
    if (excused) {
      locks.add(ignoring);
    }
    return excused;
  }

  private static Value request(Decoded.SetLocks set, boolean save) {
    return Value.record(
        Map.of(
            "op", Value.of("set"),
            "port", Value.of(0),
            "bp0", Value.of(set.field(0)),
            "bp1", Value.of(set.field(1)),
            "save", Value.of(save),
            "reserved", Value.of(set.cdw11() >>> LockFields.FIRST_RESERVED_BIT != 0)));
  }

  private static Value request(int select) {
    return Records.of("op", "get", "port", 0, "select", select);
  }
}
