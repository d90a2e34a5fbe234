package org.binsense.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import org.binsense.common.MessageFormats;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.draw.SvgCanvas;
import org.binsense.report.model.ReportData;
import org.binsense.report.model.Warnings;
import org.binsense.report.text.Markup;
import org.binsense.store.PointResult;

/** The report as one HTML file that needs no other. */
public final class Page {
  /** Nothing may be fetched, whatever a name holds. */
  private static final String POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

  private final ReportData report;
  private final Markup html = new Markup();

  private Page(ReportData report) {
    this.report = report;
  }

  public static String of(ReportData report, List<Figure> figures) {
    return new Page(report).document(figures);
  }

  private String document(List<Figure> figures) {
    String title = String.join(", ", report.runs().stream().map(ReportData.Run::name).toList());
    html.raw("<!DOCTYPE html>\n").open("html", "lang", "en").open("head");
    html.empty("meta", "charset", "utf-8");
    html.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
    html.empty("meta", "http-equiv", "Content-Security-Policy", "content", POLICY);
    html.empty("link", "rel", "icon", "href", "data:,");
    html.element("title", title + " · binsense");
    html.open("style").raw(resource("page.css")).close().close();
    html.open("body").open("main");
    header(title);
    figures.forEach(this::figure);
    new TableSections(report, html).write();
    new Provenance(html).write(report.runs());
    html.close().element("div", "", "id", "note", "role", "status", "hidden", "");
    html.open("script").raw(resource("page.js")).close();
    return html.close().close().raw("\n").toString();
  }

  private void header(String title) {
    long trials = report.rows().stream().mapToLong(PointResult::trials).sum();
    long points = report.rows().stream().map(PointResult::point).distinct().count();
    var experiments = report.runs().stream().map(run -> run.results().metadata().experiment());
    String extent =
        String.join(
            " · ",
            "binsense experiment " + String.join(", ", experiments.distinct().toList()),
            MessageFormats.count(report.pipelines().size(), "pipeline"),
            MessageFormats.count(points, "point"),
            MessageFormats.count(trials, "trial"));
    html.open("header").element("h1", title).element("p", extent, "class", "quiet").close();
    for (var failure : report.failures().entrySet()) {
      html.open("div", "class", "notice failure").element("strong", failure.getKey() + " failed");
      html.element("pre", failure.getValue()).close();
    }
    notices("notice warning", Warnings.of(report));
    notices("notice", report.omissions());
  }

  private void notices(String style, Collection<String> sentences) {
    if (!sentences.isEmpty()) {
      html.open("div", "class", style);
      sentences.forEach(sentence -> html.element("p", sentence));
      html.close();
    }
  }

  private void figure(Figure figure) {
    html.open("section").element("h2", figure.title());
    html.open("figure", "id", "figure-" + figure.name()).open("div", "class", "legend");
    for (int i = 0; i < figure.legend().size(); i++) {
      LegendEntry entry = figure.legend().get(i);
      html.open("button", "type", "button", "aria-pressed", "true", "data-key", String.valueOf(i));
      SvgCanvas.swatch(html, entry.style());
      html.element("span", entry.label()).close();
    }
    html.close().open("div", "class", "panels of-" + figure.columns());
    figure.panels().forEach(panel -> SvgCanvas.panel(html, figure, panel));
    html.close().open("figcaption").text(figure.caption());
    html.text(" Point at the plot for values; press a name to hide it. ");
    html.element("a", "SVG", "href", figure.name() + ".svg").text(" · ");
    html.element("a", "PDF", "href", figure.name() + ".pdf").text(" · ");
    html.element("a", "pgfplots", "href", figure.name() + ".tex");
    html.close().close().close();
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
