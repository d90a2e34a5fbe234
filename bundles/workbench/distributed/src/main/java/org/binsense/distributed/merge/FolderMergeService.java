package org.binsense.distributed.merge;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.MergeService;
import org.binsense.api.workbench.ResultsService;
import org.binsense.common.CommandLines;
import org.binsense.report.table.Summary;
import org.binsense.runner.registry.PluginRegistry;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Merges folders with the plug-ins that are loaded, and writes the report of the result. */
@Component
public final class FolderMergeService implements MergeService {
  private final PluginRegistry registry;
  private final ResultsService results;

  @Activate
  public FolderMergeService(@Reference PluginRegistry registry, @Reference ResultsService results) {
    this.registry = registry;
    this.results = results;
  }

  @Override
  public Summary merge(List<Path> folders, Path out, Listener listener) {
    if (folders.isEmpty()) {
      throw new BadInputException("name at least one folder to merge.");
    }
    List<String> words = new ArrayList<>(List.of("merge"));
    folders.stream().map(Path::toString).sorted().forEach(words::add);
    words.addAll(List.of("--out", out.toString()));
    var pluginsRequested = new AtomicBoolean();
    Supplier<PluginRegistry> plugins =
        () -> {
          if (!pluginsRequested.getAndSet(true)) {
            listener.pluginsNeeded();
          }
          return registry;
        };
    Runnable writeReport = () -> results.writeReport(List.of(out), out);
    var merger = new RunMerger(folders, out, plugins);
    return merger.write(CommandLines.of(words), listener::progress, writeReport);
  }
}
