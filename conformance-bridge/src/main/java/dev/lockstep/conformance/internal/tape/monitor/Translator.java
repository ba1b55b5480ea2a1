package dev.lockstep.conformance.internal.tape.monitor;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.tape.adapter.ModeCommands;
import dev.lockstep.conformance.internal.tape.monitor.Translation.Doubt;
import dev.lockstep.conformance.internal.tape.wire.Cdb;
import dev.lockstep.conformance.internal.tape.wire.ModeData;
import dev.lockstep.conformance.internal.tape.wire.ModeList;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Translates any CDB into a request of the tape specification. It holds no rule. */
public final class Translator {
  /** For each opcode, the bits of its CDB that the models' own commands use. */
  private static final Map<Integer, String> USUAL =
      Map.ofEntries(
          Map.entry(Cdb.TEST_UNIT_READY, "ff0000000000"),
          Map.entry(Cdb.REWIND, "ff0000000000"),
          Map.entry(Cdb.REQUEST_SENSE, "ff000000ff00"),
          Map.entry(Cdb.READ, "ff0000ffff00"),
          Map.entry(Cdb.WRITE, "ff0000ffff00"),
          Map.entry(Cdb.WRITE_FILEMARKS, "ff00ffffff00"),
          Map.entry(Cdb.SPACE, "ff03ffffff00"),
          Map.entry(Cdb.INQUIRY, "ff0000ffff00"),
          Map.entry(Cdb.MODE_SELECT_6, "ff110000ff00"),
          Map.entry(Cdb.ERASE, "ff0100000000"),
          Map.entry(Cdb.MODE_SENSE_6, "ff08ff00ff00"),
          Map.entry(Cdb.LOAD_UNLOAD, "ff0000000100"),
          Map.entry(Cdb.READ_POSITION, "ff000000000000000000"),
          Map.entry(Cdb.MODE_SELECT_10, "ff110000000000ffff00"),
          Map.entry(Cdb.MODE_SENSE_10, "ff08ff00000000ffff00"));

  /** Limits, densities, logs, attributes, LUNs, reservations and the lock on the door. */
  private static final Set<Integer> BYSTANDERS =
      Set.of(0x05, 0x16, 0x17, 0x1E, 0x44, 0x4D, 0x56, 0x57, 0x5E, 0x8C, 0xA0);

  private static final int EOT = 0x04;
  private static final int HOLD = 0x08;
  private static final Set<Integer> LOCATES = Set.of(Cdb.LOCATE_10, Cdb.LOCATE_16);

  /** The current page as it was last sensed, which tells whether a list changes anything else. */
  private Optional<ModeData> sensed = Optional.empty();

  /** Returns whether an opcode is known to leave the drive's protection and the medium alone. */
  public static boolean isBystander(int opcode) {
    return BYSTANDERS.contains(opcode);
  }

  /** Notes that a mount or a reset may have changed the other bytes of the page. */
  public void forgetPage() {
    sensed = Optional.empty();
  }

  /** Translates the next command. */
  public Translation translate(ScsiCommand command, ScsiResponse response) {
    byte[] cdb = command.cdb();
    int opcode = cdb.length == 0 ? -1 : cdb[0] & 0xFF;
    byte[] usual = HexFormat.of().parseHex(USUAL.getOrDefault(opcode, ""));
    if (usual.length == 0 || cdb.length < usual.length) {
      Doubt doubt = LOCATES.contains(opcode) ? Doubt.MEDIUM : Doubt.EVERYTHING;
      return Translation.none(name(cdb), isBystander(opcode) ? Doubt.NOTHING : doubt);
    }
    boolean odd =
        cdb.length > usual.length
            || IntStream.range(0, usual.length).anyMatch(i -> (cdb[i] & ~usual[i]) != 0);
    return known(opcode, command, response).unusualIf(odd);
  }

