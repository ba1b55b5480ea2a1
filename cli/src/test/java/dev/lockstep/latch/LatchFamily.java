package dev.lockstep.latch;

import dev.lockstep.check.Checker;
import dev.lockstep.check.ModelRecord;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Bounds;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.adapter.Terms;
import dev.lockstep.conformance.internal.audit.Auditor;
import dev.lockstep.conformance.internal.audit.DeviceLog;
import dev.lockstep.conformance.internal.audit.Ledger;
import dev.lockstep.conformance.internal.audit.ObservedLog;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.handbook.Handbook;
import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.monitor.Observer;
import dev.lockstep.conformance.internal.protocol.Protocol;
import dev.lockstep.conformance.internal.protocol.Recording;
import dev.lockstep.conformance.internal.script.Host;
import dev.lockstep.conformance.internal.script.Language;
import dev.lockstep.conformance.internal.text.BadTextException;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.Concretizer;
import dev.lockstep.conformance.internal.vectors.ExpectedExchange;
import dev.lockstep.conformance.internal.vectors.Match;
import dev.lockstep.conformance.internal.vectors.Need;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A third family, of which no code outside this package knows. Only a test's class path names it.
 */
public final class LatchFamily implements Family<Latch> {
  static final ModelRecord MODELS =
      ModelRecord.read(
          Path.of(URI.create(LatchFamily.class.getResource("/latch/models.json").toString())));
  static final Catalogue RULES = Catalogue.read(LatchFamily.class, "/latch/rules.json");

  @Override
  public Class<Latch> deviceType() {
    return Latch.class;
  }

  @Override
  public ModelRecord models() {
    return MODELS;
  }

  @Override
  public Catalogue rules() {
    return RULES;
  }

  @Override
  public List<String> profiles() {
    return List.of("plain");
  }

  @Override
  public Latch reference(String profile, long seed, Bounds bounds) {
    return new ReferenceLatch(false);
  }

  @Override
  public boolean isDisposable(Latch device) {
    return true;
  }

  @Override
  public SystemUnderTest identify(Supplier<? extends Latch> devices, Terms terms) {
    return new LatchAdapter(devices.get());
  }

  @Override
  public Protocol<Latch> protocol() {
    return LatchProtocol.INSTANCE;
  }

  @Override
  public Language language() {
    return new LatchLanguage();
  }

  @Override
  public Host host(Latch device) {
    return new LatchLanguage.LatchHost(device);
  }

  @Override
  public Observer observer(Latch device, Optional<String> profile, Checker checker) {
    return new LatchObserver(checker);
  }

  @Override
  public Auditor auditor(Optional<String> profile, Checker checker) {
    return new Auditor() {
      @Override
      public Protocol<?> protocol() {
        return LatchProtocol.INSTANCE;
      }

      @Override
      public DeviceLog device(Ledger ledger, int ports) {
        return new ObservedLog(name(), ledger, new LatchObserver(checker)) {
          @Override
          protected Observed read(Recording request, Recording answer) throws BadTextException {
            return new LatchObserver.Seen(0, request.op(), answer.read(LatchProtocol::result));
          }

          @Override
          protected boolean isTelling(Observed exchange) {
            return true;
          }
        };
      }
    };
  }

  @Override
  public Latch tapped(Latch device, Consumer<Call> listener) {
    return op -> {
      listener.accept(Call.of(Call.request(op, 0)));
      return device.send(op);
    };
  }

  @Override
  public Concretizer concretizer(Supplier<? extends Latch> devices, long seed) {
    return new Concretizer() {
      @Override
      public Need profile() {
        return Need.event(Latch.FACTORY_RESET);
      }

      @Override
      public List<ExpectedExchange> spell(Value request, List<Call> calls, Value response) {
        int status = LatchProtocol.RESULTS.indexOf(response.field("result").asString());
        return List.of(ExpectedExchange.of(calls.get(0).send(), Match.status(status)));
      }
    };
  }

  @Override
  public Handbook handbook() {
    return new LatchHandbook();
  }
}
