package dev.lockstep.conformance.internal.generic;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.device.Hazard;
import dev.lockstep.conformance.internal.monitor.Observer;
import dev.lockstep.conformance.internal.script.Action;
import dev.lockstep.conformance.internal.script.Arguments;
import dev.lockstep.conformance.internal.script.Host;
import dev.lockstep.conformance.internal.script.Language;
import dev.lockstep.conformance.internal.script.Outcome;
import dev.lockstep.conformance.internal.script.Verb;
import dev.lockstep.conformance.tools.results.BadLine;
import dev.lockstep.conformance.tools.results.DeviceLostException;
import dev.lockstep.conformance.tools.text.Nearest;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words of {@code run} for any specification: each statement is a request. */
final class SpecLanguage extends Language {
  private static final Set<String> KEYWORDS =
      Set.of("expect", "port", "initiator", "state", "version");
  private static final Pattern CHOICE = Pattern.compile(" @([1-9]\\d{0,5})$");

  /** The way to some code. */
  static final class SpecHost extends Host {
    private final Spec spec;
    private final Code code;
    private Optional<SpecObserver> observer = Optional.empty();

    SpecHost(Spec spec, Code code) {
      this.spec = spec;
      this.code = code;
    }

    @Override
    public int ports() {
      return 1;
    }

    @Override
    public Set<String> abilities() {
      return Set.of(ability(SpecProtocol.RESET));
    }

    @Override
    public void watchedBy(Observer watcher) {
      super.watchedBy(watcher);
      observer = Optional.of((SpecObserver) watcher);
    }

    @Override
    public void begin() {
      code.restart();
    }

    private Outcome send(String statement) {
      Matcher choice = CHOICE.matcher(statement);
      boolean chosen = choice.find();
      if (code instanceof SpecReference reference) {
        reference.choose(chosen ? Integer.parseInt(choice.group(1)) - 1 : 0);
      } else if (chosen) {
        throw new BadLine("code chooses its own outcomes");
      }
      SpecObserver watcher = observer.orElseThrow();
      Value request = RequestText.read(choice.replaceFirst(""), watcher.belief());
      Value response = answer(request);
      show(new SpecObserver.Seen(request, response));
      Outcome outcome =
          Outcome.of(
              spec.byActions()
                  ? Answers.isRefusal(response) ? "refused" : "ok"
                  : bare(response.toString()));
      for (String name : spec.variables()) {
        outcome =
            outcome.with(
                name.toLowerCase(Locale.ROOT),
                watcher.belief().states().stream()
                    .map(state -> bare(String.valueOf(spec.values(state).get(name))))
                    .distinct()
                    .collect(Collectors.joining(" or ")));
      }
      return outcome;
    }

    private Value answer(Value request) {
      try {
        Value response = code.send(request);
        return spec.byActions() ? Answers.checked(response, spec) : response;
      } catch (DeviceLostException e) {
        return Answers.breakdown(e.breakdown().orElseThrow(() -> e));
      } catch (BadAnswer e) {
        throw new IllegalStateException(e.getMessage(), e);
      }
    }
  }

  private final Spec spec;

  SpecLanguage(Spec spec) {
    super(
        SpecHost.class,
        List.of(new Verb<>("REQUEST [@N]", meaning(spec), arguments -> action(arguments.rest()))),
        "VARIABLE VALUE");
    this.spec = spec;
  }

  /** Any word but a keyword opens a request. */
  @Override
  public Optional<Verb<Host>> find(String word) {
    if (KEYWORDS.contains(word)) {
      return super.find(word);
    }
    return Optional.of(
        new Verb<>(
            "REQUEST [@N]",
            meaning(spec),
            arguments -> {
              String name = RequestText.words(word).stream().findFirst().orElse("");
              if (spec.byActions() && !word.startsWith("{") && !spec.actions().contains(name)) {
                throw new BadLine(
                    "there is no action "
                        + BadLine.quoted(name)
                        + "; the nearest is "
                        + Nearest.to(name, spec.actions()));
              }
              return action(Stream.concat(Stream.of(word), arguments.rest().stream()).toList());
            }));
  }

  @Override
  public List<String> completions(List<String> before) {
    return before.isEmpty()
        ? Stream.concat(spec.actions().stream(), Stream.of("expect", "state")).toList()
        : List.of();
  }

  @Override
  public Optional<String> field(String name, Arguments words) {
    return spec.variables().stream()
        .filter(name::equalsIgnoreCase)
        .findAny()
        .map(unused -> bare(String.join(" ", words.rest())));
  }

  @Override
  public boolean hasKnownRules() {
    return false;
  }

  @Override
  public Predicate<String> status(String word) {
    return bare(word)::equalsIgnoreCase;
  }

  @Override
  public boolean succeeded(Outcome outcome) {
    return outcome.status().matches("(?i)ok|success|good");
  }

  private static <H extends Host> Action<H> action(List<String> words) {
    return Action.of(Hazard.NONE, (host, port) -> ((SpecHost) host).send(String.join(" ", words)));
  }

  private static String meaning(Spec spec) {
    return (spec.byActions()
            ? "An action with its arguments: " + String.join(", ", spec.actions())
            : "A request, by the values of its fields")
        + ". With no code, @N picks an outcome";
  }

  private static String bare(String text) {
    return String.join(" ", RequestText.words(text));
  }
}
