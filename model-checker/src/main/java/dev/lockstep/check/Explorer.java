package dev.lockstep.check;

import dev.lockstep.check.internal.cache.Cache;
import dev.lockstep.check.internal.graph.GraphFile;
import dev.lockstep.check.internal.outcome.Decoder;
import dev.lockstep.check.internal.outcome.Encoder;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.process.ChildServer;
import dev.lockstep.check.internal.tla.TlaMessages;
import dev.lockstep.check.internal.tla.TlaSources;
import dev.lockstep.check.internal.tlc.explore.ExplorerMain;
import dev.lockstep.check.internal.tlc.explore.ExplorerMain.Question;
import dev.lockstep.check.internal.tlc.explore.Outline;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a TLC model, as an implementation of it must take them. A step is a record of a
 * {@code request}, a {@code response} and {@code rules}: the new value of the variable {@code step}
 * or, in a model without it, one of the {@link ActionSteps}.
 *
 * <p>Symmetry is not applied, and nothing is checked here. The bundled TLC works the steps out as
 * they are asked for, so the model need not be finite. Closing an explorer ends that TLC.
 */
public final class Explorer implements AutoCloseable {
  /**
   * A state.
   *
   * @param values those of the {@link #variables}, in their order
   * @param inside whether the model's constraints admit it, as it was reached
   */
  public record State(List<Value> values, boolean inside) {}

  /** A transition, which has no step if it leaves the variable {@code step} alone. */
  public record Transition(Optional<Value> step, State target) {}

  private static final int MOST_STATES = 100_000;
  private static final Simulation SAMPLE = new Simulation(0, 100, 100);

  private final Model model;
  private final Options options;
  private final TlaSources sources;
  private final boolean symmetric;
  private final Cache cache;
  private @Nullable ChildServer child;
  private @Nullable Outline outline;

  Explorer(Model model, Options options) {
    this.model = model;
    this.options = options;
    TlaSources written = new TlcModel(model, options).sources();
    symmetric = !written.config().after("SYMMETRY").isEmpty();
    sources =
        written.withConfig(
            written
                .config()
                .withoutLaterKeywords()
                .withoutFormulas(any -> true)
                .withoutSections(Set.of("SYMMETRY")));
    cache = sources.isSelfContained() ? options.cache : new Cache(null);
  }

  /**
   * Returns the names of the actions, which are none if the model has the variable {@code step}.
   */
  public List<String> actions() {
    return outline().actions();
  }

  /** Returns the variables that make up a state. */
  public List<String> variables() {
    return outline().variables();
  }

  /** Returns the others: {@code step}, and what the VIEW hides, if nothing depends on them. */
  public List<String> bystanders() {
    return outline().bystanders();
  }

  /** Returns the initial states. */
  public List<State> initial() {
    return transitions(ask(Question.INITIAL, out -> {}, true)).stream()
        .map(Transition::target)
        .toList();
  }

  /**
   * Returns the transitions of a state. An action that is disabled there has a refusal, if the
   * model offers its arguments.
   *
   * @param action the one action that is wanted, or "" for all
   */
  public List<Transition> from(State state, String action) {
    return transitions(
        ask(
            Question.TRANSITIONS,
            out -> {
              out.string(action);
              out.list(state.values(), out::value);
            },
            false));
  }

  /**
   * Returns the graph of all steps, unless it is too large. Silent steps are folded into the
   * others, and a state beyond a constraint has no edges.
   *
   * @param guards whether a disabled action is to have a refusal
   * @param mostStates by default 100,000 or, if TLC's own search gives this graph, all that fit
   * @throws CheckerException unless the model holds, as far as a simulation tells of a large one
   */
  public Optional<StateGraph> graph(boolean guards, OptionalInt mostStates) {
    if (mostStates.isEmpty() && !symmetric && isPlain()) {
      return new TlcModel(model, options).graphIfItFits();
    }
    int limit = mostStates.orElse(MOST_STATES);
    String job = "steps " + guards + " " + limit;
    List<String> file = inputs(job + " graph");
    boolean fits =
        new Decoder(
                cache.get(
                    inputs(job),
                    () -> Encoder.encode(out -> out.bool(explore(guards, limit, file))),
                    any -> true))
            .bool();
    Options checking = options.copy();
    checking.simulation = fits ? null : SAMPLE;
    new TlcModel(model, checking).requireNoViolation();
    return fits
        ? Optional.of(new StateGraph(cache.graph(file, () -> explore(guards, limit, file))))
        : Optional.empty();
  }

  @Override
  public synchronized void close() {
    if (child != null) {
      child.close();
      child = null;
    }
  }

  /** Puts the graph in the cache, and returns whether it is small enough. */
  private boolean explore(boolean guards, int limit, List<String> file) {
    Consumer<Encoder> terms =
        out -> {
          out.bool(guards);
          out.integer(limit);
        };
    boolean fits = ask(Question.GRAPH, terms, true).bool();
    if (fits) {
      cache.putGraph(file, child().folder().resolve(GraphFile.NAME));
    }
    return fits;
  }

  /** A model that only the user's own TLC can read is left to that. */
  private boolean isPlain() {
    try {
      return outline().plain();
    } catch (CheckerException e) {
      if (options.tla2tools == null) {
        throw e;
      }
      outline = new Outline(List.of(), List.of(), List.of(), true);
      return true;
    }
  }

  private Outline outline() {
    if (outline == null) {
      Supplier<byte[]> asked =
          () -> Encoder.encode(Outline.read(ask(Question.OUTLINE, out -> {}, true))::write);
      outline = Outline.read(new Decoder(cache.get(inputs("outline"), asked, any -> true)));
    }
    return outline;
  }

  private List<String> inputs(String job) {
    return Stream.concat(Stream.of("explorer", job), sources.content().stream()).toList();
  }

  private static List<Transition> transitions(Decoder in) {
    return in.list(
        () ->
            new Transition(
                in.list(in::value).stream().findFirst(), new State(in.list(in::value), in.bool())));
  }

  private synchronized Decoder ask(Question kind, Consumer<Encoder> rest, boolean lengthy) {
    byte[] question =
        Encoder.encode(
            out -> {
              out.string(kind.name());
              rest.accept(out);
            });
    try {
      Decoder answer = child().ask(question, lengthy ? options.supervisor(model.name()) : null);
      if (answer.bool()) {
        return answer;
      }
      Finding error = new TlaMessages(sources).restate(Finding.read(answer));
      throw error.badInput()
          ? CheckerException.input(error.message())
          : CheckerException.failure(error.message());
    } catch (CheckerException e) {
      close();
      throw e;
    }
  }

  private synchronized ChildServer child() {
    if (child == null) {
      child =
          ChildServer.start(
              options.process.child(ExplorerMain.class),
              ExplorerMain.job(sources),
              sources.files());
    }
    return child;
  }
}
