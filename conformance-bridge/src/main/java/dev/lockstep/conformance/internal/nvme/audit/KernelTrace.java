package dev.lockstep.conformance.internal.nvme.audit;

import dev.lockstep.conformance.internal.audit.Ledger;
import dev.lockstep.conformance.internal.audit.Place;
import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.nvme.monitor.NvmeObserver;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeExchange;
import dev.lockstep.conformance.internal.text.BadTextException;
import dev.lockstep.nvme.NvmeEvent;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Pairs the events of a Linux trace, and hands each pair to the audit of its subsystem. */
public final class KernelTrace {
  static final int MAX_CONTROLLERS = 256;

  private static final String NO_COMPLETION = "its completion is not in the log";

  /** The controllers that share two partitions. Its audit begins when something concerns it. */
  private static final class Group {
    final List<Controller> members = new ArrayList<>();
    @Nullable Subsystem audit;
  }

  private record Controller(String name, int port, Group group, AdminQueue queue) {
    Place at(long line) {
      return new Place(line, port, name);
    }
  }

  private final Ledger ledger;
  private final Supplier<NvmeObserver> observers;
  private final boolean hidden;
  private final Map<Integer, Controller> controllers = new TreeMap<>();

  /** The controllers that have been started since their last command that matters. */
  private final Set<String> starting = new HashSet<>();

  private final List<Group> groups = new ArrayList<>();

  /** The latest line of each event that was marked for all, those not yet seen included. */
  private final Map<NvmeEvent, Long> markedForAll = new EnumMap<>(NvmeEvent.class);

  public KernelTrace(Ledger ledger, Supplier<NvmeObserver> observers, boolean hidden) {
    this.ledger = ledger;
    this.observers = observers;
    this.hidden = hidden;
  }

  public void event(long line, KernelEvent event) throws BadTextException {
    if (event instanceof KernelEvent.Start start) {
      restarted(line, controller(line, start.setup().controller()));
      event(line, start.setup());
    } else if (event instanceof KernelEvent.Setup setup) {
      ledger.countCommand();
      setup(line, controller(line, setup.controller()), setup);
    } else if (event instanceof KernelEvent.Complete end) {
      Controller controller = controller(line, end.controller());
      Optional<AdminQueue.Entry> entry = controller.queue().complete(end.id());
      if (entry.isEmpty()) {
        ledger.note(line, "an admin completion has no setup in the log, and is skipped");
      } else if (entry.get().isRelated()) {
        complete(line, controller, entry.get(), end);
      }
    } else if (event instanceof KernelEvent.OtherQueue other && other.setup()) {
      ledger.countCommand();
    }
  }

  public void mark(long line, Marker marker) throws BadTextException {
    if (marker.kind() == Marker.Kind.SHARED) {
      share(line, marker.controllers());
      return;
    }
    List<Controller> named = new ArrayList<>();
    for (int number : marker.controllers()) {
      named.add(controller(line, number));
    }
    if (named.isEmpty()) {
      controllers.values().stream().filter(each -> each.group().audit != null).forEach(named::add);
    }
    Set<Group> told = new HashSet<>();
    for (Controller controller : named) {
      boolean first = told.add(controller.group());
      if (marker.event().isEmpty()) {
        audit(controller).markedRead(controller.at(line), marker.bp());
      } else if (first || marker.kind() == Marker.Kind.RESET) {
        happen(line, controller, marker.event().get());
      }
    }
    if (marker.controllers().isEmpty()) {
      marker.event().ifPresent(event -> markedForAll.put(event, line));
    }
  }

  /** Follows a tracer's notice that it has lost events, none of them before another line. */
  public void gap(long line, long soundUntil) {

    ledger.note(line, "the tracer lost events, so the audit starts again from an unknown state");
    controllers.values().forEach(this::abandon);
    audits().forEach(Subsystem::gap);
    ledger.doubtAfter(soundUntil, "the events whose loss line " + line + " reports");
    markedForAll.clear();
  }

  public void finish(boolean cutOff) {
    controllers.values().forEach(this::abandon);
    audits().forEach(audit -> audit.finish(cutOff));
  }

  private void setup(long line, Controller controller, KernelEvent.Setup setup) {
    AdminQueue.Entry entry = new AdminQueue.Entry(controller.at(line), setup);
    controller.queue().add(entry).ifPresent(lost -> lose(controller, lost, NO_COMPLETION));
    if (!entry.isRelated()) {
      return;
    }
    starting.remove(controller.name());
    if (setup.controller() < 0) {
      ledger.note(line, "this kernel does not name the controller, so all are taken for one");
    }
    Subsystem audit = audit(controller);
    if (hidden
        && entry.decoded instanceof Decoded.Commit commit
        && commit.action() == Decoded.Commit.REPLACE
        && !audit.isDownloading()
        && audits().anyMatch(Subsystem::isDownloading)) {
      ledger.unseen(
          entry.at.remark(
              "The host commits here while its download is on another controller. If the two share"
                  + " the partitions, that is one sequence spread over both",
              "HOST-7"));
    }
    audit.submitted(entry.at, setup.command());
  }

