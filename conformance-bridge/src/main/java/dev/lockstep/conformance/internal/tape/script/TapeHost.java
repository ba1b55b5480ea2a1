package dev.lockstep.conformance.internal.tape.script;

import static java.util.stream.Collectors.toSet;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.script.Host;
import dev.lockstep.conformance.internal.script.Outcome;
import dev.lockstep.conformance.internal.tape.adapter.GuardedDrive;
import dev.lockstep.conformance.internal.tape.adapter.ModeCommands;
import dev.lockstep.conformance.internal.tape.adapter.ScsiCommands;
import dev.lockstep.conformance.internal.tape.adapter.TapeWords;
import dev.lockstep.conformance.internal.tape.monitor.Reply;
import dev.lockstep.conformance.internal.tape.wire.TapeExchange;
import dev.lockstep.conformance.tools.results.BadLine;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sends statements to a tape drive. */
public final class TapeHost extends Host {
  /** A drive may queue several Unit Attentions. */
  private static final int MOST_ATTENTIONS = 64;

  private static final int MOST_VOLUMES = 1024;

  private final GuardedDrive drive;

  /** Whether an event has put a cartridge into the drive, and none has taken it out. */
  private boolean holdsCartridge;

  /** Sends nothing yet. */
  public TapeHost(TapeDevice drive) {
    this.drive = new GuardedDrive(drive, path());
  }

  @Override
  public int ports() {
    return drive.initiators();
  }

  @Override
  public Set<String> abilities() {
    return Stream.concat(
            drive.events().stream().map(Host::ability),
            IntStream.range(0, Math.min(Math.max(drive.volumes(), 1), MOST_VOLUMES))
                .mapToObj(number -> "volume " + number))
        .collect(toSet());
  }

  @Override
  public void begin() {
    if (drive.events().contains(TapeEvent.FACTORY_RESET)) {
      event(TapeEvent.FACTORY_RESET);
    }
  }

  void event(TapeEvent event) {
    drive.event(event);
    holdsCartridge &= event != TapeEvent.REMOVE && event != TapeEvent.FACTORY_RESET;
    show(new TapeExchange.DriveEvent(0, event, 0, false));
  }

  void insert(int volume, boolean tab) {
    if (holdsCartridge) {
      throw new BadLine("the drive holds a cartridge; remove it first");
    }
    drive.insert(volume, tab);
    holdsCartridge = true;
    show(new TapeExchange.DriveEvent(0, TapeEvent.INSERT, volume, tab));
  }

  Outcome once(int port, ScsiCommand command) {
    ScsiResponse response = send(port, command);
    return outcome(command, response).showing(response.data());
  }

  /** Sends a command again after a Unit Attention, as a tape driver does. */
  Outcome insisting(int port, ScsiCommand command) {
    return outcome(command, insist(port, command));
  }

  /**
   * Reads the current page, changes its bits and sends it back. After a Unit Attention it reads the
   * page again, or else the bits of one volume could be recorded on another.
   */
  Outcome edit(int port, UnaryOperator<Set<String>> change, boolean save) {
    ScsiCommand sense = ModeCommands.senseCommand(6, true, "current");
    for (int tries = 1; ; tries++) {
      ScsiResponse page = insist(port, sense);
      Optional<ScsiCommand> select = ScsiCommands.edited(page, change, save);
      if (page.status() == 0 && select.isEmpty() && !hasMismatch()) {
        throw new IllegalStateException("MODE SENSE gave no page 10h that could be sent back");
      } else if (select.isEmpty() || hasMismatch()) {
        return outcome(sense, page);
      }
      passOver();
      ScsiResponse response = send(port, select.get());
      if (isFinal(select.get(), response, tries)) {
        return outcome(select.get(), response);
      }
    }
  }

  private ScsiResponse insist(int port, ScsiCommand command) {
    for (int tries = 1; ; tries++) {
      ScsiResponse response = send(port, command);
      if (isFinal(command, response, tries)) {
        return response;
      }
    }
  }

  private boolean isFinal(ScsiCommand command, ScsiResponse response, int tries) {
    return !Reply.of(command, response).status().startsWith("6/")
        || tries == MOST_ATTENTIONS
        || hasMismatch();
  }

  private ScsiResponse send(int port, ScsiCommand command) {
    ScsiResponse response = drive.execute(port, command);
    show(new TapeExchange.Scsi(port, command, response));
    return response;
  }

  private static Outcome outcome(ScsiCommand command, ScsiResponse response) {
    Reply reply = Reply.of(command, response);
    Value value = reply.value();
    Outcome outcome = Outcome.of(reply.status());
    if (value.has("bits")) {
      List<Value> bits = value.field("bits").elements();
      outcome =
          outcome.with("bits", TapeWords.bits(bits.stream().map(Value::asString).collect(toSet())));
    }
    if (value.has("wp")) {
      outcome = outcome.with("wp", value.field("wp").asBool() ? "1" : "0");
    }
    return value.has("position")
        ? outcome.with("block", Integer.toUnsignedString(value.field("position").asInt()))
        : outcome;
  }
}