  private Translation known(int opcode, ScsiCommand command, ScsiResponse response) {
    Cdb cdb = new Cdb(command);
    boolean good = response.status() == 0;
    return switch (opcode) {
      case Cdb.TEST_UNIT_READY -> Translation.of("test-unit-ready", Map.of());
      case Cdb.REWIND -> move("beginning");
      case Cdb.REQUEST_SENSE -> Translation.of("request-sense", Map.of());
      case Cdb.INQUIRY -> Translation.of("inquiry", Map.of());
      case Cdb.READ -> transfer(move("next by reading"), cdb, good);
      case Cdb.WRITE ->
          transfer(write("record"), cdb, good).unusualIf(command.data().length != cdb.count());
      case Cdb.WRITE_FILEMARKS ->
          (cdb.flags() & 2) != 0 || cdb.count() == 0
              ? Translation.none("WRITE FILEMARKS", cdb.count() == 0 ? Doubt.NOTHING : Doubt.MEDIUM)
              : write("filemark").repeated(cdb.count(), good);
      case Cdb.SPACE -> space(cdb, good);
      case Cdb.ERASE -> Translation.of("erase", Map.of("long", Value.of(cdb.isLongErase())));
      case Cdb.LOAD_UNLOAD -> load(cdb);
      case Cdb.READ_POSITION ->
          cdb.isShortReadPosition()
              ? Translation.of("read-position", Map.of())
              : Translation.none("READ POSITION", Doubt.NOTHING);
      case Cdb.MODE_SENSE_6, Cdb.MODE_SENSE_10 -> sense(cdb.modeSize(), command, response);
      default -> select(cdb.modeSize(), command, good);
    };
  }

  private static Translation transfer(Translation one, Cdb cdb, boolean good) {
    int count = cdb.count();
    if (count == 0) {
      return Translation.none(one.words() + "  no data", Doubt.NOTHING);
    }
    // A drive has limits on the length of a block, of which the models know nothing.
    return (cdb.flags() & 1) != 0 ? one.repeated(count, good) : one.unusualIf(count % 4 != 0);
  }

  private static Translation space(Cdb cdb, boolean good) {
    int code = cdb.spaceCode();
    int count = cdb.signedCount();
    if (code == 3) {
      return move("end of data");
    } else if (code > 1 || count == 0) {
      return Translation.none("SPACE", code > 1 ? Doubt.MEDIUM : Doubt.NOTHING);
    }
    int many = Math.abs(count);
    String words =
        String.format(
            "SPACE  %d %s%s %s",
            many,
            code == 0 ? "block" : "filemark",
            many == 1 ? "" : "s",
            count > 0 ? "on" : "back");
    Translation one = move(count < 0 ? "previous" : code == 0 ? "next" : "next filemark");
    // The models cannot space back to a filemark, which is some number of blocks away.
    return code == 1 && count < 0
        ? one.called(words).repeated(Integer.MAX_VALUE, false)
        : one.called(words).repeated(many, good);
  }

  private Translation load(Cdb cdb) {
    forgetPage();
    boolean loads = cdb.isLoad();
    boolean holds = (cdb.at(4) & HOLD) != 0;
    return (cdb.at(4) & EOT) != 0 || (loads && holds)
        ? Translation.none("LOAD UNLOAD  with HOLD or EOT", Doubt.EVERYTHING)
        : Translation.of(loads ? "load" : "unload", Map.of()).ejectingIf(!loads && !holds);
  }

