package dev.lockstep.conformance.tools.results;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * An entry of the rule catalogue.
 *
 * @param id the public id, such as WP-8
 * @param subject the device family, or "any"
 * @param kind whom or what it binds
 * @param level how firmly
 * @param text our wording
 * @param source the section of the standard, or a note that it is our assumption
 * @param about the variables, members of them and response fields that it constrains, which decide
 *     when it is blamed
 * @param properties the TLA+ properties that state it
 * @param assertions the Alloy assertions that state it
 */
public record Rule(
    String id,
    String subject,
    Kind kind,
    Level level,
    String text,
    String source,
    Set<String> about,
    List<String> properties,
    List<String> assertions) {

  /** What an entry is. */
  public enum Kind {
    /** Binds the device. */
    RULE,
    /** A situation in which the standard allows the device several outcomes. */
    OPEN,
    /** Binds the host. */
    HOST,
    /** A consequence of the standard as written. */
    FINDING
  }

  /** How firmly the standard says it. */
  public enum Level {
    SHALL("the standard requires it"),
    SHOULD("the standard recommends it, and does not require it"),
    MAY("the device may choose"),
    DESCRIBED("a step of the standard's procedure, with no shall or should"),
    ASSUMED("our assumption, where the standard is silent"),
    /** That of a finding. */
    NONE("");

    private final String meaning;

    Level(String meaning) {
      this.meaning = meaning;
    }

    /** Returns the level of an entry that names none. */
    public static Level usualFor(Kind kind) {
      return kind == Kind.FINDING ? NONE : kind == Kind.OPEN ? MAY : SHALL;
    }

    public String meaning() {
      return meaning;
    }

    @Override
    public String toString() {
      return this == NONE ? "" : name().toLowerCase(Locale.ROOT);
    }
  }

  /** Returns its id, with its text and its source as far as it has them. */
  public String cited() {
    return id + (text.isEmpty() ? "" : "  " + text) + (source.isEmpty() ? "" : " (" + source + ")");
  }

  /** Returns whether replaying against a device can put this entry to the test. */
  public boolean concernsDevice() {
    return kind == Kind.RULE || kind == Kind.OPEN;
  }

  /** Returns whether replaying against a device of this family can put this entry to the test. */
  public boolean bindsDevicesOf(String family) {
    return concernsDevice() && (subject.equals(family) || subject.equals("any"));
  }
}
