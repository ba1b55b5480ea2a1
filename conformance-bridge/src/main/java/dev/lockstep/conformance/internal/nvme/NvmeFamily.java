package dev.lockstep.conformance.internal.nvme;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.internal.adapter.Bounds;
import dev.lockstep.conformance.internal.adapter.Finding;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.adapter.Terms;
import dev.lockstep.conformance.internal.audit.Auditor;
import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.handbook.Handbook;
import dev.lockstep.conformance.internal.linux.LinuxSetup;
import dev.lockstep.conformance.internal.monitor.Observer;
import dev.lockstep.conformance.internal.nvme.adapter.NvmeAdapter;
import dev.lockstep.conformance.internal.nvme.audit.NvmeAuditor;
import dev.lockstep.conformance.internal.nvme.handbook.Findings;
import dev.lockstep.conformance.internal.nvme.handbook.NvmeHandbook;
import dev.lockstep.conformance.internal.nvme.monitor.NvmeModels;
import dev.lockstep.conformance.internal.nvme.monitor.NvmeObserver;
import dev.lockstep.conformance.internal.nvme.script.NvmeHost;
import dev.lockstep.conformance.internal.nvme.script.NvmeLanguage;
import dev.lockstep.conformance.internal.nvme.vectors.NvmeConcretizer;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.protocol.Protocol;
import dev.lockstep.conformance.internal.script.Host;
import dev.lockstep.conformance.internal.script.Language;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeCliLines;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeProtocol;
import dev.lockstep.conformance.internal.subsystem.transport.PassthruSubsystem;
import dev.lockstep.conformance.internal.subsystem.transport.TappedSubsystem;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.Concretizer;
import dev.lockstep.conformance.tools.text.Plural;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** NVM subsystems with Boot Partitions. */
public final class NvmeFamily implements Family<NvmeDevice> {
  @Override
  public Class<NvmeDevice> deviceType() {
    return NvmeDevice.class;
  }

  @Override
  public List<String> profiles() {
    return Arrays.stream(Profile.values()).map(EventNames::of).toList();
  }

  @Override
  public NvmeDevice reference(String name, long seed, Bounds bounds) {
    Profile profile = EventNames.find(EnumSet.allOf(Profile.class), name).orElseThrow();
    ReferenceSubsystem.Builder builder = ReferenceSubsystem.builder(profile).seed(seed);
    if (profile == Profile.SHARED || profile == Profile.MULTI_DOMAIN) {
      builder.controllers(bounds.controllers());
    }
    return builder.build();
  }

  @Override
  public boolean isDisposable(NvmeDevice device) {
    return device.events().contains(NvmeEvent.FACTORY_RESET);
  }

  @Override
  public SystemUnderTest identify(Supplier<? extends NvmeDevice> devices, Terms terms) {
    return new NvmeAdapter(devices, terms);
  }

  @Override
  public boolean takesImages() {
    return true;
  }

  @Override
  public Optional<String> wear(Charge spent) {
    return Optional.of(
        Plural.of(spent.of(Charge.Resource.REWRITES), "rewrite") + " of a Boot Partition");
  }

  @Override
  public Protocol<NvmeDevice> protocol() {
    return NvmeProtocol.INSTANCE;
  }

  @Override
  public Attached<NvmeDevice> attach(LinuxSetup setup) {
    return PassthruSubsystem.attach(setup);
  }

  @Override
  public Language language() {
    return new NvmeLanguage();
  }

  @Override
  public Host host(NvmeDevice device) {
    return new NvmeHost(device);
  }

  @Override
  public Observer observer(NvmeDevice device, Optional<String> profile, Checker checker) {
    if (profile.isPresent()) {
      return NvmeObserver.fromPowerOn(checker, profile.get());
    }
    NvmeObserver observer = NvmeObserver.fromUnknown(checker);
    // One port does not rule out other controllers, which were not named.
    if (device.ports() > 1) {
      observer.declarePorts(device.ports());
    }
    return observer;
  }

  @Override
  public Optional<Supplier<Observer>> observers(SystemUnderTest subject, Checker checker) {
    NvmeObserver first = NvmeObserver.fromUnknown(checker);
    int ports = ((NvmeAdapter) subject).ports();
    return Optional.of(
        () -> {
          NvmeObserver observer = first.another();
          if (ports > 1) {
            observer.declarePorts(ports);
          }
          return observer;
        });
  }

  @Override
  public List<String> profilesInLogs() {
    return profiles();
  }

  @Override
  public Auditor auditor(Optional<String> profile, Checker checker) {
    return new NvmeAuditor(checker, profile);
  }

  @Override
  public NvmeDevice tapped(NvmeDevice device, Consumer<Call> listener) {
    return TappedSubsystem.of(device, listener);
  }

  @Override
  public Optional<String> commandLine(Call call) {
    return NvmeCliLines.of(call);
  }

  @Override
  public Concretizer concretizer(Supplier<? extends NvmeDevice> devices, long seed) {
    return new NvmeConcretizer(devices, seed);
  }

  @Override
  public Handbook handbook() {
    return new NvmeHandbook();
  }

  @Override
  public List<ModelInstance> observed() {
    return NvmeModels.all();
  }

  @Override
  public List<Finding> findings() {
    return Findings.reproducible();
  }
}
