package org.binsense.shell.draft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.binsense.runner.catalog.Catalog;
import org.binsense.runner.catalog.Keys;
import org.binsense.runner.catalog.Kind;
import org.binsense.runner.catalog.Names;
import org.binsense.runner.plan.Descriptor;
import org.binsense.runner.yaml.Assignment;
import org.binsense.runner.yaml.Node;
import org.binsense.runner.yaml.Where;
import org.binsense.store.BadInputException;

/**
 * The descriptor under construction. A change that is refused leaves it as it was. Its relative
 * paths start at the current folder.
 */
public final class Draft {
  /** Stands where a descriptor's file would. */
  public static final Path SOURCE = Path.of("(draft)");

  private static final Node.Mapping EMPTY = Node.Mapping.empty(new Where("the draft"));

  private final Catalog catalog;
  private final Inspection inspection;
  private Node.Mapping root = EMPTY;

  public Draft(Catalog catalog) {
    this.catalog = catalog;
    this.inspection = new Inspection(catalog);
  }

  /** Sets keys from the words after {@code set}. */
  public void set(List<String> words) {
    var where = new Where("set " + words.get(0).split("=", 2)[0]);
    Node.Mapping changed = root;
    for (Assignment assignment : new Notation(where).assignments(words)) {
      String[] path = assignment.path().split("\\.", -1);
      if (path.length > 2
          && path[0].equals(Keys.PIPELINES)
          && pipelines().stream()
              .noneMatch(name -> assignment.path().startsWith(path[0] + "." + name + "."))) {
        throw unknown(where, "pipeline", path[1], pipelines());
      }
      changed = assignment.applyTo(changed);
    }
    accept(changed, where);
  }

  public void unset(List<String> keys) {
    requireAll(new Where("unset"), "key", keys, keys());
    root = root.without(keys);
  }

  /** Adds a pipeline, or replaces the one of that name. */
  public void pipeline(String name, List<String> stages) {
    var where = new Where("pipeline " + name);
    if (!stages.isEmpty() && namesMatrix(name) && !namesMatrix(stages.get(0))) {
      throw where.refuse(
          "the pipeline's own name comes first, as in: pipeline mine %s %s"
              .formatted(name, String.join(" ", stages)));
    }
    Node.Mapping pipeline = new Notation(where).pipeline(stages);
    accept(root.with(Keys.PIPELINES, pipelinesOf(root).with(name, pipeline)), where);
  }

  public void remove(List<String> names) {
    requireAll(new Where("remove"), "pipeline", names, pipelines());
    root = root.with(Keys.PIPELINES, pipelinesOf(root).without(names));
    if (pipelines().isEmpty()) {
      root = root.without(List.of(Keys.PIPELINES));
    }
  }

  public void reset() {
    root = EMPTY;
  }

  /** Puts a descriptor in the draft's place. */
  public void load(Path file) {
    Descriptor read = Descriptor.read(file);
    accept(Relocation.to(SOURCE, read, catalog).root(), new Where(file.toString()));
  }

  /** Returns the draft as the text of a descriptor in this place. */
  public String textAt(Path file) {
    return Relocation.to(file, finished(), catalog).text();
  }

  public Descriptor descriptor() {
    return new Descriptor(SOURCE, root);
  }

  /** Returns the draft, or refuses it if it cannot be run yet. */
  public Descriptor finished() {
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
    if (catalog.find(Kind.EXPERIMENT, experiment()).isPresent()) {
      inspection.lacking(root).forEach(spec -> needs.add("set " + spec.key() + " VALUE..."));
    }
    return needs;
  }

  public String experiment() {
    return Inspection.experimentName(root) instanceof Node.Scalar name ? name.text() : "";
  }

  public List<String> keys() {
    return root.entries().stream().map(Node.Entry::key).toList();
  }

  public List<String> pipelines() {
    return pipelinesOf(root).entries().stream().map(Node.Entry::key).toList();
  }

  private void accept(Node.Mapping changed, Where where) {
    Node pipelines = changed.get(Keys.PIPELINES).orElse(EMPTY);
    if (!(pipelines instanceof Node.Mapping)) {
      throw pipelines.where().refuse("'pipelines' is a set of keys. Add one with 'pipeline'.");
    }
    List<Node.Entry> fresh = new ArrayList<>(pipelinesOf(changed).entries());
    fresh.removeAll(pipelinesOf(root).entries());
    inspection.check(new Descriptor(SOURCE, changed), fresh, where);
    Node.Mapping keys = changed.without(List.of(Keys.PIPELINES));
    root = pipelinesOf(changed).entries().isEmpty() ? keys : keys.with(Keys.PIPELINES, pipelines);
  }

  private boolean namesMatrix(String word) {
    return word.startsWith("{") || catalog.find(Kind.MATRIX, word.split(":", 2)[0]).isPresent();
  }

  private static Node.Mapping pipelinesOf(Node.Mapping root) {
    return root.get(Keys.PIPELINES).orElse(EMPTY) instanceof Node.Mapping all ? all : EMPTY;
  }

  private static void requireAll(Where where, String what, List<String> typed, List<String> valid) {
    for (String word : typed) {
      if (!valid.contains(word)) {
        throw unknown(where, what, word, valid);
      }
    }
  }

  private static BadInputException unknown(
      Where where, String what, String word, List<String> valid) {
    return where.refuse(
        "the draft has no %s %s. %s".formatted(what, Names.quote(word), Names.hint(word, valid)));
  }
}
