package dev.lockstep.check.internal.alloy;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.internal.outcome.Decoder;
import dev.lockstep.check.internal.outcome.Encoder;
import dev.lockstep.check.internal.source.Source;
import dev.lockstep.check.internal.source.SourceFiles;
import edu.mit.csail.sdg.alloy4.A4Reporter;
import edu.mit.csail.sdg.alloy4.Err;
import edu.mit.csail.sdg.alloy4.ErrorFatal;
import edu.mit.csail.sdg.alloy4.ErrorWarning;
import edu.mit.csail.sdg.alloy4.Pos;
import edu.mit.csail.sdg.alloy4.Util;
import edu.mit.csail.sdg.parser.CompModule;
import edu.mit.csail.sdg.parser.CompUtil;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The text of an Alloy file and of the modules that it opens, and the way into Alloy itself. */
public final class AlloySources {
  /** Alloy makes no promise of thread safety, so one thread at a time is inside it. */
  private static final Object ALLOY = new Object();

  private static final Pattern NOT_CODE = Pattern.compile("(?s:/\\*.*?\\*/)|//.*|--.*|\".*?\"");
  private static final Pattern OPEN = Pattern.compile("\\bopen\\s+([^\\s\\[]+)");

  /** By the name that Alloy knows each under, the root first. */
  private final Map<String, Source> files = new LinkedHashMap<>();

  private final List<String> warnings = new ArrayList<>();

  public AlloySources(Path root) {
    // Alloy is given only the code of Markdown, and must not look for blocks in that.
    files.put(Util.canon(root.toString()).replaceFirst("(?i)\\.md$", ".md.als"), Source.read(root));
  }

  private AlloySources(Decoder in) {
    for (int left = in.integer(); left > 0; left--) {
      files.put(in.string(), new Source(Path.of(in.string()), in.string()));
    }
  }

  /** Returns a text with blanks in place of its comments and strings. */
  public static String code(String text) {
    return NOT_CODE.matcher(text).replaceAll(part -> " ".repeat(part.group().length()));
  }

  /** Returns the text of every file of the author's, once they have been parsed. */
  public List<String> content() {
    return files.values().stream().map(Source::text).toList();
  }

  /** Returns what Alloy's type checker doubts, such as a join that is always empty. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Parses the files. Alloy says where it expects a module only by trying to read it, so each one
   * that it tries is read here, in any encoding or from a library, for another attempt.
   */
  public CompModule parse(List<Path> libraries) {
    return inside(
        () -> {
          while (true) {
            Map<String, String> tried = new LinkedHashMap<>();
            files.forEach((name, source) -> tried.put(name, Literate.code(source)));
            warnings.clear();
            try {
              CompModule module =
                  CompUtil.parseEverything_fromFile(reporter(), tried, root().getKey());
              if (!adopt(tried, libraries)) {
                return module;
              }
            } catch (Err e) {
              if (!adopt(tried, libraries)) {
                throw e;
              }
            }
          }
        });
  }

  /** Does some work in Alloy, and restates its errors in terms of the author's files. */
  public <T> T inside(Supplier<T> work) {
    try {
      synchronized (ALLOY) {
        return work.get();
      }
    } catch (ErrorFatal | VirtualMachineError | LinkageError e) {
      throw CheckerException.failure(
          "Alloy reached no verdict: " + e.toString().replace('\n', ' '));
    } catch (Err e) {
      Source source = files.get(e.pos.filename);
      throw CheckerException.input(
          source == null || e.pos.equals(Pos.UNKNOWN)
              ? root().getValue().path() + ": " + e.msg.strip()
              : source.complaint(e.pos.y, e.pos.x, e.msg.strip()));
    }
  }

  void write(Encoder out) {
    out.list(
        files.entrySet(),
        file ->
            List.of(file.getKey(), file.getValue().path().toString(), file.getValue().text())
                .forEach(out::string));
  }

  static AlloySources read(Decoder in) {
    return new AlloySources(in);
  }

  private Map.Entry<String, Source> root() {
    return files.entrySet().iterator().next();
  }

  private A4Reporter reporter() {
    return new A4Reporter() {
      @Override
      public void warning(ErrorWarning warning) {
        Source source = files.get(warning.pos.filename);
        if (source != null) {
          warnings.add(
              source.place(warning.pos.y, warning.pos.x)
                  + ": "
                  + warning.msg.strip().replaceAll("\\s+", " "));
        }
      }
    };
  }

  /**
   * Takes in the files that Alloy tried, and tells whether any was new. It maps one it missed to
   * null.
   */
  private boolean adopt(Map<String, String> tried, List<Path> libraries) {
    int before = files.size();
    tried.forEach(
        (name, text) -> {
          if (files.containsKey(name) || name.startsWith(Util.jarPrefix())) {
            return;
          }
          Path literate = Path.of(name.replaceFirst("\\.als$", ".md"));
          if (new File(name).isFile()) {
            files.put(name, Source.read(asTheAuthorNamesIt(name)));
          } else if (text != null) {
            files.put(name, Source.read(literate));
          } else {
            files.put(name, Source.read(inLibrary(name, libraries)));
          }
        });
    return files.size() > before;
  }

  private Path asTheAuthorNamesIt(String name) {
    Path folder = Path.of(root().getKey()).resolveSibling("");
    Path near =
        root().getValue().path().resolveSibling(folder.relativize(Path.of(name))).normalize();
    return SourceFiles.same(near, Path.of(name)) ? near : Path.of(name);
  }

  private Path inLibrary(String missing, List<Path> libraries) {
    for (Source opener : files.values()) {
      for (MatchResult open : OPEN.matcher(code(Literate.code(opener))).results().toList()) {
        String relative = open.group(1) + ".als";
        if (Path.of(missing).endsWith(relative)) {
          Optional<Path> found =
              libraries.stream()
                  .flatMap(
                      folder ->
                          Stream.of(
                              folder.resolve(relative), folder.resolve(open.group(1) + ".md")))
                  .filter(file -> file.toFile().isFile())
                  .findFirst();
          return found.orElseThrow(
              () ->
                  CheckerException.input(
                      new Source(opener.path(), Literate.code(opener))
                          .complaint(
                              open.start(1),
                              "the module "
                                  + open.group(1)
                                  + " is not at "
                                  + missing
                                  + ", in a library or among Alloy's own")));
        }
      }
    }
    return Path.of(missing);
  }
}
