package org.binsense.runner.registry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.binsense.api.workbench.PluginKind;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.util.tracker.ServiceTracker;

/** Follows each kind of factory in the service registry as it comes and goes. */
@Component(immediate = true)
public final class OsgiPluginRegistry implements PluginRegistry {
  private final ServiceComponentRuntime components;
  private final List<Tracker<?>> trackers = new ArrayList<>();
  private final AtomicLong revision = new AtomicLong();

  /** Guarded by itself. */
  private final List<ServiceCandidate> offers = new ArrayList<>();

  @Activate
  public OsgiPluginRegistry(BundleContext context, @Reference ServiceComponentRuntime components) {
    this.components = components;
    PluginKind.ALL.forEach(kind -> trackers.add(new Tracker<>(context, kind)));
    trackers.forEach(ServiceTracker::open);
  }

  @Deactivate
  void close() {
    trackers.forEach(ServiceTracker::close);
  }

  @Override
  public List<Plugin<?>> plugins() {
    List<Plugin<?>> plugins = new ArrayList<>(sort(new ArrayList<>()).values());
    plugins.sort(
        Comparator.comparing((Plugin<?> plugin) -> PluginKind.ALL.indexOf(plugin.kind()))
            .thenComparing(Plugin::name)
            .thenComparing(plugin -> plugin.label().version()));
    return plugins;
  }

  @Override
  public List<String> faults() {
    List<ServiceCandidate.Refused> refused = new ArrayList<>();
    sort(refused);
    return refused.stream().map(offer -> offer.explain(components)).toList();
  }

  @Override
  public long revision() {
    return revision.get();
  }

  /** Gives each name and version to the bundle installed first, and collects the other offers. */
  private Map<String, Plugin<?>> sort(List<ServiceCandidate.Refused> refused) {
    List<ServiceCandidate> current;
    synchronized (offers) {
      current = new ArrayList<>(offers);
    }
    current.sort(Comparator.comparing(offer -> offer.bundle().getBundleId()));
    Map<String, Plugin<?>> owners = new HashMap<>();
    for (ServiceCandidate offer : current) {
      if (offer instanceof ServiceCandidate.Accepted accepted) {
        Plugin<?> plugin = accepted.plugin();
        Plugin<?> owner = owners.putIfAbsent(plugin + "@" + plugin.label().version(), plugin);
        if (owner != null) {
          refused.add(
              new ServiceCandidate.Refused(
                  offer.bundle(),
                  "the name of %s, version %s, is taken by %s; give this one another name or version"
                      .formatted(plugin, plugin.label().version(), owner.label().bundle()),
                  Optional.empty()));
        }
      } else if (offer instanceof ServiceCandidate.Refused faulty) {
        refused.add(faulty);
      }
    }
    return owners;
  }

  private final class Tracker<F> extends ServiceTracker<F, ServiceCandidate> {
    private final PluginKind<F> kind;

    Tracker(BundleContext context, PluginKind<F> kind) {
      super(context, kind.service(), null);
      this.kind = kind;
    }

    @Override
    public ServiceCandidate addingService(ServiceReference<F> reference) {
      ServiceCandidate offer = ServiceCandidate.of(kind, reference, context);
      synchronized (offers) {
        offers.add(offer);
      }
      revision.incrementAndGet();
      return offer;
    }

    @Override
    public void removedService(ServiceReference<F> reference, ServiceCandidate offer) {
      synchronized (offers) {
        offers.remove(offer);
      }
      if (offer instanceof ServiceCandidate.Accepted accepted) {
        accepted.plugin().withdraw();
      }
      revision.incrementAndGet();
      context.ungetService(reference);
    }
  }
}
