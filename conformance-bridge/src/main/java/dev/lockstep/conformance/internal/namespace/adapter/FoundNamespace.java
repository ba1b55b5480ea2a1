package dev.lockstep.conformance.internal.namespace.adapter;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Found;
import dev.lockstep.conformance.internal.adapter.Terms;
import dev.lockstep.conformance.internal.device.Attempts;
import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.CommandPath;
import dev.lockstep.conformance.internal.device.Difference;
import dev.lockstep.conformance.internal.device.Hazard;
import dev.lockstep.conformance.internal.device.Restorable;
import dev.lockstep.conformance.internal.device.SafetyPolicy;
import dev.lockstep.conformance.internal.device.SnapshotFields;
import dev.lockstep.conformance.internal.namespace.wire.Commands;
import dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData.Field;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A namespace of a device with no factory reset. It remembers how that was found, and does as a
 * host would to bring it near the models' initial state, or back. No answer is judged here.
 */
final class FoundNamespace implements Found, Restorable {
  private final Link link;
  private final Layout layout;
  private final Space space;
  private final SafetyPolicy policy;
  private final ControlBits controls;
  private int foundState;
  private ControlBits.Standing foundRpmb;
  private Optional<byte[]> copy = Optional.empty();

  // Where the last restart has led or, before one, where it should.
  private int state;
  private OptionalInt bits;

  /** Looks at the RPMB, but does not read the blocks yet. */
  FoundNamespace(
      Link link, Layout layout, SafetyPolicy policy, ControlBits controls, int foundState) {
    this.link = link;
    this.layout = layout;
    this.space = layout.spaces().get(0);
    this.policy = policy;
    this.controls = controls;
    this.foundState = foundState;
    foundRpmb = rpmb();
    state = foundState == Commands.PROTECTED ? Commands.WRITABLE : foundState;
    bits = foundRpmb.bits();
  }

  /**
   * Asks for a namespace's state.
   *
   * @throws IllegalStateException if it gives none, so that it could not be put back
   */
  static int state(Link link, int nsid) {
    Completion answer = link.insist(0, Commands.get(nsid, 0));
    if (!answer.succeeded() || Integer.compareUnsigned(answer.dw0(), Commands.PERMANENT) > 0) {
      throw new IllegalStateException(
          "Get Features 84h must give the namespace's state, not " + answer);
    }
    return answer.dw0();
  }

  ControlBits.Standing foundRpmb() {
    return foundRpmb;
  }

  @Override
  public CommandPath path() {
    return link.path();
  }

  @Override
  public Map<String, String> identity() {
    Map<String, String> identity = new HashMap<>(Layout.controller(link, 0).identity());
    if (layout.ports() > 1 && !Layout.controller(link, 1).identity().equals(identity)) {
      throw new IllegalStateException(
          "port 1 has another identity than port 0, so it is another drive");
    }
    Space now = Space.of(link, space.nsid(), layout.maxTransfer());
    identity.put(Terms.NAMESPACE, Integer.toUnsignedString(now.nsid()));
    identity.put("namespace identifiers", now.data().identifiers());
    identity.put(
        "namespace size", now.data().blocks() + " blocks of " + now.data().blockSize() + " bytes");
    identity.put("window", now.window().toString());
    return Map.copyOf(identity);
  }

  @Override
  public Charge chargeToPutBack() {
    return Charge.NONE.with(Resource.POWER_CYCLES, policy.canCyclePower() ? 1 : 0);
  }

  /** What may be overwritten is read twice, since a wrong copy would be written back. */
  @Override
  public void survey(Consumer<ObjectNode> keeper) {
    if (policy.permits().overwrite() && space.noIo().isEmpty()) {
      copy = contents();
      if (copy.isEmpty() || differs()) {
        throw new IllegalStateException(
            space.window()
                + " cannot be read twice alike, so no copy can be trusted, and nothing was changed");
      }
    }
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("state", foundState)
            .put("hasKey", foundRpmb.hasKey());
    foundRpmb.bits().ifPresent(found -> json.put("controls", found));
    copy.ifPresent(blocks -> json.put("blocks", SnapshotFields.base64(blocks)));
    keeper.accept(json);
    copy.ifPresent(blocks -> link.unfence(space.nsid(), space.window()));
  }

