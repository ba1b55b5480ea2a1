package dev.lockstep.conformance.internal.protocol;

import dev.lockstep.conformance.internal.observe.Observed;
import dev.lockstep.conformance.internal.text.BadTextException;
import dev.lockstep.conformance.internal.text.Lines;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.tape.TapeEvent;
import java.util.EnumSet;
import java.util.Optional;

/** A line of the device protocol that was saved, as either side sent it. */
public final class Recording {
  /** The most levels of objects and arrays in a line. */
  public static final int MAX_DEPTH = 32;

  private final long line;
  private final Incoming fields;

  /** Reads fields, any of which may be of the wrong kind. */
  private interface Reading<T> {
    T get() throws BadTextException;
  }

  private Recording(long line, Incoming fields) {
    this.line = line;
    this.fields = fields;
  }

  /** Parses one JSON object. */
  public static Recording parse(long line, String text) throws BadTextException {
    if (isTooDeep(text)) {
      throw BadTextException.overLimit(
          line, "nested deeper than the limit of " + MAX_DEPTH + " levels");
    }
    return new Recording(line, checked(line, () -> Incoming.parse(text)));
  }

  /** Returns the number of its line. */
  public long line() {
    return line;
  }

  /** Returns the operation of a request, which is empty for an answer. */
  public String op() throws BadTextException {
    return checked(line, () -> fields.text("op"));
  }

  /** Returns whether this answer says that the request could not be carried out. */
  public boolean isError() {
    return fields.has("error");
  }

  /** Returns the family that this answer to hello names. */
  public String family() throws BadTextException {
    String family = checked(line, () -> fields.text("device"));
    if (!family.equals(Hello.NVME) && !family.equals(Hello.TAPE)) {
      throw new BadTextException(line, "the answer to hello must name the device nvme or tape");
    }
    if (checked(line, () -> fields.dword("version")) > 1) {
      throw new BadTextException(line, "only version 1 of the device protocol can be read");
    }
    return family;
  }

  /** Returns the number of ports in this answer to hello. */
  public int ports() throws BadTextException {
    return checked(line, () -> Hello.ports(fields));
  }

  /** Returns the family that this request can only be for, if there is just one. */
  public Optional<String> impliedFamily() throws BadTextException {
    String name = op().equals("event") ? checked(line, () -> fields.text("name")) : op();
    return switch (name) {
      case "hello", "power-cycle", "factory-reset" -> Optional.empty();
      case "scsi", "insert", "remove", "reset" -> Optional.of(Hello.TAPE);
      default -> Optional.of(Hello.NVME);
    };
  }

  /** Returns the port of this request. */
  public int port() throws BadTextException {
    return checked(line, () -> fields.number("port", Hello.MAX_COUNT));
  }

  /** Returns the command of this request, whose operation is admin. */
  public AdminCommand command() throws BadTextException {
    return checked(line, () -> NvmeMessages.command(fields));
  }

  /** Joins this request to an NVM subsystem with its answer. */
  public Observed nvme(Recording answer) throws BadTextException {
    int port = port();
    Incoming reply = answer.fields;
    return checked(
        line,
        () ->
            switch (op()) {
              case "admin" ->
                  checked(answer.line, () -> reply.flag("held"))
                      ? new Observed.Held(port, command())
                      : new Observed.Admin(port, command(), answer.completion());
              case "register" ->
                  new Observed.Register(
                      port,
                      fields.dword("offset"),
                      checked(answer.line, () -> reply.dword("value")));
              case "boot-read" ->
                  new Observed.PartitionRead(
                      port,
                      fields.dword("bprsel"),
                      checked(
                          answer.line,
                          () -> BootRead.of(reply.dword("bpinfo"), reply.bytes("data"))));
              case "event" -> nvmeEvent(port, answer);
              default -> throw unknownOp("hello, admin, register, boot-read or event");
            });
  }

  /** Joins this request to a tape drive with its answer. */
  public Observed tape(Recording answer) throws BadTextException {
    int port = port();
    return checked(
        line,
        () ->
            switch (op()) {
              case "scsi" ->
                  new Observed.Scsi(
                      port,
                      TapeMessages.command(fields),
                      checked(answer.line, () -> TapeMessages.response(answer.fields)));
              case "event" ->
                  new Observed.DriveEvent(
                      port,
                      fields.event(EnumSet.allOf(TapeEvent.class)),
                      fields.number("volume", Hello.MAX_COUNT),
                      fields.flag("tab"));
              default -> throw unknownOp("hello, scsi or event");
            });
  }

  private Observed nvmeEvent(int port, Recording answer) throws BadTextException {
    String name = fields.text("name");
    if (name.equals(NvmeMessages.FINISH) || name.equals(NvmeMessages.INTERNAL_ERROR)) {
      return new Observed.Released(port, name.equals(NvmeMessages.FINISH), answer.completion());
    }
    return new Observed.SubsystemEvent(port, fields.event(EnumSet.allOf(NvmeEvent.class)));
  }

  private Completion completion() throws BadTextException {
    return checked(line, () -> NvmeMessages.completion(fields));
  }

  private BadMessage unknownOp(String expected) {
    return new BadMessage("\"op\" must be " + expected + ", not " + fields.show("op"));
  }

  private static <T> T checked(long line, Reading<T> reading) throws BadTextException {
    try {
      return reading.get();
    } catch (BadMessage e) {
      throw new BadTextException(line, Lines.excerpt(String.valueOf(e.getMessage()), 200));
    }
  }

  private static boolean isTooDeep(String text) {
    int depth = 0;
    boolean quoted = false;
    boolean escaped = false;
    for (int i = 0; i < text.length() && depth <= MAX_DEPTH; i++) {
      char c = text.charAt(i);
      if (quoted) {
        quoted = escaped || c != '"';
        escaped = !escaped && c == '\\';
      } else if (c == '"') {
        quoted = true;
      } else if (c == '{' || c == '[') {
        depth++;
      } else if (c == '}' || c == ']') {
        depth--;
      }
    }
    return depth > MAX_DEPTH;
  }
}
