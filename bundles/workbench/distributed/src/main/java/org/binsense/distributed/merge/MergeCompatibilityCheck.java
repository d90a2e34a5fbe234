package org.binsense.distributed.merge;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.PluginKind;
import org.binsense.common.SpellingHints;
import org.binsense.runner.plan.ParsedDescriptor;
import org.binsense.runner.plan.RunSettings;
import org.binsense.runner.plan.StoredFiles;
import org.binsense.runner.plan.StoredPlan;
import org.binsense.runner.registry.DescriptorKeys;
import org.binsense.runner.yaml.Node;
import org.binsense.runner.yaml.YamlWriter;
import org.binsense.store.PluginBuild;
import org.binsense.store.SeriesKey;

/**
 * Refuses folders that are not parts of one run. It compares what descriptors mean, so spelling,
 * the order of keys, defaults written out and the paths of files play no part.
 */
final class MergeCompatibilityCheck {
  private record Sighting(MergeInput part, SeriesKey.Stage stage) {
    PluginBuild build() {
      return stage.build();
    }
  }

  /** A path means one file only among descriptors that write their pipelines alike. */
  private record NamedFile(String pipelines, Path path) {}

  private record Content(MergeInput part, String digest) {}

  private static final int DIGITS_SHOWN = 12;

  private final MergeInput lead;
  private final Map<NamedFile, Content> firstWithFile = new HashMap<>();
  private final Map<String, MergeInput> firstWithPipeline = new HashMap<>();
  private final Map<String, Sighting> firstOfKind = new HashMap<>();
  private final Map<List<String>, Sighting> firstWithPlugin = new HashMap<>();

  MergeCompatibilityCheck(MergeInput lead) {
    this.lead = lead;
    admit(lead);
  }

  /** Checks a folder to be merged. */
  void admit(MergeInput part) {
    admitEarlier(part);
    require(part, DescriptorKeys.TRIALS.key(), each -> rules(each).stop());
    require(part, DescriptorKeys.TARGET.key(), each -> rules(each).target());
    require(part, DescriptorKeys.FLOOR.key(), each -> rules(each).floor());
  }

  /** Checks the folder that is merged into. It may have had other rules, as before a resume. */
  void admitEarlier(MergeInput part) {
    require(
        part, DescriptorKeys.EXPERIMENT.key(), each -> each.setup().experiment().split("@", -1)[0]);
    require(part, DescriptorKeys.SEED.key(), each -> rules(each).seed());
    require(part, DescriptorKeys.REDRAW.key(), each -> rules(each).redraw());
    Set<String> swept = new TreeSet<>(StoredPlan.keys(lead.setup()));
    swept.addAll(StoredPlan.keys(part.setup()));
    swept.forEach(key -> require(part, key, each -> each.outline().sweeps().get(key)));
    // With --only, one descriptor gives different pipelines.
    if (!Set.copyOf(part.pipelines()).equals(Set.copyOf(lead.pipelines()))
        && !written(part, DescriptorKeys.PIPELINES)
            .equals(written(lead, DescriptorKeys.PIPELINES))) {
      throw differ(lead, part, "the pipelines are", lead.pipelines(), part.pipelines());
    }
    compareFiles(part);
    part.definitions().keySet().forEach(pipeline -> compare(pipeline, part, swept));
  }

  /** Pipelines that name one file may lie in different folders, where no series shows a change. */
  private void compareFiles(MergeInput part) {
    ParsedDescriptor descriptor = part.descriptor();
    String pipelines = written(part, DescriptorKeys.PIPELINES);
    for (var pipeline : part.definitions().entrySet()) {
      StoredFiles.digests(descriptor, pipeline.getKey(), pipeline.getValue())
          .forEach(
              (path, digest) ->
                  requireSameContent(new NamedFile(pipelines, path), new Content(part, digest)));
    }
  }

  private void requireSameContent(NamedFile file, Content found) {
    Content known = firstWithFile.computeIfAbsent(file, unused -> found);
    if (!known.digest().equals(found.digest())) {
      throw new BadInputException(
          "%s and %s were computed from different contents of %s: its SHA-256 begins %s in the first and %s in the second. Give every machine the same file, then run the odd ones again. Nothing was written."
              .formatted(
                  known.part().folder(),
                  found.part().folder(),
                  file.path(),
                  known.digest().substring(0, DIGITS_SHOWN),
                  found.digest().substring(0, DIGITS_SHOWN)));
    }
  }

  private static RunSettings rules(MergeInput part) {
    return part.outline().rules();
  }

