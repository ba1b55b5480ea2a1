package dev.lockstep.conformance.internal.audit;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.internal.observe.NvmeObserver;
import dev.lockstep.conformance.internal.observe.Observer;
import dev.lockstep.conformance.internal.observe.TapeObserver;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the observers of one audit, so that no graph is loaded twice or without need. */
final class Observers {
  private final Checker checker;
  private final Optional<String> profile;
  private @Nullable NvmeObserver origin;
  private @Nullable TapeObserver tapeOrigin;

  Observers(Checker checker, Optional<String> profile) {
    this.checker = checker;
    this.profile = profile;
  }

  NvmeObserver nvme() {
    if (origin == null) {
      origin =
          profile
              .map(name -> NvmeObserver.fromUnknown(checker, name))
              .orElseGet(() -> NvmeObserver.fromUnknown(checker));
    }
    return origin.another();
  }

  Observer tape() {
    if (tapeOrigin == null) {
      tapeOrigin = TapeObserver.fromUnknown(checker);
    }
    return tapeOrigin.another();
  }
}
