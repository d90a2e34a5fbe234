package org.binsense.it;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.binsense.launcher.FelixWorkbench;
import org.osgi.framework.BundleContext;

/** The installation's Felix inside the test's JVM. Give commands absolute paths. */
final class Embedded implements AutoCloseable {
  private final FelixWorkbench workbench;
  private final Path plugins;

  /** Starts a workbench on a workspace, and makes its two folders if they are missing. */
  Embedded(Path workspace) throws IOException {
    Files.createDirectories(workspace.resolve("experiments"));
    plugins = Files.createDirectories(workspace.resolve("plugins"));
    workbench = FelixWorkbench.start(Build.INSTALLATION, workspace);
  }

  Outcome run(String... args) {
    var out = new StringWriter();
    var err = new StringWriter();
    int status = workbench.run(new PrintWriter(out, true), new PrintWriter(err, true), args);
    return new Outcome(status, out.toString(), err.toString());
  }

  <S> S service(Class<S> type) {
    return context().getService(context().getServiceReference(type));
  }

  BundleContext context() {
    return workbench.context();
  }

  Path plugins() {
    return plugins;
  }

  @Override
  public void close() {
    workbench.close();
  }
}
