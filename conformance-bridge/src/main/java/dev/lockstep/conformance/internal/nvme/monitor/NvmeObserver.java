package dev.lockstep.conformance.internal.nvme.monitor;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.monitor.Observer;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.internal.nvme.wire.BootInfo;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeExchange;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.conformance.internal.subsystem.wire.ReadSelect;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeEvent;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The observer of an NVM subsystem.
 *
 * <p>Show it Identify Controller and BPINFO first where they are at hand. Until it knows the size
 * of a partition it cannot tell a whole image from part of one, and allows both.
 *
 * <p>No one model has every request in every state, so each part of the state is followed in the
 * model that is complete for it: the locks in that of protection, the pieces in that of sharing,
 * and so on. A part stays as it is under the requests of the others, as it does in every model.
 */
public final class NvmeObserver implements Observer {

  /** Statuses that say why a command was never carried out: a power loss, or an abort. */
  private static final Set<Integer> ABORTED = Set.of(0x005, 0x007, 0x008);

  private static final Set<Integer> ABOUT_PROTECTION = Set.of(0x10D, 0x10E, 0x11E);

  private final NvmeModels models;
  private final Limits limits = new Limits();
  private final LockBelief locks;
  private final FeatureJudge features;
  private final RpmbJudge rpmb;
  private final ReadJudge reads;
  private final UpdateJudge updates;
  private final BitSet disabled = new BitSet();
  private final Optional<String> profile;

  /** The number of controllers that was declared, or 0. */
  private int ports;

  /** The first two ports to be used, which stand for the models' two. */
  private final List<Integer> used = new ArrayList<>();

  private boolean unknownPieces = true;
  private boolean crowded;

  private NvmeObserver(NvmeModels models, Optional<String> profile) {
    this.models = models;
    this.profile = profile;
    // With one port asked at a time, two controllers in one domain answer as one does.
    locks =
        new LockBelief(
            models,
            profile
                .map(name -> List.of(name.replace("shared", "features")))
                .orElse(LockBelief.ANY_PROFILE));
    features = new FeatureJudge(locks, limits);
    rpmb = new RpmbJudge(models.authentication(), locks);
    reads = new ReadJudge(models.commit(), limits);
    updates = new UpdateJudge(models, locks, limits, reads);
    ports = profile.filter(name -> name.matches("shared|multi-domain")).isPresent() ? 2 : 0;
  }

  /** Returns an observer of a subsystem of a profile, as a factory reset leaves it. */
  public static NvmeObserver fromPowerOn(Checker checker, String profile) {
    NvmeObserver observer = fromUnknown(checker, profile);
    observer.event(0, NvmeEvent.FACTORY_RESET);
    return observer;
  }

  /** Returns an observer of a subsystem of which nothing is known. */
  public static NvmeObserver fromUnknown(Checker checker) {
    return new NvmeObserver(new NvmeModels(checker), Optional.empty());
  }

  /** Returns an observer of a subsystem of which only the profile is known. */
  public static NvmeObserver fromUnknown(Checker checker, String profile) {
    return new NvmeObserver(new NvmeModels(checker), Optional.of(profile));
  }

  /** Returns an observer of another subsystem, in an unknown state, that shares these graphs. */
  public NvmeObserver another() {
    return new NvmeObserver(models, profile);
  }

  /** Says how many controllers share the partitions. */
  public void declarePorts(int count) {
    ports = count;
    learnProfile();
  }

  @Override
  public Judgement observe(Observed exchange) {
    List<String> before = state();
    Judgement judgement = judge(exchange, true);
    List<String> changes = new ArrayList<>(state());
    changes.removeAll(before);
    return new Judgement(
        judgement.verdict(),
        judgement.request(),
        judgement.answer(),
        judgement.rules(),
        judgement.others(),
        changes,
        judgement.note());
  }

  @Override
  public Judgement judge(Observed exchange) {
    return judge(exchange, true);
  }