  private void require(MergeInput part, String key, Function<MergeInput, ?> meaning) {
    if (!Objects.equals(meaning.apply(lead), meaning.apply(part))) {
      throw differ(lead, part, "'" + key + "' is", written(lead, key), written(part, key));
    }
  }

  private static String written(MergeInput part, String key) {
    Node node = part.descriptor().root().get(key).orElse(null);
    if (node == null) {
      return "not given";
    }
    String text = YamlWriter.write(Node.Mapping.empty(node.where()).with(key, node));
    return text.substring(text.indexOf(':') + 1).strip();
  }

  private void compare(String pipeline, MergeInput part, Set<String> swept) {
    MergeInput first = firstWithPipeline.computeIfAbsent(pipeline, unused -> part);
    List<SeriesKey.Stage> ours = stages(first, pipeline);
    List<SeriesKey.Stage> theirs = stages(part, pipeline);
    String subject = "the pipeline " + SpellingHints.quote(pipeline);
    if (!names(ours).equals(names(theirs))) {
      throw differ(first, part, subject + " is made of", names(ours), names(theirs));
    }
    for (int i = 0; i < ours.size(); i++) {
      var found = new Sighting(part, theirs.get(i));
      PluginBuild build = found.build();
      boolean isExperiment = build.kind().equals(PluginKind.EXPERIMENT.toString());
      // All pipelines share these two, so they must agree between folders of different pipelines.
      boolean shared = isExperiment || build.kind().equals(PluginKind.CODE.toString());
      Sighting known =
          shared
              ? firstOfKind.computeIfAbsent(build.kind(), unused -> found)
              : new Sighting(first, ours.get(i));
      requireSameBuild(known, found);
      requireSameBuild(
          firstWithPlugin.computeIfAbsent(
              List.of(build.kind(), build.name(), build.version()), unused -> found),
          found);
      String owner = isExperiment ? "" : " of " + name(build) + (shared ? "" : " in " + subject);
      requireSameParameters(known, found, isExperiment ? swept : Set.of(), owner);
    }
  }

  private static void requireSameParameters(
      Sighting ours, Sighting theirs, Set<String> ignored, String owner) {
    Set<String> keys = new TreeSet<>(ours.stage().parameters().keySet());
    keys.addAll(theirs.stage().parameters().keySet());
    keys.removeAll(ignored);
    for (String key : keys) {
      String our = value(ours.stage(), key);
      String their = value(theirs.stage(), key);
      if (!our.equals(their)) {
        throw differ(ours.part(), theirs.part(), "'" + key + "'" + owner + " is", our, their);
      }
    }
  }

  private static List<SeriesKey.Stage> stages(MergeInput part, String pipeline) {
    return Objects.requireNonNull(part.definitions().get(pipeline)).stages();
  }

  private static String names(List<SeriesKey.Stage> stages) {
    return stages.stream()
        .skip(1)
        .map(stage -> stage.build().name())
        .collect(Collectors.joining(", ", "[", "]"));
  }

  private static String name(PluginBuild build) {
    return "the " + build.kind() + " " + SpellingHints.quote(build.name());
  }

  private static String value(SeriesKey.Stage stage, String key) {
    List<String> items = stage.parameters().get(key);
    return items == null ? "not given" : items.size() == 1 ? items.get(0) : items.toString();
  }

  private static void requireSameBuild(Sighting known, Sighting found) {
    MergeInput first = known.part();
    MergeInput second = found.part();
    PluginBuild ours = known.build();
    PluginBuild theirs = found.build();
    if (ours.digest().equals(theirs.digest())) {
      return;
    }
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "%s and %s were computed with different builds of %s: digest %s (version %s) and digest %s (version %s)."
            .formatted(
                first.folder(),
                second.folder(),
                name(ours),
                ours.digest(),
                ours.version(),
                theirs.digest(),
                theirs.version()));
    if (!first.run().java().equals(second.run().java())) {
      sentences.add(
          "They ran on %s and on %s, and another JDK compiles the same source to another build."
              .formatted(first.run().java(), second.run().java()));
    }
    sentences.add(
        "Give every machine the same binsense and the same plug-in (a jar built once, or one .java"
            + " file and the same JDK), then run the odd ones again. Nothing was written.");
    throw new BadInputException(String.join(" ", sentences));
  }

  private static BadInputException differ(
      MergeInput first, MergeInput second, String what, Object ours, Object theirs) {
    return new BadInputException(
        "%s and %s hold runs of different descriptors: %s %s in the first and %s in the second. Run them with the same one, or name other folders. Nothing was written."
            .formatted(first.folder(), second.folder(), what, ours, theirs));
  }
}
