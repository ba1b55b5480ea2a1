package dev.lockstep.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts the page together as one file, whose policy lets nothing but its own parts run or load. */
public final class Page {
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");
  private static final String MARK = "<meta name=\"generator\" content=\"Lockstep\">";
  private static final int HEAD = 256;

  private Page() {}

  /** Returns whether a file is a page that was written here. */
  public static boolean isGenerated(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEAD), UTF_8).contains(MARK);
    }
  }

  /** Returns the HTML. */
  public static String of(Contents contents) {
    String style = join("colours.css", "diagram.css", "page.css");
    String script =
        join("parts.js", "machines.js", "device.js", "simulator.js", "catalogue.js", "address.js");
    String policy =
        "default-src 'none'; base-uri 'none'; form-action 'none';"
            + " require-trusted-types-for 'script'; trusted-types 'none';"
            + (" style-src " + hash(style) + "; script-src " + hash(script));
    Map<String, String> slots =
        Map.of(
            "title",
            contents.specification().map(Assets::escape).orElse("storage write protection"),
            "kicker",
            contents.specification().isPresent()
                ? "A TLA+ specification"
                : "NVMe Boot Partitions \u00b7 NVMe namespaces \u00b7 SCSI tape",
            "heading",
            contents.specification().map(Assets::escape).orElse("Write protection"),
            "policy",
            policy,
            "style",
            style,
            "script",
            script,
            "diagrams",
            contents.diagrams().stream().map(Svg::element).collect(Collectors.joining()),
            "data",
            PageData.of(contents).toString().replace("<", "\\u003c"));
    return SLOT.matcher(Assets.read("page.html"))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
  }

  private static String join(String... names) {
    return Stream.of(names).map(Assets::read).collect(Collectors.joining("\n"));
  }

  private static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }
}
