package dev.lockstep.conformance.internal.family;

import dev.lockstep.conformance.internal.catalogue.Catalogue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** The families on the class path, in its order. */
public final class Families {
  private static final List<Family<?>> ALL = load();

  private Families() {}

  public static List<Family<?>> all() {
    return ALL;
  }

  public static Optional<Family<?>> find(String name) {
    return ALL.stream().filter(family -> family.name().equals(name)).findFirst();
  }

  /** Returns the rules of them all. */
  public static Catalogue rules() {
    return Catalogue.union(ALL.stream().map(Family::rules).toList());
  }

  private static List<Family<?>> load() {
    List<Family<?>> families = new ArrayList<>();
    for (Family<?> family : ServiceLoader.load(Family.class, Family.class.getClassLoader())) {
      families.add(family);
    }
    return List.copyOf(families);
  }
}
