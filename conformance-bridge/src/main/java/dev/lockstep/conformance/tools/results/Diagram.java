package dev.lockstep.conformance.tools.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A checked graph, seen through a few of its variables.
 *
 * @param id a name for its files
 * @param commands the names of the commands that it shows, in order
 * @param nodeOfState for each state of the model, the index of its node or -1
 */
public record Diagram(
    String id,
    String title,
    String caption,
    String model,
    List<Node> nodes,
    List<String> commands,
    List<Effect> effects,
    List<Integer> nodeOfState) {
  /** What comes of a write in a node. */
  public enum Tone {
    WRITABLE,
    PROTECTED,
    NEUTRAL
  }

  /** The states that look alike. */
  public record Node(String name, List<String> notes, Tone tone, boolean initial) {}

  /**
   * Something that a command can do in a node.
   *
   * @param responses the answers that go with it, in words
   * @param rules those that decide it every time, and are about what the diagram shows
   * @param open whether a device is always free to go to another node instead
   */
  public record Effect(
      int from, String command, int to, List<String> responses, List<String> rules, boolean open) {}

  /** The effects that lead from one node to another, and are all open or all not. */
  public record Arrow(int from, int to, boolean open, List<Effect> effects) {}

  /** Returns the effects that change the node, gathered into arrows. */
  public List<Arrow> arrows() {
    Map<Arrow, List<Effect>> gathered = new LinkedHashMap<>();
    for (Effect effect : effects) {
      if (effect.from() != effect.to()) {
        Arrow key = new Arrow(effect.from(), effect.to(), effect.open(), List.of());
        gathered.computeIfAbsent(key, unused -> new ArrayList<>()).add(effect);
      }
    }
    List<Arrow> arrows = new ArrayList<>();
    gathered.forEach((key, all) -> arrows.add(new Arrow(key.from(), key.to(), key.open(), all)));
    return arrows;
  }
}
