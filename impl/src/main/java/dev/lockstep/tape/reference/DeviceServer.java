package dev.lockstep.tape.reference;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.internal.Cdb;
import dev.lockstep.tape.internal.InquiryData;
import dev.lockstep.tape.internal.Opcode;
import dev.lockstep.tape.internal.Responses;
import dev.lockstep.tape.internal.Sense;
import java.util.Optional;
import java.util.function.Function;

/** Hands each command to the part that carries it out, and answers the general ones itself. */
record DeviceServer(
    UnitAttentions attentions, Loader loader, ModeCommands modes, WriteCommands writes) {

  ScsiResponse execute(int initiator, ScsiCommand command) {
    Optional<Opcode> opcode = Opcode.of(command.cdb());
    if (opcode.filter(Opcode::passesUnitAttention).isEmpty()) {
      Optional<Sense> attention = attentions.report(initiator);
      if (attention.isPresent()) {
        return attention.get().response();
      }
    }
    if (opcode.isEmpty()) {
      return Sense.INVALID_OPERATION_CODE.response();
    }
    if (command.cdb().length < opcode.get().cdbLength()) {
      return Sense.INVALID_FIELD_IN_CDB.response();
    }
    Cdb cdb = new Cdb(opcode.get(), command.cdb());
    return Responses.cutTo(command.length(), dispatch(initiator, cdb, command.data()));
  }

  private ScsiResponse dispatch(int initiator, Cdb cdb, byte[] data) {
    int blockLength = modes.blockLength();
    return switch (cdb.opcode()) {
      case INQUIRY -> inquiry(cdb);
      case REQUEST_SENSE -> requestSense(initiator, cdb);
      case MODE_SENSE_6, MODE_SENSE_10 -> modes.modeSense(cdb); // TP-20: needs no volume
      case MODE_SELECT_6, MODE_SELECT_10 -> modes.modeSelect(initiator, cdb, data);
      case LOAD_UNLOAD -> cdb.load() ? loader.load(initiator) : loader.unload(initiator);
      case TEST_UNIT_READY -> whenReady(mount -> Responses.GOOD);
      case REWIND -> whenReady(PositionCommands::rewind);
      case SPACE -> whenReady(mount -> PositionCommands.space(mount, cdb));
      case READ_POSITION -> whenReady(mount -> PositionCommands.readPosition(mount, cdb));
      case READ -> whenReady(mount -> ReadCommand.read(mount, cdb, blockLength));
      case WRITE -> whenReady(mount -> writes.write(mount, cdb, blockLength, data));
      case WRITE_FILEMARKS -> whenReady(mount -> writes.writeFilemarks(mount, cdb));
      case ERASE -> whenReady(writes::erase);
    };
  }

  private ScsiResponse whenReady(Function<Mount, ScsiResponse> command) {
    return loader.mounted().map(command).orElseGet(loader::notReady); // TP-20
  }

  private static ScsiResponse inquiry(Cdb cdb) {
    return InquiryData.encode(cdb.asksForVitalProductData(), cdb.inquiryPage())
        .map(data -> Responses.allocated(cdb, data))
        .orElseGet(Sense.INVALID_FIELD_IN_CDB::response);
  }

  private ScsiResponse requestSense(int initiator, Cdb cdb) {
    if (cdb.asksForDescriptorSense()) {
      return Sense.INVALID_FIELD_IN_CDB.response();
    }
    return Responses.allocated(cdb, attentions.report(initiator).orElse(Sense.NO_SENSE).encode());
  }
}
