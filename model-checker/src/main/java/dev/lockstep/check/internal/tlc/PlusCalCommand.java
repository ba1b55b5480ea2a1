package dev.lockstep.check.internal.tlc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.internal.cache.Cache;
import dev.lockstep.check.internal.process.Command;
import dev.lockstep.check.internal.process.Jvm;
import dev.lockstep.check.internal.process.Supervisor;
import dev.lockstep.check.internal.source.SourceFiles;
import dev.lockstep.check.internal.tla.PlusCal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Translates PlusCal with the translator that comes with a TLC, and remembers the translations. */
public record PlusCalCommand(Tlc tlc, Cache cache, Supervisor supervisor)
    implements PlusCal.Translator {
  private static final String FILE = "Algorithm.tla";
  private static final Pattern FAULT =
      Pattern.compile("(?s)(?:Unrecoverable error:\\s+--|Exception:)(.*)");

  @Override
  public String translate(String module) {
    List<String> inputs = new ArrayList<>(List.of("pluscal", module));
    inputs.addAll(tlc.identity(List.of()));
    return new String(cache.get(inputs, () -> run(module), translation -> true), UTF_8);
  }

  private byte[] run(String module) {
    Jvm plain = tlc.jvm();
    List<String> quick =
        Stream.concat(
                plain.java().stream(), Stream.of("-XX:TieredStopAtLevel=1", Jvm.ONE_CORE_COLLECTOR))
            .toList();
    Jvm jvm = new Jvm("The PlusCal translator", quick, plain.classPath());
    try (Command command = new Command(jvm, Map.of(FILE, module))) {
      Path file = command.folder().resolve(FILE);
      StringJoiner log = new StringJoiner("\n");
      int status =
          command.run(
              List.of("pcal.trans", "-nocfg", file.toString()),
              log::add,
              () -> supervisor.observe(0, 0, 0));
      if (status == 0) {
        return SourceFiles.read(file).getBytes(UTF_8);
      }
      Matcher fault = FAULT.matcher(log.toString());
      throw fault.find()
          ? CheckerException.input(fault.group(1).replaceAll("\\s+", " ").strip())
          : jvm.crash(status, log.toString());
    } catch (IOException e) {
      throw CheckerException.failure("Could not run the PlusCal translator: " + e);
    }
  }
}
