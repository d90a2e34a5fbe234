package org.binsense.runner.registry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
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
  private final AtomicLong changeCount = new AtomicLong();
  private volatile boolean closed;

  private final List<ServiceCandidate> candidates = new CopyOnWriteArrayList<>();

  @Activate
  public OsgiPluginRegistry(BundleContext context, @Reference ServiceComponentRuntime components) {
    this.components = components;
    PluginKind.ALL.forEach(kind -> trackers.add(new Tracker<>(context, kind)));
    trackers.forEach(ServiceTracker::open);
  }

  @Deactivate
  void close() {
    closed = true;
    trackers.forEach(ServiceTracker::close);
  }

  @Override
  public List<Plugin<?>> plugins() {
    if (closed) {
      throw new IllegalStateException("this workbench is closed");
    }
    List<Plugin<?>> plugins = new ArrayList<>(resolveNameClashes(new ArrayList<>()).values());
    plugins.sort(
        Comparator.comparing((Plugin<?> plugin) -> PluginKind.ALL.indexOf(plugin.kind()))
            .thenComparing(Plugin::name)
            .thenComparing(plugin -> plugin.metadata().version()));
    return plugins;
  }

  @Override
  public List<String> errors() {
    List<ServiceCandidate.Refused> refused = new ArrayList<>();
    resolveNameClashes(refused);
    return refused.stream().map(candidate -> candidate.explain(components)).toList();
  }

  @Override
  public long changeCount() {
    return changeCount.get();
  }

  /**
   * Gives each name and version to the bundle installed first, and collects the other candidates.
   */
  private Map<String, Plugin<?>> resolveNameClashes(List<ServiceCandidate.Refused> refused) {
    List<ServiceCandidate> current = new ArrayList<>(candidates);
    current.sort(Comparator.comparing(candidate -> candidate.bundle().getBundleId()));
    Map<String, Plugin<?>> owners = new HashMap<>();
    for (ServiceCandidate candidate : current) {
      if (candidate instanceof ServiceCandidate.Accepted accepted) {
        Plugin<?> plugin = accepted.plugin();
        Plugin<?> owner = owners.putIfAbsent(plugin + "@" + plugin.metadata().version(), plugin);
        if (owner != null) {
          String taken =
              "the name of %s, version %s, is taken by %s; give this one another name or version";
          refused.add(
              ServiceCandidate.Refused.of(
                  candidate.bundle(), taken, plugin, plugin.version(), owner.bundle()));
        }
      } else if (candidate instanceof ServiceCandidate.Refused invalid) {
        refused.add(invalid);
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
      ServiceCandidate candidate = ServiceCandidate.of(kind, reference, context);
      candidates.add(candidate);
      changeCount.incrementAndGet();
      return candidate;
    }

    @Override
    public void removedService(ServiceReference<F> reference, ServiceCandidate candidate) {
      candidates.remove(candidate);
      if (candidate instanceof ServiceCandidate.Accepted accepted) {
        accepted.plugin().markUnloaded();
      }
      changeCount.incrementAndGet();
      context.ungetService(reference);
    }
  }
}
