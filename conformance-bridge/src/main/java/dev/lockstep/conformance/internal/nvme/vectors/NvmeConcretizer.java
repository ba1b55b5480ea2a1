package dev.lockstep.conformance.internal.nvme.vectors;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Dice;
import dev.lockstep.conformance.internal.nvme.adapter.Abilities;
import dev.lockstep.conformance.internal.nvme.adapter.Images;
import dev.lockstep.conformance.internal.nvme.adapter.PartitionCommands;
import dev.lockstep.conformance.internal.nvme.adapter.RpmbCommands;
import dev.lockstep.conformance.internal.nvme.adapter.Wire;
import dev.lockstep.conformance.internal.nvme.wire.BootInfo;
import dev.lockstep.conformance.internal.subsystem.vectors.NvmeMatches;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.Concretizer;
import dev.lockstep.conformance.internal.vectors.ExpectedExchange;
import dev.lockstep.conformance.internal.vectors.Match;
import dev.lockstep.conformance.internal.vectors.Need;
import dev.lockstep.nvme.NvmeDevice;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The bytes behind the responses of the NVMe specifications. */
public final class NvmeConcretizer implements Concretizer {
  private final NvmeNeeds needs;
  private final PartitionConcretizer partitions;
  private final RpmbConcretizer rpmb;
  private int holdingPort;

  /** Identifies a device, whose binding has this seed. */
  public NvmeConcretizer(Supplier<? extends NvmeDevice> devices, long seed) {
    Wire wire = new Wire(devices);
    Abilities abilities = Abilities.of(wire);
    Dice dice = new Dice(seed);
    needs = new NvmeNeeds(abilities);
    partitions =
        new PartitionConcretizer(
            new PartitionCommands(wire, abilities, dice),
            new Images(abilities.size(), seed),
            abilities.size());
    rpmb = new RpmbConcretizer(new RpmbCommands(wire, dice));
  }

  @Override
  public Need profile() {
    return needs.profile();
  }

  @Override
  public void restart() {
    rpmb.restart();
  }

  @Override
  public List<ExpectedExchange> spell(Value request, List<Call> calls, Value response) {
    Call last = calls.get(calls.size() - 1);
    if (RpmbConcretizer.isRpmb(last)) {
      return rpmb.spell(request, calls, response);
    }
    if (response.has("download")) {
      return partitions.download(request, calls, response);
    }
    if (response.has("data")) {
      return partitions.read(calls, response);
    }
    if (response.has("brs")) {
      return calls.stream()
          .map(call -> ExpectedExchange.of(call.send(), single(response)))
          .toList();
    }
    if (calls.size() > 1) {
      throw new IllegalArgumentException("No bytes stand for " + response + " to " + request);
    }
    ObjectNode send = last.send();
    ObjectNode match = single(response);
    if (send.has("hold")) {
      holdingPort = last.number("port");
      match.put("held", match.has("held"));
    } else if (send.has("name") && response.has("status")) {
      send = Call.request("event", holdingPort).setAll(send);
    }
    return List.of(ExpectedExchange.of(send, match));
  }

  @Override
  public List<Need> needs(Value request, List<Call> calls) {
    return calls.stream().flatMap(call -> needs.of(call).stream()).toList();
  }

  @Override
  public boolean mayHide(Value one, Value other) {
    return one.has("data") && other.has("data") && PartitionConcretizer.mayHide(one, other);
  }

  /** The models without authentication leave out the key and the counter. */
  @Override
  public boolean leavesTraces(List<Call> calls) {
    return calls.stream().anyMatch(RpmbConcretizer::isRpmb);
  }

  @Override
  public Map<String, byte[]> blobs() {
    return partitions.blobs();
  }

  private static ObjectNode single(Value response) {
    ObjectNode match = Match.object();
    ((Value.Rec) response).fields().forEach((name, value) -> match.setAll(field(name, value)));
    return match;
  }

  private static ObjectNode field(String name, Value value) {
    return switch (name) {
      case "done" -> Match.object();
      case "status" -> NvmeMatches.status(value);
      case "value" -> Match.field("dw0", Match.number(value.asInt()));
      case "active" ->
          Match.field(
              "value",
              Match.bits(value.asInt() << BootInfo.ACTIVE_SHIFT, 1 << BootInfo.ACTIVE_SHIFT));
      case "brs" ->
          Match.field(
              "bpinfo", Match.bits(value.asInt() << BootInfo.BRS_SHIFT, 3 << BootInfo.BRS_SHIFT));
      case "moved" -> Match.field("data", value.asBool() ? Match.least(1) : Match.length(0));
      default -> throw new IllegalArgumentException("No bytes stand for the field " + name);
    };
  }
}
