package dev.lockstep.conformance.internal.family;

import dev.lockstep.conformance.internal.catalogue.Catalogue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** The families on the class path, in its order. */
public final class Families {
  private static final List<Family<?>> ALL = load();

  private static final class AllRules {
    static final Catalogue UNION = Catalogue.union(ALL.stream().map(Family::rules).toList());
  }

  private Families() {}

  public static List<Family<?>> all() {
    return ALL;
  }

  public static Optional<Family<?>> find(String name) {
    return ALL.stream().filter(family -> family.name().equals(name)).findFirst();
  }

  /** Returns the families that a rule with this subject concerns. */
  public static List<Family<?>> concernedBy(String subject) {
    return find(subject).<List<Family<?>>>map(List::of).orElse(ALL);
  }

  /** Returns the rules of them all. */
  public static Catalogue rules() {
    return AllRules.UNION;
  }

  private static List<Family<?>> load() {
    List<Family<?>> families = new ArrayList<>();
    for (Family<?> family : ServiceLoader.load(Family.class, Family.class.getClassLoader())) {
      families.add(family);
    }
    return List.copyOf(families);
  }
}
