package dev.lockstep.conformance.internal.adapter;

import dev.lockstep.check.Result;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.tools.text.Table;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/**
 * A finding whose counterexample can be acted out on a device.
 *
 * @param id the finding's id in the catalogue
 * @param model the bundled model that is expected to fail
 * @param devices gives, for a seed, a device that takes the open outcomes in question
 */
public record Finding(String id, String model, LongFunction<Adapter> devices) {

  /** A counterexample may need a commit to tear in one way, which only some seeds bring about. */
  private static final int SEEDS = 32;

  /** Returns whether the device, with some seed, gives every answer of a counterexample. */
  public boolean isReproduced(Result counterexample) {
    List<Value> steps = steps(counterexample);
    return !steps.isEmpty() && LongStream.range(0, SEEDS).anyMatch(seed -> acts(seed, steps));
  }

  /** Returns a counterexample in the words of the standard, a line for each step. */
  public List<String> describe(Result counterexample) {
    Adapter binding = devices.apply(0);
    return Table.numbered(
        steps(counterexample).stream()
            .map(step -> binding.row(step.field("request"), step.field("response")))
            .toList());
  }

  private boolean acts(long seed, List<Value> steps) {
    Adapter binding = devices.apply(seed);
    binding.restart();
    return steps.stream()
        .allMatch(
            step ->
                binding.obstacle(step.field("request")).isEmpty()
                    && binding.accepts(
                        step.field("response"),
                        binding.operation(step.field("request")).send().get()));
  }

  private static List<Value> steps(Result counterexample) {
    return counterexample.trace().stream()
        .skip(1)
        .map(state -> Value.record(state).field("step"))
        .toList();
  }
}
