package dev.lockstep.conformance.internal.nvme.vectors;

import static dev.lockstep.conformance.internal.subsystem.vectors.NvmeMatches.has;
import static dev.lockstep.conformance.internal.subsystem.vectors.NvmeMatches.identify;
import static dev.lockstep.conformance.internal.subsystem.vectors.NvmeMatches.is;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.conformance.internal.nvme.adapter.Abilities;
import dev.lockstep.conformance.internal.nvme.wire.BootInfo;
import dev.lockstep.conformance.internal.subsystem.transport.TappedSubsystem;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData.Field;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.ExpectedExchange;
import dev.lockstep.conformance.internal.vectors.Match;
import dev.lockstep.conformance.internal.vectors.Need;
import java.util.List;

/**
 * What a subsystem must have to be sent the commands that were made for one with these abilities.
 */
record NvmeNeeds(Abilities abilities) {
  private static final ObjectNode LOG_HEADER =
      TappedSubsystem.request(0, AdminCommands.bootLogHeader(0));

  static ObjectNode sizeInLog(int size) {
    int units = size / BootInfo.SIZE_UNIT;
    return Match.bytes(
        BootInfo.OFFSET_IN_LOG, String.format("%02x%02x", units & 0xFF, units >> 8), "ff7f");
  }

  Need profile() {
    ObjectNode rpmb =
        Match.any(
            is(Field.RPMB_PROTECTION, 2),
            Match.all(has(Field.RPMB_PROTECTION, false), Match.not(has(Field.RPMB_UNITS, false))));
    ArrayNode identity =
        Match.all(
            has(Field.FEATURE_PROTECTION, abilities.features()),
            abilities.rpmb() ? rpmb : Match.not(rpmb));
    ObjectNode hello = Match.object();
    if (!abilities.rpmb() && abilities.ports() == 1) {
      hello.set("ports", Match.not(Match.least(2)));
    } else if (!abilities.rpmb()) {
      hello.set("ports", Match.least(2));
      identity.add(has(Field.MULTI_DOMAIN, abilities.multiDomain()));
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
      case AdminCommands.GET_LOG_PAGE -> log(call.number("length"));
      case AdminCommands.SET_FEATURES, AdminCommands.GET_FEATURES ->
          cdw10 >>> 8 == 0
              ? List.of()
              : List.of(Need.of("Save and Select", identify(has(Field.SAVE_AND_SELECT, true))));
      case AdminCommands.FIRMWARE_COMMIT -> List.of(updates());
      case AdminCommands.FIRMWARE_DOWNLOAD ->
          download(call.number("cdw11") * Integer.BYTES, call.data().limit());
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
              ExpectedExchange.of(
                  LOG_HEADER,
                  Match.status(NvmeStatus.INVALID_LOG_PAGE),
                  Match.status(NvmeStatus.INVALID_FIELD))));
    }
    ObjectNode absent =
        Match.any(
            Match.number(NvmeStatus.INVALID_LOG_PAGE), Match.number(NvmeStatus.INVALID_FIELD));
    Need log =
        Need.of(
            "log page 15h with offsets",
            identify(has(Field.LOG_OFFSETS, true)),
            ExpectedExchange.of(LOG_HEADER, Match.field("status", Match.not(absent))));
    return List.of(log, size(), transfer(length));
  }

  private List<Need> download(int offset, int length) {
    int pages = Integer.lowestOneBit(offset | length) / AdminCommands.PAGE;
    ArrayNode fwug = Match.all(Match.bytes(IdentifyData.FWUG, "ff"));
    for (int unit = 0; unit < 0xFF; unit++) {
      if (Math.max(1, unit) <= pages && pages % Math.max(1, unit) == 0) {
        fwug.add(Match.byteAt(IdentifyData.FWUG, unit, 0xFF));
      }
    }
    Need granularity =
        Need.of(
            "a granularity that divides " + 4 * pages + " KiB", identify(Match.field("any", fwug)));
    return List.of(updates(), size(), transfer(length), granularity);
  }

  private Need size() {
    int size = abilities.size();
    ObjectNode bpinfo = Call.request("register", 0).put("offset", BootInfo.REGISTER);
    return new Need(
        "partitions of " + (size >> 10) + " KiB",
        List.of(
            List.of(
                ExpectedExchange.hello(Match.object().put("registers", true)),
                ExpectedExchange.of(
                    bpinfo,
                    Match.field(
                        "value", Match.bits(size / BootInfo.SIZE_UNIT, BootInfo.SIZE_MASK)))),
            List.of(
                ExpectedExchange.hello(Match.object().put("registers", false)),
                ExpectedExchange.of(
                    LOG_HEADER, Match.status(0).<ObjectNode>set("data", sizeInLog(size))))));
  }

  private static Need transfer(int length) {
    ArrayNode notTooSmall = Match.all();
    int mdts = 1;
    for (; AdminCommands.PAGE << mdts < length; mdts++) {
      notTooSmall.add(Match.not(Match.byteAt(IdentifyData.MDTS, mdts, 0xFF)));
    }
    return Need.of("transfers of " + (4 << mdts) + " KiB", identify(notTooSmall));
  }

  private static Need updates() {
    return Need.of("Download and Commit", identify(has(Field.FIRMWARE_COMMANDS, true)));
  }
}
