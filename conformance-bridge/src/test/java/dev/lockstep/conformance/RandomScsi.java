package dev.lockstep.conformance;

import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.monitor.Observer;
import dev.lockstep.conformance.internal.tape.wire.TapeExchange;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** A host that sends a drive seeded commands, sensible and not, and shows each to an observer. */
final class RandomScsi {
  private static final List<String> PLAIN =
      List.of(
          "000000000000",
          "010000000000",
          "030000001200",
          "120000002400",
          "080000004000",
          "080000004000",
          "0A0000004000",
          "0A0000004000",
          "100000000100",
          "100000000300",
          "100000000000",
          "110000000100",
          "110000000200",
          "1100FFFFFF00",
          "1100FFFFFE00",
          "110100000100",
          "1101FFFFFF00",
          "110300000000",
          "190000000000",
          "190100000000",
          "1B0000000100",
          "1B0000000100",
          "1B0000000000",
          "34000000000000000000",
          "1A001000FC00",
          "1A081000FC00",
          "1A085000FC00",
          "1A089000FC00",
          "1A08D000FC00",
          "1A003F00FC00",
          "1A0010000400",
          "5A00100000000000FC00",
          "050000000000",
          "151000000000");

  final List<Judgement> judgements = new ArrayList<>();
  private final TapeDevice drive;
  private final Random random;
  private Optional<Observer> observer = Optional.empty();
  private boolean empty = true;

  RandomScsi(TapeDevice drive, long seed) {
    this.drive = drive;
    random = new Random(seed);
  }

  void showTo(Observer watcher) {
    observer = Optional.of(watcher);
  }

  List<Judgement> with(Judgement.Verdict verdict) {
    return judgements.stream().filter(each -> each.verdict() == verdict).toList();
  }

  void run(int steps) {
    for (int step = 0; step < steps; step++) {
      int port = random.nextInt(4) == 0 ? random.nextInt(drive.initiators()) : 0;
      int kind = random.nextInt(100);
      if (kind < 12) {
        event(empty ? TapeEvent.INSERT : TapeEvent.values()[random.nextInt(kind == 0 ? 1 : 5)]);
      } else if (kind < 35) {
        select(port);
      } else {
        byte[] cdb = HexFormat.of().parseHex(PLAIN.get(random.nextInt(PLAIN.size())));
        if (kind > 94) {
          cdb[random.nextInt(cdb.length)] ^= (byte) (1 << random.nextInt(8));
        }
        ScsiCommand command = ScsiCommand.of(cdb);
        send(port, cdb[0] == 0x0A ? command.sending(new byte[64]) : command.receiving(252));
      }
    }
  }

  /** Runs as many steps, and between them uses the Control page and UNLOAD with Hold. */
  void runWithControlPage(int steps) {
    for (int step = 0; step < steps; step++) {
      run(1);
      int port = random.nextInt(drive.initiators());
      switch (random.nextInt(30)) {
        case 0, 1, 2 -> selectControl(port);
        case 3 -> send(port, WrappedDrive.cdb("1A08CA00FC00").receiving(252));
        case 4 -> send(port, WrappedDrive.cdb("1B0000000800"));
        default -> {}
      }
    }
  }

  void event(TapeEvent event) {
    boolean inserting = event == TapeEvent.INSERT;
    if (!drive.events().contains(event) || (inserting && (!empty || drive.volumes() == 0))) {
      return;
    }
    int volume = inserting ? random.nextInt(drive.volumes()) : 0;
    boolean tab = random.nextInt(4) == 0;
    if (inserting) {
      drive.insert(volume, tab);
    } else {
      drive.event(event);
    }
    empty = event == TapeEvent.REMOVE || event == TapeEvent.FACTORY_RESET || (empty && !inserting);
    show(new TapeExchange.DriveEvent(0, event, volume, tab));
  }

  private void select(int port) {
    byte[] list = send(port, WrappedDrive.cdb("1A081000FC00").receiving(252)).data().clone();
    if (list.length != 20) {
      return;
    }
    int flips = random.nextInt(4) == 0 ? random.nextInt(16) : 2 << random.nextInt(3);
    list = WrappedDrive.withBits(list, WrappedDrive.bitsIn(list) ^ flips);
    list[0] = 0;
    list[2] &= 0x7F;
    list[4] &= 0x7F;
    if (random.nextInt(10) == 0) {
      list[random.nextInt(list.length)] ^= (byte) (1 << random.nextInt(8));
    } else if (random.nextInt(10) == 0) {
      list = Arrays.copyOf(list, random.nextInt(24));
    }
    byte[] cdb = {0x15, (byte) (random.nextInt(5) == 0 ? 0x11 : 0x10), 0, 0, (byte) list.length, 0};
    send(port, ScsiCommand.of(cdb).sending(list));
  }

  private void selectControl(int port) {
    byte[] list = send(port, WrappedDrive.cdb("1A080A00FC00").receiving(252)).data().clone();
    if (list.length < 12) {
      return;
    }
    list[0] = 0;
    list[2] &= 0x7F;
    list[4] &= 0x7F;
    list[8] = (byte) (list[8] & ~8 | (random.nextInt(3) == 0 ? 8 : 0));
    byte[] cdb = {0x15, (byte) (random.nextInt(5) == 0 ? 0x11 : 0x10), 0, 0, (byte) list.length, 0};
    send(port, ScsiCommand.of(cdb).sending(list));
  }

  private ScsiResponse send(int port, ScsiCommand command) {
    ScsiResponse response = drive.execute(port, command);
    show(new TapeExchange.Scsi(port, command, response));
    return response;
  }

  private void show(Observed exchange) {
    observer.ifPresent(watcher -> judgements.add(watcher.observe(exchange)));
  }
}
