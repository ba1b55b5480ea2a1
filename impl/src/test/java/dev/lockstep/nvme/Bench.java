package dev.lockstep.nvme;

import static dev.lockstep.nvme.Commands.getFeatures;
import static dev.lockstep.nvme.Commands.littleEndian;
import static dev.lockstep.nvme.Commands.securityReceive;
import static dev.lockstep.nvme.Commands.securitySend;
import static dev.lockstep.nvme.Frames.KEY;
import static dev.lockstep.nvme.Frames.configurationRead;
import static dev.lockstep.nvme.Frames.configurationWrite;
import static dev.lockstep.nvme.Frames.frame;
import static dev.lockstep.nvme.Frames.keyProgramming;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.nvme.reference.OpenOutcome;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.nio.ByteBuffer;

/** A device under test, with the probes that a host has. Commands go to port 0 by default. */
public record Bench(NvmeDevice device) {

  public static Bench of(Profile profile, OpenOutcome... outcomes) {
    return new Bench(ReferenceSubsystem.builder(profile).taking(outcomes).build());
  }

  public Completion submit(AdminCommand command) {
    return device.admin(0, command);
  }

  public int status(AdminCommand command) {
    return status(0, command);
  }

  public int status(int port, AdminCommand command) {
    return device.admin(port, command).status();
  }

  /** Sends commands that must all succeed. */
  public Bench run(AdminCommand... commands) {
    for (AdminCommand command : commands) {
      assertThat(status(command)).as("%s", command).isZero();
    }
    return this;
  }

  public Bench undergo(NvmeEvent event) {
    device.event(0, event);
    return this;
  }

  /** Returns the current value of the write protection feature. */
  public int states() {
    Completion answer = submit(getFeatures(0));
    assertThat(answer.status()).isZero();
    return answer.dw0();
  }

  public int active() {
    return device.register(0, 0x40) >>> 31;
  }

  public byte[] contents(int partition) {
    int pages = (device.register(0, 0x40) & 0x7FFF) * 32;
    return device.bootRead(0, partition << 31 | pages).data();
  }

  /** Returns the state of a partition under the mechanism in force, as the feature numbers it. */
  public int state(int partition) {
    Completion answer = submit(getFeatures(0));
    if (answer.succeeded() && answer.dw0() != 0x24) {
      return answer.dw0() >> 3 * partition & 7;
    }
    return 1 + (configuration().get(257) >> partition & 1);
  }

  /** Sends an RPMB request, asks for its result, and returns the Result field. */
  public int result(byte[] request) {
    run(securitySend(request), securitySend(frame(5, 256)));
    return littleEndian(submit(securityReceive(256)).data()).getShort(252);
  }

  /** Returns the response to a configuration read. */
  public ByteBuffer configuration() {
    run(securitySend(configurationRead()));
    return littleEndian(submit(securityReceive(768)).data());
  }

  public Bench programKey() {
    assertThat(result(keyProgramming(KEY))).isZero();
    return this;
  }

  /** Sends an authentic configuration write, and returns its result. */
  public int configure(int enable, int locks) {
    return result(configurationWrite(KEY, configuration().getInt(240), enable, locks));
  }

  public Bench enableRpmb(int locks) {
    assertThat(programKey().configure(1, locks)).isZero();
    return this;
  }
}
