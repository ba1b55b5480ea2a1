package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.Profile;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Supplier;

/** Ways to break the reference subsystem from outside, and the check that a break is caught. */
final class Faulty {
  private Faulty() {}

  /** Returns a device that answers some commands in its own way. */
  static Supplier<NvmeDevice> commands(
      Profile profile,
      BiPredicate<Wrapped, AdminCommand> when,
      BiFunction<Wrapped, AdminCommand, Completion> answer) {
    return () ->
        new Wrapped(profile) {
          @Override
          public Completion admin(int port, AdminCommand command) {
            return when.test(this, command)
                ? answer.apply(this, command)
                : inner.admin(port, command);
          }
        };
  }

  /** Returns a device that does something else in place of an event. */
  static Supplier<NvmeDevice> events(
      Profile profile, NvmeEvent which, BiConsumer<Wrapped, Integer> instead) {
    return () ->
        new Wrapped(profile) {
          @Override
          public void event(int port, NvmeEvent event) {
            if (event == which) {
              instead.accept(this, port);
            } else {
              inner.event(port, event);
            }
          }
        };
  }

  /** Asserts that a fault is caught in at most six steps, with this rule among the first two. */
  static Mismatch assertCaught(String rule, Supplier<? extends NvmeDevice> devices) {
    return assertCaught(rule, 6, Conformance.nvme(devices));
  }

  static Mismatch assertCaught(String rule, int steps, Conformance test) {
    Report report = test.withChecker(Bundled.CHECKER).withMismatchLimit(1).run();
    assertThat(report.verdict()).as("%s", report).isEqualTo(Report.Verdict.MISMATCH);
    Mismatch mismatch = report.mismatches().get(0);
    assertThat(mismatch.rules().stream().limit(2)).as("%s", mismatch).contains(rule);
    assertThat(mismatch.trace()).as("%s", mismatch).hasSizeLessThanOrEqualTo(steps);
    return mismatch;
  }
}
