package dev.lockstep.conformance.internal.namespace.vectors;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.device.CommandPath;
import dev.lockstep.conformance.internal.handbook.Parts;
import dev.lockstep.conformance.internal.namespace.adapter.Answers;
import dev.lockstep.conformance.internal.namespace.adapter.Layout;
import dev.lockstep.conformance.internal.namespace.adapter.Link;
import dev.lockstep.conformance.internal.namespace.adapter.Space;
import dev.lockstep.conformance.internal.namespace.wire.Commands;
import dev.lockstep.conformance.internal.namespace.wire.NamespaceData;
import dev.lockstep.conformance.internal.namespace.wire.Op;
import dev.lockstep.conformance.internal.subsystem.transport.TappedSubsystem;
import dev.lockstep.conformance.internal.subsystem.vectors.NvmeMatches;
import dev.lockstep.conformance.internal.subsystem.vectors.RpmbMatches;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.Frame;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData.Field;
import dev.lockstep.conformance.internal.vectors.Bytes;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.Concretizer;
import dev.lockstep.conformance.internal.vectors.ExpectedExchange;
import dev.lockstep.conformance.internal.vectors.Match;
import dev.lockstep.conformance.internal.vectors.Need;
import dev.lockstep.nvme.NvmeDevice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The bytes behind the responses of the namespace specification. */
public final class NamespaceConcretizer implements Concretizer {
  private final Layout layout;

  /** Identifies a device. */
  public NamespaceConcretizer(Supplier<? extends NvmeDevice> devices) {
    layout = Layout.of(new Link(devices, CommandPath.open()), OptionalInt.empty());
  }

  @Override
  public Need profile() {
    List<ExpectedExchange> checks = new ArrayList<>();
    checks.add(ExpectedExchange.hello(Match.object().put("io", true)));
    checks.add(
        NvmeMatches.identify(
            alike(
                Field.NAMESPACE_PROTECTION,
                Field.UNTIL_POWER_CYCLE,
                Field.PERMANENT,
                Field.MULTI_DOMAIN)));
    checks.add(listed(0));
    for (Space space : layout.spaces()) {
      NamespaceData data = space.data();
      checks.add(
          answers(
              TappedSubsystem.request(0, Commands.identify(Commands.CNS_NAMESPACE, space.nsid())),
              Match.all(
                  same(data, NamespaceData.FLBAS, 1),
                  same(data, NamespaceData.DPS, 1),
                  same(data, data.formatOffset(), 3))));
      checks.add(
          ExpectedExchange.of(
              TappedSubsystem.request("io", 0, space.read(space.window())), Match.status(0)));
    }
    String names =
        layout.active().stream()
            .map(Integer::toUnsignedString)
            .collect(Collectors.joining(" and "));
    return new Need(
        "profile "
            + layout.models().profile()
            + ", with the namespaces "
            + names
            + " in the same format",
        List.of(checks));
  }

  @Override
  public List<ExpectedExchange> spell(Value request, List<Call> calls, Value response) {
    if (response.has("result")) {
      return rpmb(calls, response);
    }
    ObjectNode match =
        response.has("status") ? NvmeMatches.status(response.field("status")) : Match.object();
    if (response.has("value")) {
      match.set("dw0", Match.number(response.field("value").asInt()));
    } else if (response.has("protected")) {
      match.set(
          "data",
          Match.byteAt(
              NamespaceData.attributes(Commands.CNS_NAMESPACE),
              response.field("protected").asBool() ? 1 : 0,
              1));
    } else if (response.has("readOnly")) {
      match.set(
          "data",
          Match.byteAt(
              0,
              response.field("readOnly").asBool() ? Commands.ALL_MEDIA_READ_ONLY : 0,
              Commands.ALL_MEDIA_READ_ONLY));
    } else if (response.has("data") && !response.field("data").equals(Answers.UNKNOWN)) {
      Space space = layout.space(request);
      match.set(
          "data",
          Match.bytes(
              0,
              HexFormat.of()
                  .formatHex(space.image(response.field("data").asString(), space.window()))));
    }
    // The calls after a broadcast only free the namespaces that the models leave out.
    return IntStream.range(0, calls.size())
        .mapToObj(i -> ExpectedExchange.of(calls.get(i).send(), i == 0 ? match : Match.object()))
        .toList();
  }

