package org.binsense.runner.service;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.Descriptor;
import org.binsense.api.workbench.Replay;
import org.binsense.api.workbench.Run;
import org.binsense.api.workbench.RunOptions;
import org.binsense.api.workbench.RunService;
import org.binsense.runner.exec.ExecutionBackend;
import org.binsense.runner.plan.DescriptorSchema;
import org.binsense.runner.plan.ParsedDescriptor;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.runner.schedule.Job;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Turns a descriptor into a plan, and starts a {@link Job} for it. */
@Component(immediate = true)
public final class DefaultRunService implements RunService {
  private final BundleContext context;
  private final PluginRegistry registry;
  private final Set<BackgroundRun> running = ConcurrentHashMap.newKeySet();

  @Activate
  public DefaultRunService(BundleContext context, @Reference PluginRegistry registry) {
    this.context = context;
    this.registry = registry;
  }

  /** A run that outlived the workbench would go on without its plug-ins, and write no report. */
  @Deactivate
  void cancelRuns() throws InterruptedException {
    running.forEach(Run::cancel);
    for (Run run : running) {
      run.awaitEnd(Duration.ofSeconds(5));
    }
  }

  @Override
  public Descriptor readDescriptor(Path file) {
    return new EditableDescriptor(ParsedDescriptor.read(file), registry);
  }

  @Override
  public Descriptor parseDescriptor(String text, Path file) {
    return new EditableDescriptor(ParsedDescriptor.parse(text, file), registry);
  }

  @Override
  public Descriptor newDescriptor() {
    return parseDescriptor("{}", Path.of("(descriptor)"));
  }

  @Override
  public String descriptorSchema() {
    return DescriptorSchema.of(registry);
  }

  @Override
  public Run start(Descriptor descriptor, RunOptions options) {
    return start(
        Plan.of(EditableDescriptor.parsed(descriptor), options.pipelines(), registry), options);
  }

  private Run start(Plan plan, RunOptions options) {
    ExecutionBackend backend =
        options.sparkMaster().isPresent() ? clusterBackend() : ExecutionBackend.LOCAL;
    var run = new BackgroundRun(new Job(plan, registry, options, backend), options.folder());
    running.add(run);
    run.whenEnded(() -> running.remove(run));
    return run;
  }

  private ExecutionBackend clusterBackend() {
    return Optional.ofNullable(context.getServiceReference(ExecutionBackend.class))
        .map(context::getService)
        .orElseThrow(
            () -> new BadInputException("--spark needs org.binsense.distributed. Start it."));
  }

  @Override
  public Watch watch(Path file, Supplier<Descriptor> descriptor, RunOptions options) {
    if (options.sparkMaster().isPresent()) {
      throw new BadInputException(
          "--watch cannot follow changes on Spark's executors. Leave out --watch or --spark.");
    }
    RunOptions waiting = options.withWaitForPlugins(true);
    return new DescriptorWatch(file, descriptor, options, registry, plan -> start(plan, waiting));
  }

  @Override
  public Replay replay(Path folder, String pipeline, Map<String, Double> point, long trial) {
    return TrialReplay.compute(folder, pipeline, point, trial, registry);
  }
}