  /** Any page comes behind a header, whose WP bit can be judged. */
  private Translation sense(int size, ScsiCommand command, ScsiResponse response) {
    Cdb cdb = new Cdb(command);
    int page = cdb.page();
    boolean ours = cdb.asksForPage10h();
    String control = ModeCommands.CONTROLS.get(cdb.pageControl());
    if (ours && control.equals("current") && response.status() == 0) {
      sensed = ModeData.decode(size, response.data()).or(() -> sensed);
    }
    String words = String.format("MODE SENSE(%d)  %s page %02Xh", size, control, page);
    Map<String, Value> fields = Map.of("control", Value.of(control));
    Optional<Translation> swp =
        Optional.of(control)
            .filter(values -> values.matches("current|saved"))
            .map(values -> Translation.of("sense-control", fields));
    if (page == ModeList.CONTROL_PAGE && swp.isPresent()) {
      return swp.get().called(words).unusualIf(true);
    } else if (!ours && page != ModeList.ALL_PAGES && !control.equals("current")) {
      return Translation.none(words, Doubt.NOTHING);
    }
    boolean both =
        page == ModeList.ALL_PAGES && !new ModeList(size, response.data()).controls().isEmpty();
    return mode("sense", fields).called(words).unusualIf(!ours).and(swp.filter(any -> both));
  }

  private Translation select(int size, ScsiCommand command, boolean good) {
    Cdb cdb = new Cdb(command);
    int length = cdb.modeLength();
    boolean save = (cdb.flags() & 1) != 0;
    String name = "MODE SELECT(" + size + ")";
    if (command.data().length < length) {
      return Translation.none(name + "  with too little data", Doubt.EVERYTHING);
    }
    ModeList list = new ModeList(size, Arrays.copyOf(command.data(), length));
    List<ModeData> pages = list.flaw().isPresent() ? List.of() : list.configurations();
    Set<String> bits =
        pages.stream().findFirst().or(() -> sensed).map(ModeData::bits).orElse(Set.of());
    boolean plain =
        (cdb.flags() & Cdb.PAGE_FORMAT) != 0
            && (length == 0 || sensed.filter(page -> list.repeats(page, bits)).isPresent());
    if (good && !plain) {
      forgetPage();
    }
    String flaw = list.flaw().orElse("header only");
    List<Boolean> controls = list.flaw().isPresent() ? List.of() : list.controls();
    Optional<Translation> swp = controls.stream().findFirst().map(bit -> selectControl(bit, save));
    if (pages.size() > 1 || controls.size() > 1) {
      String page = pages.size() > 1 ? "10h" : "0Ah";
      return Translation.none(name + "  page " + page + " more than once", Doubt.EVERYTHING);
    } else if (pages.isEmpty() && swp.isPresent()) {
      // A drive may lack the page or the bit, and the page has other fields.
      return swp.get().called(swp.get().words().replace("MODE SELECT(6)", name)).unusualIf(true);
    } else if (pages.isEmpty() && save && flaw.matches("empty|header only")) {
      return Translation.none(name + "  Save, without page 10h", Doubt.SAVED);
    }
    Translation select =
        pages.isEmpty()
            ? Translation.of("select-list", Map.of("size", Value.of(6), "list", Value.of(flaw)))
            : mode("select", Map.of("bits", ModeCommands.value(bits), "save", Value.of(save)));
    boolean others = pages.isEmpty() && list.flaw().isEmpty();
    return select
        .called(others ? name + "  other pages" : select.words().replace("MODE SELECT(6)", name))
        .unusualIf(!plain || (save && pages.isEmpty()))
        .and(swp);
  }

  private static Translation selectControl(boolean swp, boolean save) {
    return Translation.of("select-control", Map.of("swp", Value.of(swp), "save", Value.of(save)));
  }

  /** Every form of a mode command stands for the one that the models send in every state. */
  private static Translation mode(String op, Map<String, Value> fields) {
    Map<String, Value> all = new HashMap<>(fields);
    all.put("size", Value.of(6));
    all.put("descriptors", Value.of(false));
    return Translation.of(op, all);
  }

  private static Translation move(String to) {
    return Translation.of("move", Map.of("to", Value.of(to)));
  }

  private static Translation write(String item) {
    return Translation.of("write", Map.of("item", Value.of(item)));
  }

  private static String name(byte[] cdb) {
    return "CDB "
        + HexFormat.ofDelimiter(" ").withUpperCase().formatHex(cdb, 0, Math.min(cdb.length, 16));
  }
}
