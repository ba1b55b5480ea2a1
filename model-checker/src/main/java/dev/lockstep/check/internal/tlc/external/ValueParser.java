package dev.lockstep.check.internal.tlc.external;

import dev.lockstep.check.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads values and states as TLC prints them. */
public final class ValueParser {
  private static final Pattern VARIABLE = Pattern.compile("(?m)^(?:/\\\\ )?(\\w+) = ");
  private static final Pattern INTEGER = Pattern.compile("-?\\d+");

  private final String text;
  private int at;

  private ValueParser(String text) {
    this.text = text;
  }

  /**
   * Returns a value. One that TLC does not spell out, such as {@code Seq(Nat)}, is an atom with its
   * text for a name.
   */
  public static Value value(String text) {
    ValueParser parser = new ValueParser(text.strip());
    try {
      Value value = parser.next();
      return parser.at == parser.text.length() ? value : parser.opaque();
    } catch (IllegalArgumentException e) {
      return parser.opaque();
    }
  }

  /** Returns the text of each variable's value, in the order of their names. */
  static SortedMap<String, String> variables(String state) {
    SortedMap<String, String> variables = new TreeMap<>();
    List<MatchResult> names = VARIABLE.matcher(state).results().toList();
    for (int i = 0; i < names.size(); i++) {
      variables.put(
          names.get(i).group(1),
          state.substring(
              names.get(i).end(),
              i + 1 < names.size() ? names.get(i + 1).start() : state.length()));
    }
    return variables;
  }

  private Value opaque() {
    return new Value.Atom(text.replaceAll("\\s+", " "));
  }

  private Value next() {
    if (take("<<")) {
      return Value.seq(list(">>"));
    }
    if (take("{")) {
      return Value.set(list("}"));
    }
    if (take("[")) {
      return record();
    }
    if (take("(")) {
      return function();
    }
    if (take("\"")) {
      return string();
    }
    String word = word();
    if (INTEGER.matcher(word).matches()) {
      int number = Integer.parseInt(word);
      return take("..")
          ? Value.set(
              IntStream.rangeClosed(number, Integer.parseInt(word())).mapToObj(Value::of).toList())
          : Value.of(number);
    }
    return word.equals("TRUE") || word.equals("FALSE")
        ? Value.of(word.equals("TRUE"))
        : new Value.Atom(word);
  }

  private List<Value> list(String end) {
    List<Value> elements = new ArrayList<>();
    if (!take(end)) {
      do {
        elements.add(next());
      } while (take(","));
      require(end);
    }
    return elements;
  }

  private Value record() {
    Map<String, Value> fields = new HashMap<>();
    while (!take("]")) {
      int arrow = text.indexOf("|->", at);
      if (arrow < 0) {
        throw new IllegalArgumentException("Not a record");
      }
      String name = text.substring(at, arrow).strip();
      at = arrow + "|->".length();
      fields.put(name, next());
      take(",");
    }
    return Value.record(fields);
  }

  private Value function() {
    Map<Value, Value> entries = new TreeMap<>();
    do {
      Value key = next();
      require(":>");
      entries.put(key, next());
    } while (take("@@"));
    require(")");
    return Value.function(entries);
  }

  private Value string() {
    StringBuilder string = new StringBuilder();
    while (at < text.length() && text.charAt(at) != '"') {
      char next = text.charAt(at++);
      if (next == '\\' && at < text.length()) {
        next = text.charAt(at++);
        int control = "tnfr".indexOf(next);
        next = control < 0 ? next : "\t\n\f\r".charAt(control);
      }
      string.append(next);
    }
    require("\"");
    return Value.of(string.toString());
  }

  private String word() {
    int start = at;
    take("-");
    while (at < text.length()
        && (Character.isLetterOrDigit(text.charAt(at)) || text.charAt(at) == '_')) {
      at++;
    }
    if (at == start) {
      throw new IllegalArgumentException("Not a value");
    }
    return text.substring(start, at);
  }

  private boolean take(String token) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    boolean there = text.startsWith(token, at);
    at += there ? token.length() : 0;
    return there;
  }

  private void require(String token) {
    if (!take(token)) {
      throw new IllegalArgumentException("Expected " + token);
    }
  }
}
