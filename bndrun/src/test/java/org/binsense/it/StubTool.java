package org.binsense.it;

import java.io.PrintWriter;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.spi.ToolProvider;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Stands in for the commands, and behaves as badly as its first argument says. */
public final class StubTool implements BundleActivator, ToolProvider {
  private BundleContext context;
  private volatile boolean stuck;

  @Override
  public void start(BundleContext context) {
    this.context = context;
    context.registerService(ToolProvider.class, this, null);
  }

  @Override
  public void stop(BundleContext context) {
    if (stuck) {
      hang();
    }
  }

  @Override
  public String name() {
    return "binsense";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... args) {
    out.println(String.join("|", args));
    switch (args[0]) {
      case "property" -> out.println(context.getProperty(args[1]));
      case "hang" -> hang();
      case "wait" -> {
        try {
          new CountDownLatch(1).await();
        } catch (InterruptedException e) {
          out.print("saved");
        }
      }
      case "linger" -> {
        stuck = true;
        new Thread(StubTool::hang).start();
        Runtime.getRuntime().addShutdownHook(new Thread(StubTool::hang));
        return 7;
      }
      default -> throw new IllegalArgumentException(args[0]);
    }
    return 0;
  }

  private static void hang() {
    new Semaphore(0).acquireUninterruptibly();
  }
}
