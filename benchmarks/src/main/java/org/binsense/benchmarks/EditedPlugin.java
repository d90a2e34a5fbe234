package org.binsense.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.SplittableRandom;
import org.binsense.loader.source.SourceBuilder;

/** A small decoder, as a source file and as a bundle. */
record EditedPlugin(long edit) {
  private static final String SOURCE =
      """
      package edited;

      import org.binsense.api.Parameters;
      import org.binsense.api.decoder.*;
      import org.binsense.api.matrix.SensingMatrix;

      @org.osgi.service.component.annotations.Component(property = "name=edited")
      public final class Edited implements DecoderFactory {
        static final long EDIT = %dL;

        @Override
        public Decoder prepare(SensingMatrix matrix, Parameters parameters) {
          return problem ->
              Estimate.topScores(matrix.correlate(problem.measurements()), problem.expectedWeight());
        }
      }
      """;

  /** Returns a version that no cache of builds or results can hold. */
  static EditedPlugin unseen() {
    return new EditedPlugin(new SplittableRandom().nextLong());
  }

  byte[] source() {
    return SOURCE.formatted(edit).getBytes(UTF_8);
  }

  /** Builds the bundle with javac and bnd, as a plug-in's own project does. */
  byte[] jar(BenchmarkEnvironment env) throws IOException {
    var builder =
        new SourceBuilder(env.installation().resolve("lib/api"), env.folder().resolve("cache"));
    return builder
        .build("Edited.java", source(), env.folder().resolve("scratch.jar"))
        .open()
        .readAllBytes();
  }
}
