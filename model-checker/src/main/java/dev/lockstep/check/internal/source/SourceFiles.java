package dev.lockstep.check.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.check.CheckerException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The one place that reads an author's files. */
public final class SourceFiles {
  private SourceFiles() {}

  /** Returns a file's text with plain line ends, whatever its encoding and byte-order mark. */
  public static String read(Path file) {
    try {
      return text(file, Files.readAllBytes(file));
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Returns the text of a file that has been read already. */
  public static String text(Path file, byte[] bytes) {
    String text = decode(bytes);
    if (text.indexOf('\0') >= 0) {
      throw CheckerException.input(file + ": not text in a known encoding; save it as UTF-8");
    }
    return text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Returns a folder's entries in the order of their names. */
  public static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException e) {
      throw unreadable(folder, e);
    }
  }

  public static boolean same(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns the file of the same name with another extension, in capitals if it exists only so. */
  public static Path namesake(Path file, String extension) {
    Path plain = file.resolveSibling(stem(file) + extension);
    Path capitals = file.resolveSibling(stem(file) + extension.toUpperCase(Locale.ROOT));
    return !Files.exists(plain) && Files.exists(capitals) ? capitals : plain;
  }

  public static void requireFolder(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw CheckerException.input(folder + ": no such folder");
    }
  }

  /** Returns a file's extension in lower case, or nothing. */
  public static String extension(Path file) {
    return String.valueOf(file.getFileName())
        .substring(stem(file).length())
        .toLowerCase(Locale.ROOT);
  }

  /** Returns a file's name without its extension. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
  }

  private static String decode(byte[] bytes) {
    if (bytes.length >= 2) {
      int start = ByteBuffer.wrap(bytes).getChar();
      if (start == 0xFEFF || bytes[0] == 0) {
        return new String(bytes, StandardCharsets.UTF_16BE);
      }
      if (start == 0xFFFE || bytes[1] == 0) {
        return new String(bytes, StandardCharsets.UTF_16LE);
      }
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      // Both languages are ASCII outside comments and strings, so any one-byte code page would do.
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  private static CheckerException unreadable(Path path, IOException cause) {
    String reason = cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      reason = "no such file";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    }
    return CheckerException.input(path + ": " + reason);
  }
}