  /**
   * Does what {@link #observe} does, but does not word the changes.
   *
   * @param saveSeen false for a record that does not show the Save bit of Set Features
   */
  public Judgement judge(Observed exchange, boolean saveSeen) {
    if (exchange instanceof NvmeExchange.Admin admin) {
      return admin(admin, saveSeen);
    }
    if (exchange instanceof NvmeExchange.SubsystemEvent event) {
      List<String> rules = event(event.port(), event.event());
      return said(NvmePhrases.event(event.event()), "").judged(true, rules, List.of(), List.of());
    }
    if (exchange instanceof NvmeExchange.Held held) {
      Ruling.Said said = said(NvmePhrases.request(held.commit()), "held");
      if (Decoded.of(held.commit()) instanceof Decoded.Commit commit
          && commit.action() == Decoded.Commit.REPLACE) {
        return updates.hold(slot(held.port()), commit.bp(), said);
      }
      unanswered(held.port(), held.commit());
      return said.outside("the models hold only commit action 6");
    }
    if (exchange instanceof NvmeExchange.Released end) {
      String request = end.finished() ? "The held commit goes on" : "The held commit fails";
      String answer = NvmePhrases.status(end.completion().status());
      return updates.release(end.finished(), end.completion(), said(request, answer));
    }
    if (exchange instanceof NvmeExchange.Register register) {
      String value = NvmePhrases.hex(register.value());
      BootInfo info = new BootInfo(register.value());
      return register.offset() == BootInfo.REGISTER
          ? reads.info(info, said("Read BPINFO", "BP" + info.active() + " active (" + value + ")"))
          : Judgement.outside(
              "Read register " + NvmePhrases.hex(register.offset()),
              value,
              "the models have no register but BPINFO");
    }
    if (exchange instanceof NvmeExchange.PartitionRead read) {
      return reads.registers(read, !disabled.get(read.port()), updates.beingWritten(), said(read));
    }
    return Judgement.outside("Another family's request", "", "this is an NVM subsystem");
  }

  /** Follows a command that may or may not have been carried out. */
  public void unanswered(int port, AdminCommand command) {
    Decoded decoded = Decoded.of(command);
    if (decoded instanceof Decoded.SetLocks set) {
      rpmb.interrupt();
      locks.add(
          LockBelief.after(locks.states(), FeatureJudge.requests(set, false), Ruling.unseen()));
    } else if (decoded instanceof Decoded.RpmbSend) {
      rpmb.sendUnseen();
    } else if (decoded instanceof Decoded.Download piece) {
      updates.staging().upset(slot(port), piece, command.data());
    } else if (decoded instanceof Decoded.Commit commit) {
      updates.unanswered(slot(port), commit);
    }
  }

  /** Allows for the locks that a reset or a power cycle, which may not have happened, leaves. */
  public void allowFor(NvmeEvent event) {
    locks.add(LockBelief.after(locks.states(), List.of(request(0, event)), Ruling.unseen()));
  }

  /** Allows for the locks that a command to what may be the same subsystem leaves. */
  public void allowFor(NvmeExchange.Admin admin) {
    Decoded decoded = Decoded.of(admin.command());
    if (decoded instanceof Decoded.SetLocks set) {
      Ruling ruling = Ruling.onStatus("status", admin.completion());
      locks.add(LockBelief.after(locks.states(), FeatureJudge.requests(set, false), ruling));
    } else if (decoded instanceof Decoded.RpmbSend) {
      rpmb.sendUnseen();
    }
  }

  /** Allows for the locks that a related observer believes in. */
  public void allowFor(NvmeObserver other) {
    locks.add(other.locks.states());
  }

  /** Takes over what a related observer believes of the locks. */
  public void adoptLocks(NvmeObserver other) {
    locks.believe(other.locks.states());
  }

  /** Follows a gap in the record, in which anything may have been sent. */
  public void forget() {
    locks.forget();
    rpmb.forget();
    reads.forgetContents();
    reads.believeActive(Set.of(0, 1));
    updates.restart();
    used.clear();
    unknownPieces = true;
  }

