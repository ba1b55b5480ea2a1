package dev.lockstep.conformance.internal.tape;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.internal.adapter.Bounds;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.adapter.Terms;
import dev.lockstep.conformance.internal.audit.Auditor;
import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.handbook.Handbook;
import dev.lockstep.conformance.internal.linux.LinuxSetup;
import dev.lockstep.conformance.internal.monitor.Observer;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.protocol.Protocol;
import dev.lockstep.conformance.internal.script.Host;
import dev.lockstep.conformance.internal.script.Language;
import dev.lockstep.conformance.internal.tape.adapter.DriveAbilities;
import dev.lockstep.conformance.internal.tape.adapter.TapeAdapter;
import dev.lockstep.conformance.internal.tape.audit.TapeAuditor;
import dev.lockstep.conformance.internal.tape.handbook.TapeHandbook;
import dev.lockstep.conformance.internal.tape.monitor.TapeObserver;
import dev.lockstep.conformance.internal.tape.script.TapeHost;
import dev.lockstep.conformance.internal.tape.script.TapeLanguage;
import dev.lockstep.conformance.internal.tape.transport.SgLines;
import dev.lockstep.conformance.internal.tape.transport.SgRawDrive;
import dev.lockstep.conformance.internal.tape.transport.TapeProtocol;
import dev.lockstep.conformance.internal.tape.vectors.TapeConcretizer;
import dev.lockstep.conformance.internal.tape.vectors.TappedDrive;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.Concretizer;
import dev.lockstep.conformance.tools.text.Plural;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** SCSI tape drives. */
public final class TapeFamily implements Family<TapeDevice> {
  @Override
  public Class<TapeDevice> deviceType() {
    return TapeDevice.class;
  }

  @Override
  public List<String> profiles() {
    return List.of("all-bits", "no-bits");
  }

  @Override
  public TapeDevice reference(String profile, long seed, Bounds bounds) {
    ReferenceDrive.Builder builder = ReferenceDrive.builder().volumes(bounds.volumes());
    if (profile.equals("no-bits")) {
      builder.bits(Set.of()).canSave(false);
    }
    return builder.build();
  }

  @Override
  public boolean isDisposable(TapeDevice device) {
    return device.events().contains(TapeEvent.FACTORY_RESET);
  }

  @Override
  public SystemUnderTest identify(Supplier<? extends TapeDevice> devices, Terms terms) {
    return new TapeAdapter(devices, terms);
  }

  @Override
  public Optional<String> wear(Charge spent) {
    return Optional.of(Plural.of(spent.of(Charge.Resource.LOADS), "load") + " of a cartridge");
  }

  @Override
  public Protocol<TapeDevice> protocol() {
    return TapeProtocol.INSTANCE;
  }

  @Override
  public Attached<TapeDevice> attach(LinuxSetup setup) {
    return SgRawDrive.attach(setup);
  }

  @Override
  public Language language() {
    return new TapeLanguage();
  }

  @Override
  public Host host(TapeDevice device) {
    return new TapeHost(device);
  }

  @Override
  public Observer observer(TapeDevice device, Optional<String> profile, Checker checker) {
    return profile
        .map(name -> TapeObserver.fromPowerOn(checker, name))
        .orElseGet(() -> TapeObserver.fromUnknown(checker));
  }

  @Override
  public Optional<Supplier<Observer>> observers(SystemUnderTest subject, Checker checker) {
    TapeObserver first = TapeObserver.fromUnknown(checker);
    DriveAbilities abilities = ((TapeAdapter) subject).abilities();
    return Optional.of(() -> first.another(abilities.bits(), abilities.canSave()));
  }

  @Override
  public Auditor auditor(Optional<String> profile, Checker checker) {
    return new TapeAuditor(checker);
  }

  @Override
  public TapeDevice tapped(TapeDevice device, Consumer<Call> listener) {
    return new TappedDrive(device, listener);
  }

  @Override
  public Optional<String> commandLine(Call call) {
    return SgLines.of(call);
  }

  @Override
  public Concretizer concretizer(Supplier<? extends TapeDevice> devices, long seed) {
    return new TapeConcretizer(devices);
  }

  @Override
  public Handbook handbook() {
    return new TapeHandbook();
  }
}
