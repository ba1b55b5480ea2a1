package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Model;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.automaton.Tracker;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.monitor.Observer;
import dev.lockstep.conformance.internal.nvme.adapter.NvmeAdapter;
import dev.lockstep.conformance.internal.nvme.monitor.NvmeObserver;
import dev.lockstep.conformance.internal.nvme.monitor.Watched;
import dev.lockstep.conformance.internal.tape.adapter.TapeAdapter;
import dev.lockstep.conformance.internal.tape.monitor.TapeObserver;
import dev.lockstep.conformance.internal.tape.wire.TapeExchange;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.conformance.tools.results.Judgement.Verdict;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * An observer combines the graphs of several concerns. Here it watches random walks of one graph
 * that has them together, on a device that now and then gives another status than it should, and
 * must come to that graph's verdict.
 */
@Tag("thorough")
class CombinedGraphsTest {
  private static final int WALKS = 300;
  private static final int STEPS = 60;

  /** The requests that an RPMB response ends, by its type. Others only prepare a request. */
  private static final Map<Byte, String> OPS_OF_RESPONSE =
      Map.of(
          (byte) 1,
          "program-key",
          (byte) 6,
          "write-config|rpmb-write",
          (byte) 7,
          "read-config|rpmb-read");

  private final Random random = new Random(85);
  private final List<Judgement> judged = new ArrayList<>();
  private String op = "";
  private boolean lied;
  private boolean lieExcused;

  static Stream<Model> subsystems() {
    return Stream.of(Together.UPDATE, BundledModels.load().get("nvme/authentication-both"));
  }

  static Stream<Model> drives() {
    return Stream.of(Together.TAPE, Together.ALERTED_TAPE);
  }

  @ParameterizedTest
  @MethodSource("subsystems")
  void theObserverOfSubsystemsAgrees(Model model) {
    Observer observer = NvmeObserver.fromPowerOn(Bundled.CHECKER, "both");
    NvmeDevice liar =
        new Wrapped(ReferenceSubsystem.of(Profile.BOTH)) {
          @Override
          public Completion admin(int port, AdminCommand command) {
            Completion answer = inner.admin(port, command);
            if (Set.of(0x09, 0x10, 0x11).contains(command.opcode()) && lies()) {
              // No Internal Error: a log does not show whether a fault was injected, so UP-7 allows
              // it.
              return Completion.of(any(0, 0x002, 0x10D, 0x10E, 0x11E));
            } else if (command.opcode() == 0x82
                && op.matches(OPS_OF_RESPONSE.get(answer.data()[255]))
                && lies()) {
              byte[] frame = answer.data();
              frame[252] = (byte) any(1, 2, 3, 5, 7, 8);
              return answer.withData(frame);
            }
            return answer;
          }
        };
    NvmeDevice watched = new Watched(liar, exchange -> show(observer, exchange));
    walk(model, new NvmeAdapter(() -> watched, 0, Permits.ALL));
  }

  @ParameterizedTest
  @MethodSource("drives")
  void theObserverOfDrivesAgrees(Model model) {
    Observer observer = TapeObserver.fromPowerOn(Bundled.CHECKER, "all-bits");
    TapeDevice liar =
        new WrappedDrive() {
          @Override
          public ScsiResponse execute(int initiator, ScsiCommand command) {
            ScsiResponse answer = inner.execute(initiator, command);
            // Not to LOAD, since an observer allows for an UNLOAD that has ejected the cartridge.
            if (!op.equals("load")
                && code(answer) >> 16 != 6
                && answer.data().length == 0
                && lies()) {
              int code = any(0, 0, 0x20403, 0x23A00, 0x52600, 0x73B00, 0x72700 + random.nextInt(6));
              answer = code == 0 ? GOOD : refusal(code);
            }
            show(observer, new TapeExchange.Scsi(initiator, command, answer));
            return answer;
          }

          @Override
          public void event(TapeEvent event) {
            inner.event(event);
            show(observer, new TapeExchange.DriveEvent(0, event, 0, false));
          }

          @Override
          public void insert(int volume, boolean tab) {
            inner.insert(volume, tab);
            show(observer, new TapeExchange.DriveEvent(0, TapeEvent.INSERT, volume, tab));
          }
        };
    walk(model, new TapeAdapter(() -> liar, 0, Permits.ALL));
  }

  private void walk(Model model, SystemUnderTest device) {
    Tracker initial = Tracker.of(Bundled.CHECKER.graph(model));
    device.prepare();

    int agreed = 0;
    for (int walk = 0; walk < WALKS; walk++) {
      op = "";
      device.restart();
      judged.clear();

      lieExcused = false;
      Tracker tracker = initial;
      Tracker.Step step = null;
      for (int steps = 0; steps < STEPS && !tracker.isEmpty() && mismatches().isEmpty(); steps++) {
        Value request = request(tracker, device);
        op = request.field("op").asString();
        Value response = device.operation(request).send().get();
        step = tracker.step(request, allowed -> device.accepts(allowed, response));
        tracker = step.next();
      }
      if (mismatches().isEmpty()) {
        assertThat(step.allowed() || lieExcused).as("%s after %s", step, judged).isTrue();
      } else if (judged.get(judged.size() - 1).verdict() == Verdict.MISMATCH) {
        // An earlier one is in a command that only prepared the request, which the graph lacks.
        assertThat(step.allowed()).as("%s", mismatches()).isFalse();
        agreed++;
      }
    }
    assertThat(agreed).isGreaterThan(WALKS / 4);
  }

  /** Chooses the kind first, so that the many forms of one command do not crowd out the rest. */
  private Value request(Tracker tracker, SystemUnderTest device) {
    List<Value> requests =
        tracker.requests().stream()
            .filter(request -> tracker.answers(request) && device.obstacle(request).isEmpty())
            .toList();
    Value kind = any(requests.stream().map(request -> request.field("op")).distinct().toList());
    return any(requests.stream().filter(request -> request.field("op").equals(kind)).toList());
  }

  private void show(Observer observer, Observed exchange) {
    Judgement judgement = observer.observe(exchange);
    judged.add(judgement);
    lieExcused |= lied && judgement.verdict() == Verdict.OUTSIDE;
    lied = false;
  }

  private List<Judgement> mismatches() {
    return judged.stream().filter(each -> each.verdict() == Verdict.MISMATCH).toList();
  }

  private boolean lies() {
    lied = !op.isEmpty() && random.nextInt(12) == 0;
    return lied;
  }

  private int any(int... numbers) {
    return numbers[random.nextInt(numbers.length)];
  }

  private <T> T any(List<T> things) {
    return things.get(random.nextInt(things.size()));
  }
}