  @Override
  public List<Need> needs(Value request, List<Call> calls) {
    List<Need> needs = new ArrayList<>();
    if (Parts.number(request, "port") > 0) {
      needs.add(Need.of("the same namespaces on both controllers", listed(1)));
    }
    if (Parts.number(request, "select") > 0 || Parts.anyFlag(request, "save")) {
      needs.add(need("the same support for Save and Select", Field.SAVE_AND_SELECT));
    }
    Op.of(request)
        .ifPresent(
            op ->
                needs.addAll(
                    switch (op) {
                      case FORMAT ->
                          List.of(
                              need(
                                  "Format NVM with the same scopes",
                                  Field.FORMAT,
                                  Field.FORMATS_ALL,
                                  Field.ERASES_ALL,
                                  Field.NO_BROADCAST_FORMAT));
                      case SANITIZE ->
                          List.of(
                              need(
                                  "the same actions of Sanitize",
                                  Field.BLOCK_ERASE,
                                  Field.CRYPTO_ERASE,
                                  Field.SANITIZE_OVERWRITE));
                      default ->
                          op.ability().map(field -> need(op.title(), field)).stream().toList();
                    }));
    return needs;
  }

  /** The specification leaves out the key and the counter. */
  @Override
  public boolean leavesTraces(List<Call> calls) {
    return calls.get(0).number("opcode") == AdminCommands.SECURITY_SEND;
  }

  private List<ExpectedExchange> rpmb(List<Call> calls, Value response) {
    List<ExpectedExchange> trades = new ArrayList<>();
    Call asked = calls.get(0);
    for (Call call : calls.subList(0, calls.size() - 1)) {
      if (call.number("opcode") == AdminCommands.SECURITY_SEND) {
        asked = RpmbMatches.type(call) == Frame.READ_RESULT ? asked : call;
        trades.add(ExpectedExchange.of(call.send(), Match.status(0)));
      } else {
        trades.add(RpmbMatches.aside(asked, call));
      }
    }
    Call last = calls.get(calls.size() - 1);
    ArrayNode frame = RpmbMatches.frame(asked, last, response.field("result").asString());
    if (response.has("allow")) {
      frame.add(
          Match.byteAt(
              Frame.CONTROLS, Answers.bits(response.field("allow")), layout.models().optional()));
    }
    trades.add(ExpectedExchange.of(last.send(), RpmbMatches.answer(frame)));
    return trades;
  }

  private ExpectedExchange listed(int port) {
    String ids =
        layout.active().stream()
            .map(nsid -> HexFormat.of().toHexDigits(Integer.reverseBytes(nsid)))
            .collect(Collectors.joining());
    return answers(
        TappedSubsystem.request(port, Commands.identify(Commands.CNS_LIST, 0)),
        Match.bytes(0, ids + "00000000"));
  }

  private Need need(String name, Field... fields) {
    return Need.of(name, NvmeMatches.identify(alike(fields)));
  }

  private ArrayNode alike(Field... fields) {
    ArrayNode all = Match.all();
    Arrays.stream(fields).forEach(field -> all.add(NvmeMatches.has(field, layout.id().has(field))));
    return all;
  }

  private static ObjectNode same(NamespaceData data, int offset, int length) {
    return Match.bytes(
        offset, HexFormat.of().formatHex(Bytes.of(data.bytes()), offset, offset + length));
  }

  private static ExpectedExchange answers(ObjectNode request, JsonNode data) {
    return ExpectedExchange.of(request, Match.status(0).<ObjectNode>set("data", data));
  }
}
