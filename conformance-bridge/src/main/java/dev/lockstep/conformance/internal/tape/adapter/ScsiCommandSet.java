package dev.lockstep.conformance.internal.tape.adapter;

import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.CommandSet;
import dev.lockstep.conformance.internal.device.Hazard;
import dev.lockstep.conformance.internal.tape.wire.Cdb;
import dev.lockstep.conformance.internal.tape.wire.ModeList;
import dev.lockstep.conformance.internal.tape.wire.ScsiStatus;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;

/**
 * What a SCSI command could do to one drive and what its status means, judged by the bytes. A page
 * that is sent back may repeat the recorded bits that the drive has shown.
 */
final class ScsiCommandSet implements CommandSet<ScsiCommand, ScsiResponse> {
  private static final Charge LOAD = Charge.one(Resource.LOADS);
  private static final Set<Hazard> OVERWRITE = Set.of(Hazard.OVERWRITE);
  private static final Duration WHILE_BUSY = Duration.ofMinutes(1);

  /** A drive may be becoming ready for as long as a load takes. */
  private static final Duration WHILE_NOT_READY = Duration.ofMinutes(16);

  private final Set<String> shown = new HashSet<>();
  private final boolean disposable;

  /** Nothing is a hazard to a disposable drive, which saves reading its lists. */
  ScsiCommandSet(boolean disposable) {
    this.disposable = disposable;
  }

  /** Takes note of the bits in an answer. */
  void see(ScsiCommand command, ScsiResponse answer) {
    Cdb cdb = new Cdb(command);
    if (!disposable && cdb.isModeSense() && answer.status() == 0 && cdb.pageControl() == 0) {
      shown.addAll(bitsIn(cdb.modeSize(), answer.data()));
    }
  }

  @Override
  public Set<Hazard> hazards(ScsiCommand command) {
    Cdb cdb = new Cdb(command);
    if (disposable || !(cdb.writes() || cdb.isModeSelect())) {
      return Hazard.NONE;
    } else if (cdb.isModeSelect()) {
      return ofSelecting(bitsIn(cdb.modeSize(), command.data()));
    }
    return cdb.isLongErase() ? Set.of(Hazard.OVERWRITE, Hazard.LENGTHY) : OVERWRITE;
  }

  @Override
  public Charge charge(ScsiCommand command) {
    return new Cdb(command).isLoad() ? LOAD : Charge.COMMAND;
  }

  @Override
  public boolean spares(ScsiResponse answer) {
    return Statuses.isAttention(Statuses.of(answer));
  }

  @Override
  public boolean isTransient(ScsiResponse answer) {
    return answer.status() != 0 && ScsiStatus.isTransient(Statuses.of(answer));
  }

  @Override
  public Duration patience(ScsiResponse answer) {
    return answer.sense().length > 0 ? WHILE_NOT_READY : WHILE_BUSY;
  }

  @Override
  public String status(ScsiResponse answer) {
    return Statuses.of(answer);
  }

  @Override
  public int opcode(ScsiCommand command) {
    return new Cdb(command).opcode();
  }

  @Override
  public ScsiCommand poll(ScsiCommand putOff) {
    return MediumCommands.TEST_UNIT_READY;
  }

  private Set<Hazard> ofSelecting(Set<String> bits) {
    bits.removeAll(shown);
    if (bits.contains("PermWP")) {
      return Set.of(Hazard.OVERWRITE, Hazard.IRREVERSIBLE);
    }
    return bits.contains("PerstWP") ? OVERWRITE : Hazard.NONE;
  }

  private static Set<String> bitsIn(int cdbSize, byte[] list) {
    Set<String> bits = new HashSet<>();
    new ModeList(cdbSize, list).configurations().forEach(page -> bits.addAll(page.bits()));
    return bits;
  }
}
