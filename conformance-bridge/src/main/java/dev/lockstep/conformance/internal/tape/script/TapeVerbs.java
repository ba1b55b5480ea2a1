package dev.lockstep.conformance.internal.tape.script;

import static java.util.stream.Collectors.toSet;

import dev.lockstep.conformance.internal.device.Hazard;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.script.Action;
import dev.lockstep.conformance.internal.script.Arguments;
import dev.lockstep.conformance.internal.script.DataFiles;
import dev.lockstep.conformance.internal.script.Image;
import dev.lockstep.conformance.internal.script.Verb;
import dev.lockstep.conformance.internal.tape.adapter.MediumCommands;
import dev.lockstep.conformance.internal.tape.adapter.ModeCommands;
import dev.lockstep.conformance.internal.tape.adapter.ScsiCommands;
import dev.lockstep.conformance.internal.tape.monitor.Translator;
import dev.lockstep.conformance.internal.tape.wire.Cdb;
import dev.lockstep.conformance.internal.tape.wire.PositionData;
import dev.lockstep.conformance.tools.results.BadLine;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.TapeEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The words for a tape drive: those of mt, the events, raw CDBs, and the protection bits. */
public final class TapeVerbs {
  private static final List<String> BITS = List.of("SWP", "AssocWP", "PerstWP", "PermWP");
  private static final int MOST_COUNT = 0x7F_FFFF;
  private static final int RECORD = 512;
  private static final int MOST_RECORDS_AHEAD = 1000;

  /** The commands that neither write nor select anything, beside those of the observer's list. */
  private static final Set<Integer> HARMLESS =
      Set.of(
          Cdb.TEST_UNIT_READY,
          Cdb.REWIND,
          Cdb.REQUEST_SENSE,
          Cdb.READ,
          Cdb.SPACE,
          Cdb.INQUIRY,
          Cdb.MODE_SENSE_6,
          Cdb.LOAD_UNLOAD,
          Cdb.READ_POSITION,
          Cdb.MODE_SENSE_10);

  private TapeVerbs() {}

  public static List<Verb<TapeHost>> all() {
    return Stream.of(mt(), protection(), raw(), events()).flatMap(List::stream).toList();
  }

  /** Reads the names of some protection bits, in any letter case. */
  public static Set<String> bits(List<String> words, boolean mayBeNone) {
    List<String> names = List.of(String.join(" ", words).strip().split("[\\s,+]+", -1));
    if (words.isEmpty()) {
      throw new BadLine("the bits are missing");
    }
    return mayBeNone && names.size() == 1 && names.get(0).equalsIgnoreCase("none")
        ? Set.of()
        : names.stream().map(name -> Arguments.choice(name, BITS)).collect(toSet());
  }

  private static List<Verb<TapeHost>> mt() {
    return List.of(
        plain(
            "status",
            "MODE SENSE of the current page 10h",
            a -> ModeCommands.senseCommand(6, true, "current")),
        plain("tell", "READ POSITION", a -> MediumCommands.READ_POSITION),
        plain("rewind", "REWIND", a -> Cdb.counted(Cdb.REWIND, 0, 0)),
        plain(
            "weof|eof [COUNT]",
            "WRITE FILEMARKS",
            a -> Cdb.counted(Cdb.WRITE_FILEMARKS, 0, count(a))),
        plain("fsf [COUNT]", "SPACE on over filemarks", a -> Cdb.counted(Cdb.SPACE, 1, count(a))),
        plain(
            "bsf [COUNT]", "SPACE back over filemarks", a -> Cdb.counted(Cdb.SPACE, 1, -count(a))),
        plain("fsr [COUNT]", "SPACE on over records", a -> Cdb.counted(Cdb.SPACE, 0, count(a))),
        plain("bsr [COUNT]", "SPACE back over records", a -> Cdb.counted(Cdb.SPACE, 0, -count(a))),
        plain("eod|seod|eom", "SPACE to the end of data", a -> Cdb.counted(Cdb.SPACE, 3, 0)),
        plain(
            "erase [0|1]",
            "ERASE: long, or short with 0",
            a -> Cdb.counted(Cdb.ERASE, a.count(1, 1), 0)),
        plain(
            "offline|unload|eject|rewoffl",
            "LOAD UNLOAD: demounts the volume",
            a -> Cdb.counted(Cdb.LOAD_UNLOAD, 0, 0)),
        plain("load", "LOAD UNLOAD: mounts the volume", a -> Cdb.counted(Cdb.LOAD_UNLOAD, 0, 1)),
        new Verb<>(
            "write [BYTES]", "WRITE of one record, by default of 512 bytes", TapeVerbs::write),
        plain(
            "read [BYTES]",
            "READ of one record",
            a -> {
              int length = a.count(MOST_COUNT, RECORD);
              return Cdb.counted(Cdb.READ, 0, length).receiving(length);
            }));
  }

