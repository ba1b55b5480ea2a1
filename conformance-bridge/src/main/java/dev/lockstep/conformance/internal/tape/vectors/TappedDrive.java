package dev.lockstep.conformance.internal.tape.vectors;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.conformance.internal.device.Regainable;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Set;
import java.util.function.Consumer;

/** A drive that tells a listener of everything that it is sent. */
public record TappedDrive(TapeDevice device, Consumer<Call> listener)
    implements TapeDevice, Regainable {
  /** Returns a command as the device protocol has it, less its data. */
  static ObjectNode request(int initiator, ScsiCommand command) {
    ObjectNode request =
        Call.request("scsi", initiator).put("cdb", HexFormat.of().formatHex(command.cdb()));
    return command.length() == 0 ? request : request.put("length", command.length());
  }

  static ObjectNode request(TapeEvent event) {
    return Call.request("event", 0).put("name", EventNames.of(event));
  }

  @Override
  public ScsiResponse execute(int initiator, ScsiCommand command) {
    ScsiResponse answer = device.execute(initiator, command);
    listener.accept(
        new Call(
            request(initiator, command),
            ByteBuffer.wrap(command.data()),
            answer.status(),
            ByteBuffer.wrap(answer.status() == 0 ? answer.data() : answer.sense())));
    return answer;
  }

  @Override
  public void regain() {
    if (device instanceof Regainable outside) {
      outside.regain();
    }
  }

  @Override
  public int initiators() {
    return device.initiators();
  }

  @Override
  public int volumes() {
    return device.volumes();
  }

  @Override
  public Set<TapeEvent> events() {
    return device.events();
  }

  @Override
  public void event(TapeEvent event) {
    listener.accept(Call.of(request(event)));
    device.event(event);
  }

  @Override
  public void insert(int volume, boolean tab) {
    listener.accept(Call.of(request(TapeEvent.INSERT).put("volume", volume).put("tab", tab)));
    device.insert(volume, tab);
  }
}