  /** Returns the states that a partition may be in: 1 Unlocked, 2 Locked, 3 until a power cycle. */
  public Set<Integer> locksOf(int bp) {
    return locks.of(bp);
  }

  /** Returns whether it is known that nothing can lock a partition until RPMB is enabled. */
  public boolean cannotLock() {
    return locks.lacksMechanism();
  }

  /** Returns whether what {@link #cannotLock} asks is at least possible. */
  public boolean mayLackLocks() {
    return locks.states().stream().anyMatch(LockBelief.State::lacksMechanism);
  }

  /** Returns the bytes in a partition, or 0 if nothing has told. */
  public long partitionSize() {
    return limits.size();
  }

  @Override
  public List<String> state() {
    List<String> facts = new ArrayList<>(locks.facts());
    facts.addAll(rpmb.facts());
    facts.addAll(reads.facts());
    for (int slot = 0; slot < used.size(); slot++) {
      facts.add(controller(used.get(slot)) + " holds " + updates.staging().words(slot));
    }
    if (updates.beingWritten() >= 0) {
      facts.add("BP" + updates.beingWritten() + " is being written");
    }
    disabled.stream().forEach(port -> facts.add(controller(port) + " is disabled"));
    return facts;
  }

  private Judgement admin(NvmeExchange.Admin admin, boolean saveSeen) {
    Decoded decoded = Decoded.of(admin.command());
    Completion answer = admin.completion();
    Ruling.Said said = said(NvmePhrases.request(admin.command()), answer(decoded, answer));
    Optional<String> unheard = notCarriedOut(answer.status());
    if (unheard.isPresent()) {
      return said.outside(unheard.get());
    }
    Optional<String> obstacle = obstacle(admin, decoded);
    if (obstacle.isPresent()) {
      unanswered(admin.port(), admin.command());
      return said.outside(obstacle.get());
    }
    if (decoded instanceof Decoded.SetLocks set) {
      rpmb.interrupt();
      return features.set(set, saveSeen, answer, said);
    }
    if (decoded instanceof Decoded.GetLocks get) {
      return features.get(get, answer, said);
    }
    if (decoded instanceof Decoded.Download piece) {
      return updates.download(slot(admin.port()), piece, admin, said);
    }
    if (decoded instanceof Decoded.Commit commit) {
      return updates.commit(slot(admin.port()), commit, answer, said);
    }
    if (decoded instanceof Decoded.ReadLog read) {
      return reads.log(read, admin, updates.beingWritten(), said);
    }
    if (decoded instanceof Decoded.RpmbSend) {
      return rpmb.send(admin.port(), admin.command().data(), answer, said);
    }
    if (decoded instanceof Decoded.RpmbReceive) {
      return rpmb.receive(admin.port(), answer.data(), said);
    }
    if (decoded instanceof Decoded.Identify
        && answer.succeeded()
        && limits.identify(answer.data())) {
      learnProfile();
      return said.outside("it only tells what the device can do");
    }
    return said.outside("it does not concern the Boot Partitions, whose feature is 85h");
  }

  /** Returns why a command changed nothing, for a reason that is no verdict on the device. */
  static Optional<String> notCarriedOut(int status) {
    return NvmeStatus.isTransient(status)
        ? Optional.of(
            "it was not carried out, and may be sent again (" + NvmeStatus.code(status) + ")")
        : NvmeStatus.obstacle(status);
  }