  private static List<Verb<TapeHost>> protection() {
    String bits = " swp|assocwp|perstwp|permwp... [-s|--save]";
    return List.of(
        new Verb<>(
            "set|protect" + bits,
            "MODE SELECT that sets bits, and keeps the rest",
            a -> edit(a, true)),
        new Verb<>("clear|unprotect" + bits, "MODE SELECT that clears bits", a -> edit(a, false)),
        new Verb<>(
            "select" + bits.replace("...", "...|none"),
            "MODE SELECT that sets these bits, and clears the rest",
            TapeVerbs::select),
        plain(
            "mode-sense [current|changeable|default|saved] [--ten]",
            "MODE SENSE of page 10h, in its 6-byte or 10-byte form",
            a ->
                ModeCommands.senseCommand(
                    a.has("ten") ? 10 : 6,
                    true,
                    Arguments.choice(
                        a.word().orElse("current"),
                        List.of("current", "changeable", "default", "saved")))));
  }

  private static List<Verb<TapeHost>> raw() {
    return List.of(
        new Verb<>(
            "test-unit-ready|tur|sg_turs [-v|--verbose]",
            "TEST UNIT READY, sent once",
            a -> once(Cdb.counted(Cdb.TEST_UNIT_READY, 0, 0))),
        new Verb<>(
            "request-sense|sg_requests [-v|--verbose]",
            "REQUEST SENSE",
            a -> once(Cdb.counted(Cdb.REQUEST_SENSE, 0, 18).receiving(18))),
        new Verb<>(
            "inquiry|sg_inq [-v|--verbose]",
            "INQUIRY",
            a -> once(Cdb.counted(Cdb.INQUIRY, 0, 36).receiving(36))),
        new Verb<>(
            "cdb|sg_raw HEX... [-r|--request=BYTES] [--data=HEX] [-i|--infile=FILE] [-s|--send=BYTES]"
                + " [-n|--nosense] [-b|--binary] [-v|--verbose] [-R|--readonly] [-t|--timeout=N]"
                + " [-C|--cmdset=1] [-o|--outfile=FILE]",
            "Any command, sent once. The options from --nosense on have no effect",
            TapeVerbs::cdb));
  }

  private static List<Verb<TapeHost>> events() {
    return List.of(
        new Verb<>(
            "insert [VOLUME] [tab]",
            "Puts a cartridge in, with its tab set or not",
            TapeVerbs::insert),
        event(TapeEvent.REMOVE, "Takes the cartridge out"),
        event(TapeEvent.RESET, "A logical unit reset"),
        event(TapeEvent.POWER_CYCLE, "A power cycle"),
        event(TapeEvent.FACTORY_RESET, "Starts again with an empty drive and blank volumes"));
  }

  private static Verb<TapeHost> plain(
      String form, String meaning, Function<Arguments, ScsiCommand> parse) {
    return new Verb<>(
        form,
        meaning,
        arguments -> {
          ScsiCommand command = parse.apply(arguments);
          return Action.of(hazards(command), (host, port) -> host.insisting(port, command));
        });
  }

  private static Verb<TapeHost> event(TapeEvent event, String meaning) {
    Action<TapeHost> action = Action.event(event, Hazard.NONE, (host, port) -> host.event(event));
    return new Verb<>(EventNames.of(event), meaning, a -> action);
  }

  private static int count(Arguments arguments) {
    return arguments.count(MOST_COUNT, 1);
  }

  private static Action<TapeHost> write(Arguments arguments) {
    int length = arguments.count(MOST_COUNT, RECORD);
    return Action.of(
        Set.of(Hazard.OVERWRITE),
        (host, port) ->
            host.insisting(
                port, Cdb.counted(Cdb.WRITE, 0, length).sending(Image.bytes("A", length))));
  }

  private static Action<TapeHost> edit(Arguments arguments, boolean set) {
    Set<String> named = bits(arguments.rest(), false);
    boolean save = arguments.has("save");
    UnaryOperator<Set<String>> change =
        shown ->
            BITS.stream()
                .filter(bit -> named.contains(bit) ? set : shown.contains(bit))
                .collect(toSet());
    Set<Hazard> recording = named.contains("PerstWP") ? Set.of(Hazard.OVERWRITE) : Hazard.NONE;
    return Action.of(
        named.contains("PermWP") ? Hazard.UNKNOWN : recording,
        (host, port) -> host.edit(port, change, save));
  }

