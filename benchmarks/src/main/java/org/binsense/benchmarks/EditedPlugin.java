package org.binsense.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

  private static final String MANIFEST =
      """
      Manifest-Version: 1.0
      Bundle-ManifestVersion: 2
      Bundle-SymbolicName: edited
      Bundle-Version: 1.0.0
      Import-Package: org.binsense.api,org.binsense.api.decoder,
       org.binsense.api.matrix
      Service-Component: OSGI-INF/edited.xml
      """;

  private static final String COMPONENT =
      """
      <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="edited.Edited">
        <property name="name" value="edited"/>
        <service><provide interface="org.binsense.api.decoder.DecoderFactory"/></service>
        <implementation class="edited.Edited"/>
      </scr:component>
      """;

  /** Returns a version that no cache of builds or results can hold. */
  static EditedPlugin unseen() {
    return new EditedPlugin(new SplittableRandom().nextLong());
  }

  byte[] source() {
    return SOURCE.formatted(edit).getBytes(UTF_8);
  }

  byte[] jar(BenchmarkEnvironment site) throws IOException {
    Path source = Files.write(site.folder().resolve("Edited.java"), source());
    String api;
    try (Stream<Path> jars = Files.list(site.installation().resolve("lib/api"))) {
      api = jars.map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    if (javac.run(System.out, System.err, "-proc:none", "-cp", api, source.toString()) != 0) {
      throw new IOException("cannot compile " + source);
    }
    var bytes = new ByteArrayOutputStream();
    try (var jar = new JarOutputStream(bytes)) {
      jar.putNextEntry(new JarEntry("META-INF/MANIFEST.MF"));
      jar.write(MANIFEST.getBytes(UTF_8));
      jar.putNextEntry(new JarEntry("OSGI-INF/edited.xml"));
      jar.write(COMPONENT.getBytes(UTF_8));
      jar.putNextEntry(new JarEntry("edited/Edited.class"));
      Files.copy(source.resolveSibling("Edited.class"), jar);
    }
    return bytes.toByteArray();
  }
}
