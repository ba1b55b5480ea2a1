package dev.lockstep.conformance;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.conformance.internal.adapter.Terms;
import dev.lockstep.conformance.internal.device.CommandPath;
import dev.lockstep.conformance.internal.device.Difference;
import dev.lockstep.conformance.internal.device.Meter;
import dev.lockstep.conformance.internal.device.OtherDevice;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.device.Restorable;
import dev.lockstep.conformance.internal.device.Restorer;
import dev.lockstep.conformance.internal.device.SnapshotFile;
import dev.lockstep.conformance.internal.device.SnapshotStore;
import dev.lockstep.conformance.internal.device.SnapshotStore.Outstanding;
import dev.lockstep.conformance.internal.online.DeviceFailure;
import dev.lockstep.conformance.internal.outside.ExitGuard;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers for a device that is not disposable while a run has it: how it was found is on disk
 * before anything changes, and it is put back however the work ends.
 */
final class Custody {
  private final Settings settings;
  private final Tally tally;
  private final CommandPath path;
  private final Optional<SnapshotStore> store;
  private boolean announced;

  /** The snapshot of the pass in hand, from when the device may change until it is put back. */
  private @Nullable SnapshotFile taken;

  private volatile String standing = "nothing was changed";

  Custody(Settings settings, Tally tally, CommandPath path) {
    this.settings = settings;
    this.tally = tally;
    this.path = path;
    this.store = settings.snapshots();
  }

  /** Puts a device back from a snapshot that another run has left. */
  static Restoration restore(Settings settings, Snapshot snapshot) {
    SnapshotFile found = snapshot.content();
    if (!found.device().equals(settings.family)) {
      throw new IllegalArgumentException(
          "the snapshot is for " + found.device() + ", not for " + settings.family);
    }
    CommandPath path = settings.path(Meter.unlimited());
    List<Difference> left;
    String[] standing = {"the device is NOT as it was found; run this again"};
    ExitGuard guard = new ExitGuard(() -> {}, settings.warnings, () -> standing[0]);
    try (guard) {
      Restorable device =
          settings
              .identify(
                  new Terms(
                      found.seed(),
                      found.permits(),
                      path,
                      List.of(),
                      settings.namespace.isPresent() ? settings.namespace : namespaceOf(found),
                      true))
              .restorable()
              .orElseThrow(
                  () ->
                      new OtherDevice(
                          "this device declares itself disposable, and that one did not"));
      requireIdentity(found.identity(), device.identity());
      device.recall(found.found());
      left = new Restorer(device, Optional.of(found.identity())).putBack(false);
      if (isComplete(left)) {
        standing[0] = "the device is as it was found";
        settle(
            settings,
            new SnapshotStore(settings.snapshotFolder, Optional.empty()),
            snapshot.file(),
            found);
      }
    } catch (OtherDevice e) {
      throw e;
    } catch (RuntimeException e) {
      throw new IllegalStateException(DeviceFailure.of("being put back", e).getMessage(), e);
    }
    return new Restoration(isComplete(left), left.stream().map(Difference::text).toList());
  }

  /** Tells of the snapshots that earlier runs have left, and changes nothing. */
  void mentionEarlierRuns(Restorable device) {
    store.ifPresent(
        each -> each.outstanding(settings.family, device.identity()).forEach(this::mention));
  }

  /** Does some work on a device, whose problems it reports, and puts the device back. */
  void during(Restorable device, Permits permits, Runnable work) {
    Optional<Map<String, String>> identity =
        store.map(each -> Campaign.ask("being identified", device::identity));
    List<Outstanding> earlier =
        store
            .map(each -> each.outstanding(settings.family, identity.orElseThrow()))
            .orElse(List.of());
    earlier.forEach(this::mention);
    path.meter().reserve(device.chargeToPutBack());
    Restorer restorer = new Restorer(device, identity);
    boolean failed = true;
    ExitGuard guard = new ExitGuard(path.meter()::cancel, settings.warnings, () -> standing);
    try (guard) {
      try {
        failed =
            !tally.guarded(
                () -> {
                  requireVacantFile(earlier);
                  survey(device, permits, identity.orElse(Map.of()));
                  if (standsAsAll(earlier)) {
                    work.run();
                  }
                });
      } finally {
        if (taken != null) {
          putBack(restorer, failed, taken);
          taken = null;
        }
      }
    }
  }

  private void requireVacantFile(List<Outstanding> earlier) {
    try {
      if (store.isPresent()) {
        store.get().requireVacant();
      }
    } catch (IOException e) {
      throw new Unsaved(earlier.isEmpty() ? "name another file" : "put the device back first", e);
    }
  }

