package org.binsense.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.binsense.report.RunFixture.at;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.binsense.api.experiment.Quantity;
import org.binsense.report.model.ReadBudget;
import org.binsense.report.model.ReportDataReader;
import org.binsense.report.model.WorstTrial;
import org.binsense.store.RunMetadata;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

class ExportsTest {
  @TempDir static Path folder;

  @BeforeAll
  static void writeReport() {
    List<String> names = new ArrayList<>(RunFixture.HOSTILE);
    names.add("bell\u0007\uffff");
    try (var run = new RunFixture(folder, names.toArray(String[]::new))) {
      for (String name : names) {
        run.row(name, at(10, 0), 4, 5).put();
        run.row(name, at(10, 1), 1, 0).put();
        run.row(name, at(10, 2), 0, 0).put();
      }
    }
    Reports.write(folder);
  }

  @Test
  void theSvgIsWellFormedAndNamesAreItsText() throws Exception {
    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("ber.svg").toFile());
    NodeList texts = svg.getElementsByTagName("text");
    assertThat(IntStream.range(0, texts.getLength()).mapToObj(i -> texts.item(i).getTextContent()))
        .containsAll(RunFixture.HOSTILE)
        .contains("bell??");
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
  }

  @Test
  void latexRunsNoPartOfAName() {
    assertThat(folder.resolve("ber.tex"))
        .content(UTF_8)
        .contains(
            "\\addlegendentry{\\textless{}script\\textgreater{}}",
            "\\addlegendentry{=1+1}",
            "\\addlegendentry{50\\%\\_a}",
            "\\addlegendentry{\\textbackslash{}end\\{axis\\} \\#1"
                + " \\textasciitilde{}\\textasciicircum{} {]} -{}-}",
            "$\\sigma$ é \\binsenseunicode{ő}{[U+0151]}",
            "(0,0.45) += ");
  }

  @Test
  void thePdfsIndexPointsAtItsObjects() throws IOException {
    String pdf = Files.readString(folder.resolve("ber.pdf"), ISO_8859_1);
    Matcher entries = Pattern.compile("(\\d{10}) 00000 n \n").matcher(pdf);
    int object = 0;
    while (entries.find()) {
      object++;
      assertThat(pdf.substring(Integer.parseInt(entries.group(1)))).startsWith(object + " 0 obj");
    }
    assertThat(pdf).contains("/Size " + (object + 1), "startxref\n" + pdf.indexOf("xref\n") + "\n");
  }

  @Test
  void anIndependentReaderFindsTheNamesInThePdf() throws Exception {
    Optional<Path> reader = Programs.find("pdftotext");
    assumeTrue(reader.isPresent(), "pdftotext is not on the PATH");
    assertThat(
            Programs.output(
                reader.get().toString(),
                "-raw",
                "-enc",
                "UTF-8",
                folder.resolve("ber.pdf").toString(),
                "-"))
        .contains(RunFixture.HOSTILE.subList(0, 6))
        .contains("σ é o [U+4E2D][U+6587] [U+1F600]", "Eb/N0 (dB)")
        .doesNotContain("Error");
  }

  @Test
  void aShellReadsBackEachReplayCommand() throws Exception {
    Optional<Path> shell = Programs.find("sh");
    assumeTrue(shell.isPresent(), "sh is not on the PATH");
    Path spaced = folder.resolve("my run");
    List<String> names = List.of("<script>", "it's \"a\", $(b) & `c`", "=1+1");
    RunMetadata metadata =
        RunFixture.metadata(RunFixture.BER, OptionalDouble.empty(), new Quantity("rows", "Rows"));
    try (var run = new RunFixture(spaced, metadata, names)) {
      names.forEach(name -> run.row(name, at(10, -1).with("rows", 64), 0, 0, 7, 0).put());
    }
    List<WorstTrial> worst = ReportDataReader.read(spaced, ReadBudget.FULL).worst();
    assertThat(worst).hasSameSizeAs(names);
    for (WorstTrial each : worst) {
      String name = each.row().pipeline();
      String script = "binsense() { printf '%s|' \"$@\"; }; " + each.command();
      assertThat(Programs.output(shell.get().toString(), "-c", script))
          .isEqualTo(
              "replay|%s|--pipeline|%s|--at|k=10|--at|ebn0=-1|--at|rows=64|--trial|2|",
              spaced, name);
    }
  }
}