  private static Action<TapeHost> select(Arguments arguments) {
    Set<String> named = bits(arguments.rest(), true);
    boolean save = arguments.has("save");
    return Action.of(
        named.contains("PermWP") ? Hazard.UNKNOWN : Set.of(Hazard.OVERWRITE),
        (host, port) -> host.edit(port, shown -> named, save));
  }

  private static Action<TapeHost> insert(Arguments arguments) {
    List<String> words = new ArrayList<>(arguments.rest());
    boolean tab = words.removeIf(word -> word.matches("(?i)(--)?tab"));
    Arguments rest = new Arguments(List.of(), words, new DataFiles());
    int volume = rest.count(Short.MAX_VALUE, 0);
    rest.finish();
    return Action.<TapeHost>event(
            TapeEvent.INSERT, Hazard.NONE, (host, port) -> host.insert(volume, tab))
        .needing("volume " + volume);
  }

  private static Action<TapeHost> cdb(Arguments arguments) {
    byte[] cdb = Arguments.bytes(arguments.rest());
    if (cdb.length < 6 || cdb.length > 32) {
      throw new BadLine("a CDB has 6 to 32 bytes, not " + cdb.length);
    }
    byte[] data = arguments.data("data", "infile").orElse(new byte[0]);
    int sent = arguments.size("send", DataFiles.MOST_BYTES, data.length);
    if (sent > data.length) {
      throw new BadLine("--send asks for more than the " + data.length + " bytes that are given");
    } else if (sent > 0 && arguments.has("request")) {
      throw new BadLine("a command sends data or requests it, not both");
    }
    int room =
        sent > 0
            ? 0
            : arguments.size("request", DataFiles.MOST_BYTES, room(new Cdb(ScsiCommand.of(cdb))));
    Set<Hazard> hazards =
        hazards(ScsiCommand.of(cdb).sending(Arrays.copyOf(data, Math.min(sent, 0xFFFF))));
    return Action.of(
        hazards,
        (host, port) ->
            host.once(
                port, ScsiCommand.of(cdb).sending(Arrays.copyOf(data, sent)).receiving(room)));
  }

  /** Returns the length that a CDB of the modelled commands asks for. */
  private static int room(Cdb cdb) {
    return switch (cdb.opcode()) {
      case Cdb.REQUEST_SENSE -> cdb.at(4);
      case Cdb.INQUIRY -> cdb.count() & 0xFFFF;
      case Cdb.READ -> cdb.count();
      case Cdb.READ_POSITION -> PositionData.SIZE;
      case Cdb.MODE_SENSE_6, Cdb.MODE_SENSE_10 -> cdb.modeLength();
      default -> 0;
    };
  }

  private static Action<TapeHost> once(ScsiCommand command) {
    return Action.of(hazards(command), (host, port) -> host.once(port, command));
  }

  /** A long ERASE, LOCATE, or a SPACE ahead by anything but a few records. */
  private static boolean isLengthy(Cdb cdb) {
    return switch (cdb.opcode()) {
      case Cdb.ERASE -> cdb.isLongErase();
      case Cdb.SPACE ->
          cdb.spaceCode() > 1
              || cdb.signedCount() > (cdb.spaceCode() == 0 ? MOST_RECORDS_AHEAD : 0);
      case Cdb.LOCATE_10, Cdb.LOCATE_16 -> true;
      default -> false;
    };
  }

  /** A page that is sent may clear PerstWP, and any other page may format the tape. */
  private static Set<Hazard> hazards(ScsiCommand command) {
    Cdb cdb = new Cdb(command);
    int opcode = cdb.opcode();
    if (isLengthy(cdb)) {
      return opcode == Cdb.ERASE
          ? Set.of(Hazard.OVERWRITE, Hazard.LENGTHY)
          : Set.of(Hazard.LENGTHY);
    } else if (HARMLESS.contains(opcode) || Translator.isBystander(opcode)) {
      return Hazard.NONE;
    } else if (cdb.writes()) {
      return Set.of(Hazard.OVERWRITE);
    }
    return ScsiCommands.onlyPageSelected(command)
            .filter(bits -> !bits.contains("PermWP"))
            .isPresent()
        ? Set.of(Hazard.OVERWRITE)
        : Hazard.UNKNOWN;
  }
}