  private void survey(Restorable device, Permits permits, Map<String, String> identity) {
    String now = Instant.now().toString();
    try {
      device.survey(
          found ->
              keep(
                  new SnapshotFile(
                      settings.family, now, identity, permits, settings.seed, found, true)));
    } catch (Unsaved e) {
      throw e;
    } catch (RuntimeException e) {
      throw DeviceFailure.of("being copied", e);
    }
  }

  private void keep(SnapshotFile snapshot) {
    if (store.isPresent()) {
      path.progress("writing the snapshot");
      try {
        store.get().keep(snapshot);
      } catch (IOException e) {
        throw new Unsaved("name another file with --snapshot", e);
      }
      try {
        store.get().link(snapshot);
      } catch (IOException e) {
        tally.note("A later run will not know of this snapshot: " + e);
      }
      if (!announced) {
        announced = true;
        settings.warnings.accept(
            "if this run is cut short, put the device back with: " + command(snapshot));
      }
    }
    taken = snapshot;
    standing =
        "the device is NOT as it was found"
            + (store.isPresent() ? "; put it back with: " + command(snapshot) : ", so check it");
  }

  /** A device that an earlier run has left changed is not tested, since nobody has it as it was. */
  private boolean standsAsAll(List<Outstanding> earlier) {
    JsonNode now = Objects.requireNonNull(taken).found();
    if (earlier.stream().allMatch(one -> one.snapshot().describes(now))) {
      return true;
    }
    tally.problem("An earlier run has not put this device back, so it was not tested.");
    return false;
  }

  private void mention(Outstanding earlier) {
    tally.note(
        "The snapshot "
            + earlier.file()
            + " of "
            + earlier.snapshot().taken()
            + " is outstanding. Restore it, or delete it to keep the device as it is.");
    tally.outstanding(earlier.file(), settings.restoreCommand.apply(earlier.file()));
  }

  private void putBack(Restorer restorer, boolean failed, SnapshotFile snapshot) {
    List<Difference> left = new ArrayList<>();
    boolean answered =
        tally.guarded(
            () ->
                left.addAll(
                    Campaign.ask(
                        "being put back as it was found", () -> restorer.putBack(failed))));
    left.forEach(difference -> tally.note("Not put back: " + difference.text()));
    if (answered && isComplete(left)) {
      standing =
          left.isEmpty() ? "the device is as it was found" : "all that can be undone has been";
      store.ifPresent(each -> settle(settings, each, file(snapshot), snapshot));
      return;
    }
    tally.note(
        "The device could not be put back as it was found: check its protection and its contents.");
    tally.problem("The device could not be put back as it was found.");
    if (store.isPresent()) {
      tally.outstanding(file(snapshot), command(snapshot));
    }
  }

  private Path file(SnapshotFile snapshot) {
    return store.orElseThrow().file(snapshot.device(), snapshot.identity());
  }

  private String command(SnapshotFile snapshot) {
    return settings.restoreCommand.apply(file(snapshot));
  }

  private static void settle(
      Settings settings, SnapshotStore store, Path file, SnapshotFile snapshot) {
    try {
      store.settle(file, snapshot);
    } catch (IOException e) {
      settings.warnings.accept("the device is put back, but " + file + " cannot be told so: " + e);
    }
  }

  private static OptionalInt namespaceOf(SnapshotFile snapshot) {
    return Stream.ofNullable(snapshot.identity().get(Terms.NAMESPACE))
        .mapToInt(Integer::parseUnsignedInt)
        .findFirst();
  }

  private static boolean isComplete(List<Difference> left) {
    return left.stream().noneMatch(Difference::mendable);
  }

  private static void requireIdentity(Map<String, String> was, Map<String, String> is) {
    was.forEach(
        (name, value) -> {
          if (!value.equals(is.get(name))) {
            throw new OtherDevice(
                "its %s is '%s', and this device's is '%s'".formatted(name, value, is.get(name)));
          }
        });
  }

  /** The snapshot could not be written, which is no failure of the device. */
  private final class Unsaved extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unsaved(String advice, IOException cause) {
      super(
          "The snapshot cannot be written"
              + settings
                  .snapshotFile
                  .or(() -> settings.snapshotFolder)
                  .map(place -> " to " + place)
                  .orElse("")
              + " ("
              + (cause instanceof FileSystemException ? cause : cause.getMessage())
              + "), so nothing was tested: "
              + advice
              + ".",
          cause);
    }
  }
}
