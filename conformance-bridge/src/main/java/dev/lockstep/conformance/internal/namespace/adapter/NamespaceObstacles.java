package dev.lockstep.conformance.internal.namespace.adapter;

import static dev.lockstep.conformance.internal.device.Permits.unless;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.device.Hazard;
import dev.lockstep.conformance.internal.device.SafetyPolicy;
import dev.lockstep.conformance.internal.handbook.Parts;
import dev.lockstep.conformance.internal.namespace.wire.Commands;
import dev.lockstep.conformance.internal.namespace.wire.Op;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData.Field;
import dev.lockstep.nvme.NvmeEvent;
import java.util.Optional;

/**
 * Why a request must not be sent to a device: it lacks something, or the request could do harm.
 * Harm is judged by the request alone, since a faulty device may carry out what it should refuse.
 *
 * @param state that of the namespace when it was found
 * @param rpmb how the RPMB stood then
 */
record NamespaceObstacles(
    Link link, Layout layout, SafetyPolicy policy, int state, ControlBits.Standing rpmb) {
  Optional<String> of(Value request) {
    String name = request.field("op").asString();
    return link.path()
        .hindrances()
        .to(name)
        .or(
            () ->
                Op.of(request)
                    .map(op -> command(op, request))
                    .orElseGet(
                        () ->
                            switch (name) {
                              case "write-config" -> toSign();
                              case "read-config" ->
                                  rpmb.hasKey()
                                      ? unless(rpmb.bits().isPresent(), "the RPMB cannot be read")
                                      : toSign();
                              default -> event(NamespaceAdapter.eventOf(request));
                            }));
  }

  /** Returns the obstacle to every authenticated write. */
  Optional<String> toSign() {
    return unless(!rpmb.hasKey() || rpmb.ours(), "the device's RPMB key is not known")
        .or(() -> policy.obstacle(Hazard.IRREVERSIBLE));
  }

  private Optional<String> command(Op op, Value request) {
    boolean broadcast = Parts.is(request, "ns", Value.of(0));
    if (!op.isSupportedBy(layout.id())) {
      return Optional.of(
          "the device lacks " + (op == Op.DELETE ? "Namespace Management" : op.title()));
    } else if ((op.erases() || broadcast) && !policy.disposable()) {
      return policy.obstacle(Hazard.SWEEPING);
    } else if (op == Op.SET) {
      return set(request.field("value").asInt(), broadcast);
    } else if (op == Op.FORMAT) {
      return format(request, broadcast);
    }
    Optional<String> unfit = layout.space(request).noIo().filter(why -> op.isIo());
    return op.writes() ? unfit.or(() -> policy.obstacle(Hazard.OVERWRITE)).or(this::frozen) : unfit;
  }

  private Optional<String> set(int value, boolean broadcast) {
    boolean lasts =
        value > Commands.UNTIL_POWER_CYCLE
            || (value == Commands.UNTIL_POWER_CYCLE && !policy.canCyclePower());
    return NamespaceCommandSet.ofState(value).stream()
        .flatMap(hazard -> policy.obstacle(hazard).stream())
        .findFirst()
        .or(this::frozen)
        .or(
            () ->
                unless(
                    !lasts || policy.disposable() || !policy.permits().overwrite(),
                    "it would keep the blocks from being put back"))
        .or(
            () ->
                unless(
                    !broadcast || value < Commands.UNTIL_POWER_CYCLE || layout.others().isEmpty(),
                    "it would also lock namespaces that the models leave out"));
  }

  /** One format must not give another namespace other blocks than the requests were made for. */
  private Optional<String> format(Value request, boolean broadcast) {
    boolean wide =
        broadcast
            || layout
                .id()
                .has(request.field("ses").asInt() == 0 ? Field.FORMATS_ALL : Field.ERASES_ALL);
    return unless(
            !broadcast || !layout.id().has(Field.NO_BROADCAST_FORMAT),
            "the device takes no Format NVM for all namespaces")
        .or(
            () ->
                unless(
                    !wide
                        || layout.spaces().stream()
                                .map(space -> space.data().format())
                                .distinct()
                                .count()
                            == 1,
                    "the namespaces have different formats"));
  }

  /** What a faulty device lets go of in a lasting state, Lockstep could not put back. */
  private Optional<String> frozen() {
    return policy
        .permits()
        .toRiskForGood()
        .filter(why -> state >= Commands.UNTIL_POWER_CYCLE)
        .map(why -> why + ", since the namespace is in a state that cannot be entered again");
  }

  private Optional<String> event(NvmeEvent event) {
    boolean losesBits = rpmb.bits().orElse(0) != 0 || rpmb.relocks();
    return unless(
            link.device().events().contains(event),
            "the device offers no " + EventNames.of(event) + " event")
        .or(
            () ->
                unless(
                    event != NvmeEvent.POWER_CYCLE || policy.canCyclePower(),
                    state == Commands.UNTIL_POWER_CYCLE
                        ? "it would end the protection that the namespace has"
                        : "it needs a higher --max-power-cycles"))
        .or(
            () ->
                policy
                    .permits()
                    .toRiskForGood()
                    .filter(why -> losesBits)
                    .map(
                        why ->
                            why + ", since it may clear bits in the RPMB that only its key sets"));
  }
}
