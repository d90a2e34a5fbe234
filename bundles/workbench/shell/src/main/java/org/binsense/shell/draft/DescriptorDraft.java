package org.binsense.shell.draft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.PluginKind;
import org.binsense.common.SpellingHints;
import org.binsense.runner.plan.ParsedDescriptor;
import org.binsense.runner.registry.DescriptorKeys;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.runner.yaml.DescriptorOverride;
import org.binsense.runner.yaml.Node;
import org.binsense.runner.yaml.SourceLocation;

/**
 * The descriptor under construction. A change that is refused leaves it as it was. Its relative
 * paths start at the current folder.
 */
public final class DescriptorDraft {
  /** Stands where a descriptor's file would. */
  public static final Path SOURCE = Path.of("(draft)");

  private static final Node.Mapping EMPTY = Node.Mapping.empty(new SourceLocation("the draft"));

  private final PluginRegistry catalog;
  private final DraftValidator inspection;
  private Node.Mapping root = EMPTY;

  public DescriptorDraft(PluginRegistry catalog) {
    this.catalog = catalog;
    this.inspection = new DraftValidator(catalog);
  }

  /** Sets keys from the words after {@code set}. */
  public void set(List<String> words) {
    var where = new SourceLocation("set " + words.get(0).split("=", 2)[0]);
    Node.Mapping changed = root;
    for (DescriptorOverride assignment : new ShorthandParser(where).assignments(words)) {
      String[] path = assignment.path().split("\\.", -1);
      if (path.length > 2
          && path[0].equals(DescriptorKeys.PIPELINES)
          && pipelines().stream()
              .noneMatch(name -> assignment.path().startsWith(path[0] + "." + name + "."))) {
        throw unknown(where, "pipeline", path[1], pipelines());
      }
      changed = assignment.applyTo(changed);
    }
    accept(changed, where);
  }

  public void unset(List<String> keys) {
    requireAll(new SourceLocation("unset"), "key", keys, keys());
    root = root.without(keys);
  }

  /** Adds a pipeline, or replaces the one of that name. */
  public void pipeline(String name, List<String> stages) {
    var where = new SourceLocation("pipeline " + name);
    if (!stages.isEmpty() && namesMatrix(name) && !namesMatrix(stages.get(0))) {
      throw where.refuse(
          "the pipeline's own name comes first, as in: pipeline mine %s %s"
              .formatted(name, String.join(" ", stages)));
    }
    Node.Mapping pipeline = new ShorthandParser(where).pipeline(stages);
    accept(root.with(DescriptorKeys.PIPELINES, pipelinesOf(root).with(name, pipeline)), where);
  }

  public void remove(List<String> names) {
    requireAll(new SourceLocation("remove"), "pipeline", names, pipelines());
    root = root.with(DescriptorKeys.PIPELINES, pipelinesOf(root).without(names));
    if (pipelines().isEmpty()) {
      root = root.without(List.of(DescriptorKeys.PIPELINES));
    }
  }

  public void reset() {
    root = EMPTY;
  }

  /** Puts a descriptor in the draft's place. */
  public void load(Path file) {
    ParsedDescriptor read = ParsedDescriptor.read(file);
    accept(PathRebaser.to(SOURCE, read, catalog).root(), new SourceLocation(file.toString()));
  }

  /** Returns the draft as the text of a descriptor in this place. */
  public String textAt(Path file) {
    return PathRebaser.to(file, finished(), catalog).text();
  }

  public ParsedDescriptor descriptor() {
    return new ParsedDescriptor(SOURCE, root);
  }

  /** Returns the draft, or refuses it if it cannot be run yet. */
  public ParsedDescriptor finished() {
    if (!needs().isEmpty()) {
      throw new BadInputException(
          "the draft is not finished. It needs: " + String.join("; ", needs()) + ".");
    }
    return descriptor();
  }

  /** Returns the commands that the draft still needs. */
  public List<String> needs() {
    List<String> needs = new ArrayList<>();
    if (pipelines().isEmpty()) {
      needs.add("pipeline NAME MATRIX DECODER...");
    }
    if (catalog.find(PluginKind.EXPERIMENT, experiment()).isPresent()) {
      inspection.lacking(root).forEach(spec -> needs.add("set " + spec.key() + " VALUE..."));
    }
    return needs;
  }

  public String experiment() {
    return DraftValidator.experimentName(root) instanceof Node.Scalar name ? name.text() : "";
  }

  public List<String> keys() {
    return root.entries().stream().map(Node.Entry::key).toList();
  }

  public List<String> pipelines() {
    return pipelinesOf(root).entries().stream().map(Node.Entry::key).toList();
  }

  private void accept(Node.Mapping changed, SourceLocation where) {
    Node pipelines = changed.get(DescriptorKeys.PIPELINES).orElse(EMPTY);
    if (!(pipelines instanceof Node.Mapping)) {
      throw pipelines.where().refuse("'pipelines' is a set of keys. Add one with 'pipeline'.");
    }
    List<Node.Entry> fresh = new ArrayList<>(pipelinesOf(changed).entries());
    fresh.removeAll(pipelinesOf(root).entries());
    inspection.check(new ParsedDescriptor(SOURCE, changed), fresh, where);
    Node.Mapping keys = changed.without(List.of(DescriptorKeys.PIPELINES));
    root =
        pipelinesOf(changed).entries().isEmpty()
            ? keys
            : keys.with(DescriptorKeys.PIPELINES, pipelines);
  }

  private boolean namesMatrix(String word) {
    return word.startsWith("{")
        || catalog.find(PluginKind.MATRIX, word.split(":", 2)[0]).isPresent();
  }

  private static Node.Mapping pipelinesOf(Node.Mapping root) {
    return root.get(DescriptorKeys.PIPELINES).orElse(EMPTY) instanceof Node.Mapping all
        ? all
        : EMPTY;
  }

  private static void requireAll(
      SourceLocation where, String what, List<String> typed, List<String> valid) {
    for (String word : typed) {
      if (!valid.contains(word)) {
        throw unknown(where, what, word, valid);
      }
    }
  }

  private static BadInputException unknown(
      SourceLocation where, String what, String word, List<String> valid) {
    return where.refuse(
        "the draft has no %s %s. %s"
            .formatted(what, SpellingHints.quote(word), SpellingHints.hint(word, valid)));
  }
}