  /** Returns why the models have no transition for a command that they otherwise know. */
  private Optional<String> obstacle(NvmeExchange.Admin admin, Decoded decoded) {
    if (decoded instanceof Decoded.Unrelated || decoded instanceof Decoded.Identify) {
      return Optional.empty();
    }
    int status = admin.completion().status();
    boolean update = decoded instanceof Decoded.Download || decoded instanceof Decoded.Commit;
    boolean looks = decoded instanceof Decoded.GetLocks || decoded instanceof Decoded.ReadLog;
    int nsid = admin.command().nsid();
    if (ABORTED.contains(status) || status >> 8 == 3) {
      return Optional.of("it was aborted, or lost on its way");
    }
    if (disabled.get(admin.port()) || (updates.beingWritten() >= 0 && !looks)) {
      return Optional.of("the models send it neither to a disabled controller nor during a commit");
    }
    if (update && status == NvmeStatus.INVALID_OPCODE && limits.updates() != Limits.Known.YES) {
      return Optional.of("the controller may not support firmware commands");
    }
    if (status != 0
        && decoded instanceof Decoded.RpmbSend
        && admin.command().cdw(11) != admin.command().data().length) {
      return Optional.of("its length is not that of a frame that was seen");
    }
    if (status != 0 && !ABOUT_PROTECTION.contains(status) && nsid != 0 && (update || nsid != -1)) {
      return Optional.of("it names a namespace, which may be what was refused");
    }
    return Optional.empty();
  }

  private List<String> event(int port, NvmeEvent event) {
    if (event == NvmeEvent.ENABLE) {
      disabled.clear(port);
      return List.of("UP-1");
    }
    boolean local = event == NvmeEvent.CONTROLLER_RESET || event == NvmeEvent.DISABLE;
    Value staged = request(local ? slot(port) : 0, event);
    if (local) {
      disabled.set(port, event == NvmeEvent.DISABLE);
    } else {
      disabled.clear();
      unknownPieces = false;
    }
    if (event == NvmeEvent.FACTORY_RESET) {
      locks.restart();
      rpmb.restart();
      reads.restart();
      updates.restart();
    }
    Ruling ruling = Ruling.unseen();
    locks.step(List.of(request(0, event)), ruling, List.of());
    rpmb.event(request(0, event));
    Set<String> rules = new LinkedHashSet<>(ruling.rules());
    rules.addAll(updates.event(staged));
    locks.suspects().add(rules);
    if (event != NvmeEvent.FACTORY_RESET) {
      reads.mayHaveChanged(List.copyOf(rules));
    }
    return List.copyOf(rules);
  }

  /**
   * Returns the port of the models that stands for a real one. A third takes the place of the
   * second, and nothing is known of any pieces after that.
   */
  private int slot(int port) {
    boolean fresh = !used.contains(port);
    if (fresh) {
      crowded |= used.size() == 2;
      used.subList(Math.min(1, used.size()), used.size()).clear();
      used.add(port);
    }
    if (crowded || (fresh && unknownPieces)) {
      IntStream.range(0, isShared() ? 2 : 1).forEach(updates.staging()::forget);
    }
    return used.indexOf(port);
  }

  private void learnProfile() {
    if (profile.isEmpty()) {
      locks.becomes(limits.profiles(ports));
    }
  }

  private boolean isShared() {
    return ports > 1 || used.size() > 1;
  }

  private String controller(int port) {
    return isShared() ? "Controller " + port : "The controller";
  }

  private Ruling.Said said(String request, String answer) {
    return new Ruling.Said(request, answer, isShared());
  }

  private Ruling.Said said(NvmeExchange.PartitionRead read) {
    BootInfo info = new BootInfo(read.result().bpinfo());
    return said(
        "Read BP"
            + ReadSelect.of(read.bprsel()).bp()
            + " through the registers (BPRSEL "
            + NvmePhrases.hex(read.bprsel())
            + ")",
        "BRS "
            + info.brs()
            + ", "
            + read.result().data().length
            + " bytes, BP"
            + info.active()
            + " active");
  }

  private static String answer(Decoded decoded, Completion answer) {
    return decoded instanceof Decoded.GetLocks get && answer.succeeded()
        ? NvmePhrases.locks(answer.dw0(), get.select())
        : NvmePhrases.status(answer.status());
  }

  /** Clearing CC.EN is a reset, and a factory reset ends as a power cycle does. */
  private static Value request(int port, NvmeEvent event) {
    return switch (event) {
      case FACTORY_RESET, POWER_CYCLE -> Records.of("op", "power-cycle");
      case SUBSYSTEM_RESET -> Records.of("op", "subsystem-reset");
      default -> Records.of("op", "controller-reset", "port", port);
    };
  }
}
