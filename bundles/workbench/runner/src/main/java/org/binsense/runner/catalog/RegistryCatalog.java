package org.binsense.runner.catalog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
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
public final class RegistryCatalog implements Catalog {
  private final ServiceComponentRuntime components;
  private final List<Tracker<?>> trackers = new ArrayList<>();
  private final AtomicLong revision = new AtomicLong();

  /** Guarded by itself. */
  private final List<Offer> offers = new ArrayList<>();

  @Activate
  public RegistryCatalog(BundleContext context, @Reference ServiceComponentRuntime components) {
    this.components = components;
    Kind.ALL.forEach(kind -> trackers.add(new Tracker<>(context, kind)));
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
        Comparator.comparing((Plugin<?> plugin) -> Kind.ALL.indexOf(plugin.kind()))
            .thenComparing(Plugin::name)
            .thenComparing(plugin -> plugin.label().version()));
    return plugins;
  }

  @Override
  public List<Fault> faults() {
    List<Offer.Refused> refused = new ArrayList<>();
    sort(refused);
    return refused.stream().map(offer -> offer.explain(components)).toList();
  }

  @Override
  public long revision() {
    return revision.get();
  }

  /** Gives each name and version to the bundle installed first, and collects the other offers. */
  private Map<String, Plugin<?>> sort(List<Offer.Refused> refused) {
    List<Offer> current;
    synchronized (offers) {
      current = new ArrayList<>(offers);
    }
    current.sort(Comparator.comparing(offer -> offer.bundle().getBundleId()));
    Map<String, Plugin<?>> owners = new HashMap<>();
    for (Offer offer : current) {
      if (offer instanceof Offer.Accepted accepted) {
        Plugin<?> plugin = accepted.plugin();
        Plugin<?> owner = owners.putIfAbsent(plugin + "@" + plugin.label().version(), plugin);
        if (owner != null) {
          refused.add(
              new Offer.Refused(
                  offer.bundle(),
                  "the name of %s, version %s, is taken by %s; give this one another name or version"
                      .formatted(plugin, plugin.label().version(), owner.label().bundle()),
                  Optional.empty()));
        }
      } else if (offer instanceof Offer.Refused faulty) {
        refused.add(faulty);
      }
    }
    return owners;
  }

  private final class Tracker<F> extends ServiceTracker<F, Offer> {
    private final Kind<F> kind;

    Tracker(BundleContext context, Kind<F> kind) {
      super(context, kind.service(), null);
      this.kind = kind;
    }

    @Override
    public Offer addingService(ServiceReference<F> reference) {
      Offer offer = Offer.of(kind, reference, context);
      synchronized (offers) {
        offers.add(offer);
      }
      revision.incrementAndGet();
      return offer;
    }

    @Override
    public void removedService(ServiceReference<F> reference, Offer offer) {
      synchronized (offers) {
        offers.remove(offer);
      }
      if (offer instanceof Offer.Accepted accepted) {
        accepted.plugin().withdraw();
      }
      revision.incrementAndGet();
      context.ungetService(reference);
    }
  }
}
