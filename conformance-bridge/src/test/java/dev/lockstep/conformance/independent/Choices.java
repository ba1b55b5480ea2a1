package dev.lockstep.conformance.independent;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/** The outcomes that one device takes, each either fixed or drawn afresh whenever it is needed. */
final class Choices {
  private final List<Point> points;
  private final Map<Point, List<String>> allowed = new HashMap<>();
  private final Map<Point, String> fixed = new HashMap<>();
  private final Set<Point> varying = new HashSet<>();
  private final long salt;
  private SplittableRandom generator;

  private Choices(Point[] points, long salt) {
    this.points = List.of(points);
    this.salt = salt;
    for (Point point : points) {
      allowed.put(point, List.of(point.outcomes().split("\\|")));
      fixed.put(point, allowed.get(point).get(0));
    }
    reseed();
  }

  /** Takes the first outcome of every point. */
  static Choices first(Point[] points) {
    return new Choices(points, 0);
  }

  /** Draws outcomes. Half of all devices vary at no point, a quarter at some, a quarter at all. */
  static Choices drawn(Point[] points, SplittableRandom random) {
    Choices choices = new Choices(points, random.nextLong());
    int halves = Math.max(0, random.nextInt(4) - 1);
    for (Point point : points) {
      choices.fixed.put(point, choices.draw(point, random));
      if (random.nextInt(2) < halves && !point.source().equals(Point.TRAIT)) {
        choices.varying.add(point);
      }
    }
    return choices;
  }

  /** Returns the number behind a status such as 1/07 or sense such as 2/3A/00. */
  static int code(String outcome) {
    return Integer.parseUnsignedInt(outcome.replace("/", ""), 16);
  }

  /** Starts the same series of draws again. */
  void reseed() {
    generator = new SplittableRandom(salt);
  }

  String pick(Point point) {
    return varying.contains(point) ? draw(point, generator) : fixed.get(point);
  }

  boolean takes(Point point, String outcome) {
    if (!allowed.get(point).contains(outcome)) {
      throw new IllegalArgumentException(point + " has no outcome " + outcome);
    }
    return pick(point).equals(outcome);
  }

  int pickCode(Point point) {
    return code(pick(point));
  }

  /** Picks the first code, the last, or the best in an order that is this device's own. */
  int among(Point point, List<Integer> codes) {
    return switch (pick(point)) {
      case "first" -> codes.get(0);
      case "last" -> codes.get(codes.size() - 1);
      default ->
          Collections.min(
              codes, Comparator.comparingLong(c -> new SplittableRandom(salt + c).nextLong()));
    };
  }

  /** Returns the generator, for details such as the byte at which a mixture changes over. */
  SplittableRandom generator() {
    return generator;
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    for (Point point : points) {
      String outcome = varying.contains(point) ? "varies" : fixed.get(point);
      text.add(point.source() + " " + point + "=" + outcome);
    }
    return text.toString();
  }

  private String draw(Point point, SplittableRandom random) {
    List<String> outcomes = allowed.get(point);
    return outcomes.get(random.nextInt(outcomes.size()));
  }
}
