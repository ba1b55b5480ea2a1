package dev.lockstep.conformance.internal.namespace;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.internal.adapter.Bounds;
import dev.lockstep.conformance.internal.adapter.Finding;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.adapter.Terms;
import dev.lockstep.conformance.internal.audit.Auditor;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.handbook.Handbook;
import dev.lockstep.conformance.internal.linux.LinuxSetup;
import dev.lockstep.conformance.internal.monitor.Observer;
import dev.lockstep.conformance.internal.namespace.adapter.NamespaceAdapter;
import dev.lockstep.conformance.internal.namespace.handbook.NamespaceHandbook;
import dev.lockstep.conformance.internal.namespace.monitor.NamespaceAuditor;
import dev.lockstep.conformance.internal.namespace.monitor.NamespaceObserver;
import dev.lockstep.conformance.internal.namespace.script.NamespaceHost;
import dev.lockstep.conformance.internal.namespace.script.NamespaceLanguage;
import dev.lockstep.conformance.internal.namespace.transport.PassthruNamespaces;
import dev.lockstep.conformance.internal.namespace.vectors.NamespaceConcretizer;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.protocol.Protocol;
import dev.lockstep.conformance.internal.script.Host;
import dev.lockstep.conformance.internal.script.Language;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeCliLines;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeProtocol;
import dev.lockstep.conformance.internal.subsystem.transport.TappedSubsystem;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.Concretizer;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.namespace.NamespaceProfile;
import dev.lockstep.nvme.namespace.ReferenceNamespaces;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The namespaces of NVM subsystems, with Namespace Write Protection. */
public final class NamespaceFamily implements Family<NvmeDevice> {
  @Override
  public String name() {
    return "namespace";
  }

  @Override
  public Class<NvmeDevice> deviceType() {
    return NvmeDevice.class;
  }

  @Override
  public List<String> profiles() {
    return EventNames.of(EnumSet.allOf(NamespaceProfile.class));
  }

  @Override
  public NvmeDevice reference(String name, long seed, Bounds bounds) {
    return ReferenceNamespaces.of(
        EventNames.find(EnumSet.allOf(NamespaceProfile.class), name).orElseThrow());
  }

  @Override
  public boolean isDisposable(NvmeDevice device) {
    return device.events().contains(NvmeEvent.FACTORY_RESET);
  }

  @Override
  public SystemUnderTest identify(Supplier<? extends NvmeDevice> devices, Terms terms) {
    return new NamespaceAdapter(devices, terms);
  }

  @Override
  public boolean takesNamespace() {
    return true;
  }

  @Override
  public void requireUnused(NvmeDevice device, int nsid) {
    if (device instanceof PassthruNamespaces onLinux) {
      onLinux.requireUnused(nsid);
    }
  }

  @Override
  public Protocol<NvmeDevice> protocol() {
    return NvmeProtocol.INSTANCE;
  }

  @Override
  public Attached<NvmeDevice> attach(LinuxSetup setup) {
    return PassthruNamespaces.open(setup);
  }

  @Override
  public Language language() {
    return new NamespaceLanguage();
  }

  @Override
  public Host host(NvmeDevice device) {
    return new NamespaceHost(device);
  }

  @Override
  public Observer observer(NvmeDevice device, Optional<String> profile, Checker checker) {
    return new NamespaceObserver(NamespaceObserver.graphs(checker), device.ports());
  }

  @Override
  public Auditor auditor(Optional<String> profile, Checker checker) {
    return new NamespaceAuditor(checker);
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
    return new NamespaceConcretizer(devices);
  }

  @Override
  public Handbook handbook() {
    return new NamespaceHandbook();
  }

  @Override
  public List<ModelInstance> observed() {
    return Arrays.stream(NamespaceProfile.values())
        .flatMap(profile -> NamespaceHandbook.on(profile).stages().stream())
        .toList();
  }

  @Override
  public List<Finding> findings() {
    return List.of(
        new Finding(
            "F-8",
            "namespace/f8-fails",
            seed -> NamespaceHandbook.on(NamespaceProfile.ALL_STATES)));
  }
}
