package dev.lockstep.conformance.internal.nvme.vectors;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.conformance.internal.nvme.adapter.Abilities;
import dev.lockstep.conformance.internal.nvme.adapter.AdminCommandSet;
import dev.lockstep.conformance.internal.nvme.adapter.PartitionCommands;
import dev.lockstep.conformance.internal.nvme.adapter.Wire;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.ExpectedExchange;
import dev.lockstep.conformance.internal.vectors.Match;
import dev.lockstep.conformance.internal.vectors.Need;
import java.util.List;

/**
 * What a subsystem must have to be sent the commands that were made for one with these abilities.
 */
record NvmeNeeds(Abilities abilities) {
  private static final ObjectNode IDENTIFY = TappedSubsystem.request(0, AdminCommandSet.IDENTIFY);
  private static final ObjectNode LOG_HEADER =
      TappedSubsystem.request(0, PartitionCommands.getLog(0, 0, PartitionCommands.HEADER));

  static ObjectNode sizeInLog(int size) {
    int units = size >> 17;
    return Match.bytes(4, String.format("%02x%02x", units & 0xFF, units >> 8), "ff7f");
  }

  Need profile() {
    ObjectNode rpmb =
        Match.any(
            Match.byteAt(102, 2, 3),
            Match.all(Match.byteAt(102, 0, 3), Match.not(Match.byteAt(312, 0, 7))));
    ArrayNode identity =
        Match.all(
            Match.byteAt(102, abilities.features() ? 4 : 0, 4),
            abilities.rpmb() ? rpmb : Match.not(rpmb));
    ObjectNode hello = Match.object();
    if (!abilities.rpmb() && abilities.ports() == 1) {
      hello.set("ports", Match.not(Match.least(2)));
    } else if (!abilities.rpmb()) {
      hello.set("ports", Match.least(2));
      identity.add(Match.byteAt(97, abilities.multiDomain() ? 4 : 0, 4));
    }
    return Need.of(
        "profile " + abilities.profile(), ExpectedExchange.hello(hello), identify(identity));
  }

  List<Need> of(Call call) {
    if (call.fields().has("bprsel")) {
      return List.of(size());
    }
    int cdw10 = call.number("cdw10");
    return switch (call.number("opcode")) {
      case 0x02 -> log(call.number("length"));
      case 0x09, 0x0A ->
          cdw10 >>> 8 == 0
              ? List.of()
              : List.of(Need.of("Save and Select", identify(Match.byteAt(520, 0x10, 0x10))));
      case 0x10 -> List.of(updates());
      case 0x11 -> download(call.number("cdw11") * Integer.BYTES, call.data().limit());
      default ->
          call.fields().path("name").asText().equals("disable")
              ? List.of(Need.event("enable"))
              : List.of();
    };
  }

  private List<Need> log(int length) {
    if (!abilities.log()) {
      return List.of(
          Need.of(
              "no log page 15h",
              ExpectedExchange.of(LOG_HEADER, Match.status(0x109), Match.status(2))));
    }
    ObjectNode absent = Match.any(Match.number(0x109), Match.number(2));
    Need log =
        Need.of(
            "log page 15h with offsets",
            identify(Match.byteAt(261, 4, 4)),
            ExpectedExchange.of(LOG_HEADER, Match.field("status", Match.not(absent))));
    return List.of(log, size(), transfer(length));
  }

  private List<Need> download(int offset, int length) {
    int pages = Integer.lowestOneBit(offset | length) / Wire.PAGE;
    ArrayNode fwug = Match.all(Match.bytes(319, "ff"));
    for (int unit = 0; unit < 0xFF; unit++) {
      if (Math.max(1, unit) <= pages && pages % Math.max(1, unit) == 0) {
        fwug.add(Match.byteAt(319, unit, 0xFF));
      }
    }
    Need granularity =
        Need.of(
            "a granularity that divides " + 4 * pages + " KiB", identify(Match.field("any", fwug)));
    return List.of(updates(), size(), transfer(length), granularity);
  }

  private Need size() {
    int size = abilities.size();
    ObjectNode bpinfo = Call.request("register", 0).put("offset", PartitionCommands.BPINFO);
    return new Need(
        "partitions of " + (size >> 10) + " KiB",
        List.of(
            List.of(
                ExpectedExchange.hello(Match.object().put("registers", true)),
                ExpectedExchange.of(bpinfo, Match.field("value", Match.bits(size >> 17, 0x7FFF)))),
            List.of(
                ExpectedExchange.hello(Match.object().put("registers", false)),
                ExpectedExchange.of(
                    LOG_HEADER, Match.status(0).<ObjectNode>set("data", sizeInLog(size))))));
  }

  private static Need transfer(int length) {
    ArrayNode notTooSmall = Match.all();
    int mdts = 1;
    for (; Wire.PAGE << mdts < length; mdts++) {
      notTooSmall.add(Match.not(Match.byteAt(77, mdts, 0xFF)));
    }
    return Need.of("transfers of " + (4 << mdts) + " KiB", identify(notTooSmall));
  }

  private static Need updates() {
    return Need.of("Download and Commit", identify(Match.byteAt(256, 4, 4)));
  }

  private static ExpectedExchange identify(JsonNode data) {
    return ExpectedExchange.of(IDENTIFY, Match.status(0).<ObjectNode>set("data", data));
  }
}
