package dev.lockstep.conformance.internal.tape.adapter;

import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.AFTER_BLOCK_LIMITS;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.AFTER_EMPTY_SPACE;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.AFTER_EMPTY_WRITE;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.AFTER_FLUSH;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.AFTER_REQUEST_SENSE;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.ALL_PAGES;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.ALL_SUBPAGES;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.CONTROL_CHANGED;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.CONTROL_FIRST;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.CONTROL_LAST;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.CUT_AFTER_SWP;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.CUT_EARLY;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.DESC;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.EOT;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.EVPD;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.EXACT_ROOM;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.FILEMARKS_256;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.FILEMARKS_64K;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.FIXED;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.HEADER_ALONE;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.HOLD;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.IMMED;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.LENGTH_SET;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.LLBAA;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.LOCATE_10;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.LOCATE_16;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.LONG_LIST;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.NO_ROOM;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.PS_SET;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.RECORD_00;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.RECORD_FF;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.RECORD_OF_256;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.RECORD_OF_64K;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.RETEN;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.ROOM_255;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.ROOM_256;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.ROOM_4096;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.SILI;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.SIZE_10;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.SPACE_16;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.SPACE_BACK;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.TINY_RECORD;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.TWO_FILEMARKS;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.UNUSED_COUNT;
import static dev.lockstep.conformance.internal.tape.wire.TapeVariant.WP_SET;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Variant;
import dev.lockstep.conformance.internal.tape.adapter.Bus.Sender;
import dev.lockstep.conformance.internal.tape.wire.TapeVariant;
import java.util.ArrayList;
import java.util.List;

/**
 * Which variants stand for each request on one drive. A further command would take a watched
 * initiator's Unit Attention, so those variants are for the others.
 */
record TapeForms(DriveAbilities abilities, boolean disposable) {
  private static final List<TapeVariant> INTERLUDES =
      List.of(
          AFTER_EMPTY_WRITE,
          AFTER_FLUSH,
          AFTER_EMPTY_SPACE,
          AFTER_REQUEST_SENSE,
          AFTER_BLOCK_LIMITS);

  List<Variant> of(Value request) {
    String op = request.field("op").asString();
    List<Variant> all = new ArrayList<>(ofCommand(op, request));
    if (op.matches("write|erase|select|select-control|load|unload|sense")) {
      all.addAll(INTERLUDES);
    }
    if (Sender.of(request).watched()) {
      all.removeIf(variant -> variant == IMMED || variant.is(Variant.Caveat.COSTLY));
    }
    all.removeIf(variant -> variant.is(Variant.Caveat.DISPOSABLE) && !disposable);
    return List.copyOf(all);
  }

  private List<TapeVariant> ofCommand(String op, Value request) {
    boolean wide = request.has("size") && request.field("size").asInt() == 10;
    return switch (op) {
      case "write" ->
          request.field("item").asString().equals("record")
              ? List.of(TINY_RECORD, RECORD_OF_256, RECORD_OF_64K, RECORD_00, RECORD_FF, FIXED)
              : List.of(TWO_FILEMARKS, FILEMARKS_256, FILEMARKS_64K, IMMED);
      case "erase" -> List.of(IMMED);
      case "load" -> List.of(IMMED, RETEN);
      case "unload" -> List.of(IMMED, RETEN, EOT, HOLD);
      case "move" -> ofMove(request.field("to").asString());
      case "sense" ->
          wide
              ? List.of(
                  ALL_PAGES,
                  ALL_SUBPAGES,
                  LLBAA,
                  ROOM_255,
                  ROOM_256,
                  ROOM_4096,
                  EXACT_ROOM,
                  HEADER_ALONE)
              : List.of(ALL_PAGES, ALL_SUBPAGES, ROOM_255, EXACT_ROOM, HEADER_ALONE);
      case "select" -> ofSelect(wide);
      case "select-list" ->
          switch (request.field("list").asString()) {
            case "cut in the header" -> List.of(CUT_EARLY);
            case "cut in the page" -> List.of(CUT_EARLY, CUT_AFTER_SWP);
            default -> List.of();
          };
      case "sense-control" -> List.of(SIZE_10, ALL_PAGES, ALL_SUBPAGES, ROOM_255);
      case "select-control" -> List.of(SIZE_10);
      case "inquiry" -> List.of(EVPD, NO_ROOM, ROOM_255);
      case "request-sense" -> List.of(DESC, ROOM_255);
      default -> List.of();
    };
  }

  private static List<TapeVariant> ofMove(String to) {
    return switch (to) {
      case "next by reading" -> List.of(SILI);
      case "next", "previous", "next filemark" -> List.of(SPACE_16);
      case "end of data" -> List.of(SPACE_16, UNUSED_COUNT);
      default -> List.of(IMMED, LOCATE_10, LOCATE_16, SPACE_BACK);
    };
  }

  private List<TapeVariant> ofSelect(boolean wide) {
    List<TapeVariant> all = new ArrayList<>(List.of(WP_SET, PS_SET, LENGTH_SET));
    if (wide) {
      all.add(LONG_LIST);
    }
    if (abilities.hasControlSwp()) {
      all.addAll(List.of(CONTROL_FIRST, CONTROL_LAST, CONTROL_CHANGED));
    }
    return all;
  }
}