  private void complete(
      long line, Controller controller, AdminQueue.Entry entry, KernelEvent.Complete end) {
    if (end.cancelled() || end.completion().status() >> 8 == 3) {
      lose(controller, entry, "the kernel cancelled it, or could not reach the drive");
      return;
    }
    Subsystem audit = audit(controller);
    for (Controller member : controller.group().members) {
      for (AdminQueue.Entry other : member.queue().entries()) {
        if (other.changesLocks()) {
          audit.beliefs().forEach(observer -> observer.unanswered(0, other.setup.command()));
        }
        other.raced |= entry.changesLocks() && other.dependsOnLocks();
      }
    }
    NvmeExchange.Admin admin =
        new NvmeExchange.Admin(controller.port(), entry.setup.command(), end.completion(), false);
    if (entry.raced) {
      audit.raced(entry.at, admin);
    } else {
      audit.completed(entry.at, line, admin, entry.setup.saveSeen());
    }
    if (entry.changesLocks()) {
      tellOthers(audit, observer -> observer.allowFor(admin));
    }
  }

  /**
   * A driver takes several commands to start a controller, and they do not tell a reset from a
   * power cycle.
   */
  private void restarted(long line, Controller controller) {
    Subsystem audit = controller.group().audit;
    if (audit == null || !starting.add(controller.name())) {
      return;
    }
    ledger.happened(
        controller
            .at(line)
            .remark("The driver started the controller again, after a reset or a power cycle"));
    audit.completed(
        controller.at(line),
        line,
        new NvmeExchange.SubsystemEvent(controller.port(), NvmeEvent.CONTROLLER_RESET),
        true);
    tellOthers(audit, observer -> observer.allowFor(NvmeEvent.CONTROLLER_RESET));
    if (hidden) {
      audit.mayHaveLostPower(line);
    }
  }

  private void happen(long line, Controller controller, NvmeEvent event) {
    if (event == NvmeEvent.CONTROLLER_RESET) {
      abandonBefore(line, controller);
    } else {
      controller.group().members.forEach(member -> abandonBefore(line, member));
    }
    Subsystem audit = audit(controller);
    audit.completed(
        controller.at(line), line, new NvmeExchange.SubsystemEvent(controller.port(), event), true);
    tellOthers(audit, observer -> observer.allowFor(event));
  }

  private void abandonBefore(long line, Controller controller) {
    for (AdminQueue.Entry entry : controller.queue().drain()) {
      lose(controller, entry, "it had not completed by the event at line " + line);
    }
  }

  private void abandon(Controller controller) {
    controller.queue().drain().forEach(entry -> lose(controller, entry, NO_COMPLETION));
  }

  private void lose(Controller controller, AdminQueue.Entry entry, String why) {
    if (entry.isRelated()) {
      Subsystem audit = audit(controller);
      audit.unanswered(entry.at, entry.setup.command());
      audit.unjudged(entry.at, entry.setup.command(), why);
      if (entry.changesLocks()) {
        tellOthers(audit, observer -> observer.unanswered(0, entry.setup.command()));
      }
    }
  }

  private void tellOthers(Subsystem own, Consumer<NvmeObserver> news) {
    audits()
        .filter(audit -> !audit.equals(own))
        .forEach(audit -> audit.beliefs().forEachSharing(news));
  }

  private Subsystem audit(Controller controller) {
    Group group = controller.group();
    if (group.audit != null) {
      return group.audit;
    }
    boolean alone = audits().findAny().isEmpty();
    Subsystem audit =
        new Subsystem(ledger, observers.get(), /* dataSeen= */ false, /* midway= */ true, hidden);
    group.audit = audit;
    if (group.members.size() > 1) {
      audit.beliefs().forEach(observer -> observer.declarePorts(group.members.size()));
    }
    markedForAll.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .forEach(
            marked -> {
              for (Controller member : group.members) {
                Observed event = new NvmeExchange.SubsystemEvent(member.port(), marked.getKey());
                audit.completed(member.at(marked.getValue()), marked.getValue(), event, true);
              }
            });
    if (!alone) {
      audit.beliefs().forEachSharing(NvmeObserver::forget);
    }
    return audit;
  }

  private Stream<Subsystem> audits() {
    return groups.stream().map(group -> group.audit).filter(Objects::nonNull);
  }

  private void share(long line, List<Integer> numbers) throws BadTextException {
    Group group = controller(line, numbers.get(0)).group();
    for (int number : numbers) {
      Group other = controller(line, number).group();
      if (other.equals(group)) {
        continue;
      }
      if (group.audit != null || other.audit != null) {
        throw new BadTextException(
            line, "mark controllers as shared before their first command, or with --shared");
      }
      groups.remove(other);
      controllers.replaceAll(
          (key, old) -> old.group().equals(other) ? join(group, old.name(), old.queue()) : old);
    }
  }

  private Controller controller(long line, int number) throws BadTextException {
    Controller known = controllers.get(number);
    if (known != null) {
      return known;
    }
    if (controllers.size() == MAX_CONTROLLERS) {
      throw BadTextException.overLimit(
          line, "more than the limit of " + MAX_CONTROLLERS + " controllers");
    }
    Group group = new Group();
    groups.add(group);
    Controller controller = join(group, number < 0 ? "" : "nvme" + number, new AdminQueue());
    controllers.put(number, controller);
    return controller;
  }

  private static Controller join(Group group, String name, AdminQueue queue) {
    Controller controller = new Controller(name, group.members.size(), group, queue);
    group.members.add(controller);
    return controller;
  }
}
