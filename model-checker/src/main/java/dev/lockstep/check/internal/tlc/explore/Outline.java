package dev.lockstep.check.internal.tlc.explore;

import dev.lockstep.check.internal.outcome.Decoder;
import dev.lockstep.check.internal.outcome.Encoder;
import java.util.List;

/**
 * What a model is made of.
 *
 * @param variables those that make up a state
 * @param bystanders those that are left out, since nothing else depends on them
 * @param actions none if the model has the variable {@code step}
 * @param plain whether it has that variable, no silent step and no constraint
 */
public record Outline(
    List<String> variables, List<String> bystanders, List<String> actions, boolean plain) {
  public void write(Encoder out) {
    out.list(variables, out::string);
    out.list(bystanders, out::string);
    out.list(actions, out::string);
    out.bool(plain);
  }

  public static Outline read(Decoder in) {
    return new Outline(in.list(in::string), in.list(in::string), in.list(in::string), in.bool());
  }
}
