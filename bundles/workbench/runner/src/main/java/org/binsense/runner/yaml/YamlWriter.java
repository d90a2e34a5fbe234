package org.binsense.runner.yaml;

import java.util.List;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.api.lowlevel.Serialize;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** Writes a descriptor as people do: a line for each key, pipeline, matrix and decoder chain. */
public final class YamlWriter {
  private static final DumpSettings SETTINGS = DumpSettings.builder().setSplitLines(false).build();
  private static final int PIPELINE_LEVELS = 2;

  private YamlWriter() {}

  public static String write(Node.Mapping descriptor) {
    List<NodeTuple> lines =
        descriptor.entries().stream()
            .map(entry -> tuple(entry, entry.key().equals("pipelines") ? PIPELINE_LEVELS : 0))
            .toList();
    var root = new MappingNode(Tag.MAP, lines, FlowStyle.BLOCK);
    return new Present(SETTINGS)
        .emitToString(new Serialize(SETTINGS).serializeOne(root).iterator());
  }

  /** Writes one value with brackets in place of indentation. */
  public static String oneLine(Node value) {
    String line = write(Node.Mapping.empty(value.where()).with("value", value));
    return line.substring(line.indexOf(':') + 1).strip();
  }

  private static NodeTuple tuple(Node.Entry entry, int blockLevels) {
    return new NodeTuple(
        new ScalarNode(Tag.STR, entry.key(), ScalarStyle.PLAIN),
        convert(entry.value(), blockLevels));
  }

  private static org.snakeyaml.engine.v2.nodes.Node convert(Node node, int blockLevels) {
    if (node instanceof Node.Mapping mapping) {
      return new MappingNode(
          Tag.MAP,
          mapping.entries().stream().map(entry -> tuple(entry, blockLevels - 1)).toList(),
          blockLevels > 0 ? FlowStyle.BLOCK : FlowStyle.FLOW);
    }
    if (node instanceof Node.Sequence sequence) {
      return new SequenceNode(
          Tag.SEQ,
          sequence.items().stream().map(item -> convert(item, 0)).toList(),
          FlowStyle.FLOW);
    }
    var scalar = (Node.Scalar) node;
    if (scalar.quoted()) {
      return new ScalarNode(Tag.STR, scalar.text(), ScalarStyle.DOUBLE_QUOTED);
    }
    String text = scalar.isNull() ? "null" : scalar.text();
    // With the tag that the text would get anyway, the writer adds neither a tag nor quotes.
    return new ScalarNode(
        SETTINGS.getSchema().getScalarResolver().resolve(text, true), text, ScalarStyle.PLAIN);
  }
}