  @Override
  public void recall(JsonNode json) {
    foundState = json.path("state").asInt(-1);
    copy = Optional.ofNullable(json.get("blocks")).map(SnapshotFields::bytes);
    if (foundState < 0
        || foundState > Commands.PERMANENT
        || copy.filter(blocks -> blocks.length != space.bytes(space.window())).isPresent()) {
      throw new IllegalArgumentException("the snapshot does not describe a namespace");
    }
    foundRpmb =
        new ControlBits.Standing(
            json.path("hasKey").asBoolean(),
            false,
            json.has("controls")
                ? OptionalInt.of(json.get("controls").asInt() & 3)
                : OptionalInt.empty(),
            false);
    copy.ifPresent(blocks -> link.unfence(space.nsid(), space.window()));
  }

  @Override
  public void regain() {
    link.device().regain();
  }

  @Override
  public boolean mayStartIn(Map<String, Value> candidate, Map<String, Value> initial) {
    Value all = Value.record(candidate);
    return all.field("state").apply(Value.of(1)).asInt() == state
        && (bits.isEmpty() || Answers.bits(all.field("allowed")) == bits.getAsInt())
        && Stream.of("data", "cached").allMatch(name -> all.field(name).equals(initial.get(name)));
  }

  /** Brings the namespace as near to the initial state as is allowed, and reads where that is. */
  void restart() {
    state = release();
    bits = setBits(0).bits();
  }

  @Override
  public List<Difference> restore() {
    int now = state(link, space.nsid());
    if (now != foundState || differs()) {
      now = release();
    }
    if (differs()) {
      AdminCommand write = space.write(space.window(), copy.orElseThrow());
      link.io(0, NamespaceVariant.FUA.applyTo(write));
    }
    if (copy.isPresent()) {
      link.io(0, Commands.flush(space.nsid()));
    }
    if (now < Commands.UNTIL_POWER_CYCLE && now != foundState && foundState < Commands.PERMANENT) {
      link.insist(0, Commands.set(space.nsid(), foundState, false));
    }
    return differences(setBits(foundRpmb.bits().orElse(0)));
  }

  private List<Difference> differences(ControlBits.Standing rpmb) {
    List<Difference> left = new ArrayList<>();
    if (differs()) {
      left.add(Difference.mendable("other data is in " + space.window() + "."));
    }
    int now = state(link, space.nsid());
    String text = "the namespace is in " + NamespaceWords.state(now);
    if (now != foundState && now == Commands.UNTIL_POWER_CYCLE && !policy.canCyclePower()) {
      left.add(
          new Difference(text + ", so cycle its power first.", !policy.permits().irreversible()));
    } else if (now != foundState) {
      left.add(
          new Difference(
              text + ".",
              Math.max(now, foundState) < Commands.PERMANENT || !policy.permits().irreversible()));
    }
    if (rpmb.hasKey() && !foundRpmb.hasKey()) {
      left.add(
          Difference.lasting(
              "the RPMB key is now " + (rpmb.ours() ? controls.key() : "not known") + "."));
    }
    if (foundRpmb.bits().isPresent() && !rpmb.bits().equals(foundRpmb.bits())) {
      left.add(new Difference("the RPMB has other control bits.", rpmb.ours()));
    }
    return left;
  }

  /** Ends what protection can be ended, and returns the state. */
  private int release() {
    int now = state(link, space.nsid());
    if (now == Commands.UNTIL_POWER_CYCLE
        && foundState != now
        && link.device().events().contains(NvmeEvent.POWER_CYCLE)) {
      link.event(0, NvmeEvent.POWER_CYCLE);
    } else if (now == Commands.PROTECTED) {
      link.insist(0, Commands.set(space.nsid(), Commands.WRITABLE, false));
    } else {
      return now;
    }
    return state(link, space.nsid());
  }

  /** Sets the control bits if the key is at hand, and returns how the RPMB then stands. */
  private ControlBits.Standing setBits(int wanted) {
    ControlBits.Standing now = rpmb();
    if (!now.ours()
        || now.bits().equals(OptionalInt.of(wanted))
        || policy.obstacle(Hazard.IRREVERSIBLE).isPresent()) {
      return now;
    }
    controls.write(wanted, OptionalInt.empty(), false);
    return rpmb();
  }

  private ControlBits.Standing rpmb() {
    return layout.id().has(Field.RPMB_UNITS) || layout.models().optional() != 0
        ? controls.look()
        : ControlBits.Standing.NEW;
  }

  private boolean differs() {
    return copy.isPresent() && !Arrays.equals(copy.get(), contents().orElse(null));
  }

  private Optional<byte[]> contents() {
    AdminCommand read = space.read(space.window());
    Completion answer = Attempts.until(Completion::succeeded, () -> link.io(0, read));
    return Optional.of(answer.data())
        .filter(data -> answer.succeeded() && data.length == read.length());
  }
}
