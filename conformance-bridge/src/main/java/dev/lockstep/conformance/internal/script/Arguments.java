package dev.lockstep.conformance.internal.script;

import dev.lockstep.conformance.tools.results.BadLine;
import dev.lockstep.conformance.tools.text.Nearest;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The options and the other words of one statement. Each that is given must be used. */
public final class Arguments {
  public static final long DWORD = 0xFFFF_FFFFL;

  private static final Pattern HEX =
      Pattern.compile("(?i)0x(\\p{XDigit}{1,16})|(\\p{XDigit}{1,16})h");

  private static final Pattern SCALED = Pattern.compile("(?i)(\\d{1,9})([km])(ib|b|)");

  private final Map<String, String> options = new HashMap<>();
  private final Deque<String> words = new ArrayDeque<>();
  private final DataFiles files;

  public Arguments(List<Verb.Option> known, List<String> given, DataFiles files) {
    this.files = files;
    for (Iterator<String> rest = given.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      if (word.startsWith("-") && !known.isEmpty()) {
        option(known, word, rest);
      } else {
        words.add(word);
      }
    }
  }

  /** Reads a number as 27, 0x1B or 1Bh. */
  public static long number(String text, long most) {
    Matcher hex = HEX.matcher(text);
    BigInteger number;
    if (hex.matches()) {
      number = new BigInteger(hex.group(1) == null ? hex.group(2) : hex.group(1), 16);
    } else if (text.matches("0{0,19}[0-7]|[1-9]\\d{0,19}")) {
      number = new BigInteger(text);
    } else {
      throw new BadLine(
          BadLine.quoted(text)
              + (text.matches("0\\d+") ? " could be octal, decimal or hex" : " is no number")
              + "; write 27, 0x1B or 1Bh");
    }
    if (number.compareTo(BigInteger.valueOf(most)) > 0) {
      throw new BadLine(String.format("%s is more than %d (%Xh)", text, most, most));
    }
    return number.longValue();
  }

  /** Reads bytes in hex, with or without spaces between them. */
  public static byte[] bytes(List<String> words) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String word : String.join(" ", words).split("[\\s,:]+", -1)) {
      String digits = word.replaceFirst("^0[xX](?=.)|(?<=.)[hH]$", "");
      if (!digits.matches("\\p{XDigit}*") || (digits.length() > 1 && digits.length() % 2 == 1)) {
        throw new BadLine(BadLine.quoted(word) + " is not bytes in hex");
      }
      bytes.writeBytes(HexFormat.of().parseHex(digits.length() == 1 ? "0" + digits : digits));
    }
    return bytes.toByteArray();
  }

  /** Returns the choice that a word is, in any letter case. */
  public static String choice(String word, List<String> choices) {
    return choices.stream()
        .filter(word::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new BadLine(
                    BadLine.quoted(word) + " does not fit; try " + Nearest.to(word, choices)));
  }

  public boolean has(String option) {
    return options.containsKey(option);
  }

  public void require(String option) {
    if (!has(option)) {
      throw new BadLine("--" + option + " is missing");
    }
  }

  public Optional<String> text(String option) {
    return Optional.ofNullable(options.get(option));
  }

  /** Returns an option's number, whose 32 bits may make a negative int. */
  public int number(String option, long most, int otherwise) {
    return text(option).map(text -> (int) number(text, most)).orElse(otherwise);
  }

  /** Does the same for a number of bytes, which may end in k or m, as sg3_utils takes it. */
  public int size(String option, long most, int otherwise) {
    Matcher scaled = SCALED.matcher(text(option).orElse(""));
    if (!scaled.matches()) {
      return number(option, most, otherwise);
    }
    long unit = scaled.group(3).equalsIgnoreCase("b") ? 1000 : 1024;
    long bytes =
        Long.parseLong(scaled.group(1))
            * (scaled.group(2).equalsIgnoreCase("k") ? unit : unit * unit);
    return (int) number(Long.toString(bytes), most);
  }

  /** Returns the bytes of an option in hex, or of the file that another one names. */
  public Optional<byte[]> data(String hexOption, String fileOption) {
    atMostOneOf(hexOption, fileOption);
    return text(hexOption).map(hex -> bytes(List.of(hex))).or(() -> file(fileOption));
  }

  public Optional<byte[]> file(String option) {
    return text(option).map(files::read);
  }

  public void atMostOneOf(String one, String other) {
    if (has(one) && has(other)) {
      throw new BadLine("give --" + one + " or --" + other + ", not both");
    }
  }

  public Optional<String> word() {
    return Optional.ofNullable(words.poll());
  }

  public String word(String what) {
    return word().orElseThrow(() -> new BadLine(what + " is missing"));
  }

  public String oneOf(String... choices) {
    return choice(word(String.join(" or ", choices)), List.of(choices));
  }

  /** Returns the next word as a number, if there is one left. */
  public int count(long most, int otherwise) {
    return word().map(text -> (int) number(text, most)).orElse(otherwise);
  }

  public List<String> rest() {
    List<String> rest = List.copyOf(words);
    words.clear();
    return rest;
  }

  public void finish() {
    if (!words.isEmpty()) {
      throw new BadLine(BadLine.quoted(words.element()) + " is one word too many");
    }
  }

  /**
   * Returns the option with a letter. The letter case matters only where two differ in nothing
   * else.
   */
  public static Optional<Verb.Option> byLetter(List<Verb.Option> known, String letter) {
    return Stream.of(letter, letter.toLowerCase(Locale.ROOT), letter.toUpperCase(Locale.ROOT))
        .filter(each -> each.length() == 1)
        .flatMap(each -> known.stream().filter(one -> one.letters().contains(each)))
        .findFirst();
  }

  private void option(List<Verb.Option> known, String word, Iterator<String> rest) {
    boolean isLong = word.startsWith("--");
    int end = isLong ? (word + "=").indexOf('=') : Math.min(2, word.length());
    String name = word.substring(isLong ? 2 : 1, end);
    Verb.Option option =
        (isLong
                ? known.stream().filter(one -> name.equalsIgnoreCase(one.name())).findFirst()
                : byLetter(known, name))
            .orElseThrow(
                () -> new BadLine("there is no option " + BadLine.quoted(word.substring(0, end))));
    String attached = word.substring(end);
    if (!option.takesValue() && !attached.isEmpty()) {
      throw new BadLine("--" + option.name() + " takes no value");
    } else if (option.takesValue() && attached.isEmpty() && !rest.hasNext()) {
      throw new BadLine("--" + option.name() + " needs a value");
    }
    String value =
        option.takesValue() && attached.isEmpty() ? rest.next() : attached.replaceFirst("^=", "");
    if (options.put(option.name(), value) != null) {
      throw new BadLine("--" + option.name() + " is given twice");
    }
  }
}
