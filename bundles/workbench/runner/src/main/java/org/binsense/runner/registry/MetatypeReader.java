package org.binsense.runner.registry;

import java.io.IOException;
import java.math.BigDecimal;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.felix.metatype.AD;
import org.apache.felix.metatype.Designate;
import org.apache.felix.metatype.MetaData;
import org.apache.felix.metatype.MetaDataReader;
import org.apache.felix.metatype.OCD;
import org.binsense.api.Parameters;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeService;

/**
 * A component's Metatype declaration. It is read with Felix's reader because the standard service
 * does not tell a parameter's range.
 */
record MetatypeReader(String description, List<ParameterSpec> parameters) {
  static MetatypeReader read(
      PluginKind<?> kind, Bundle bundle, String component, Set<String> fileKeys)
      throws IOException {
    Enumeration<URL> files =
        bundle.findEntries(MetaTypeService.METATYPE_DOCUMENTS_LOCATION, "*.xml", false);
    List<MetaData> documents = new ArrayList<>();
    for (URL file : files == null ? List.<URL>of() : Collections.list(files)) {
      Optional.ofNullable(new MetaDataReader().parse(file)).ifPresent(documents::add);
    }
    Optional<OCD> definition =
        documents.stream()
            .flatMap(document -> items(document.getDesignates(), Designate.class).stream())
            .filter(designate -> component.equals(designate.getPid()))
            .findFirst()
            .flatMap(designate -> definition(documents, designate.getObject().getOcdRef()));
    List<ParameterSpec> parameters = new ArrayList<>();
    for (AD attribute :
        values(definition.map(OCD::getAttributeDefinitions).orElse(null), AD.class)) {
      ParameterSpec spec = spec(attribute, fileKeys);
      if (DescriptorKeys.reservedFor(kind).contains(spec.key())) {
        throw new IllegalArgumentException(
            "descriptors use the key '" + spec.key() + "' themselves; rename that parameter");
      }
      parameters.add(spec);
    }
    for (String key : fileKeys) {
      if (parameters.stream()
          .noneMatch(spec -> spec.key().equals(key) && spec.type() == ParameterSpec.Type.FILE)) {
        throw new IllegalArgumentException(
            "its property 'files' names '" + key + "', which is none of its string parameters");
      }
    }
    return new MetatypeReader(
        definition.map(OCD::getDescription).orElse(""), List.copyOf(parameters));
  }

  private static Optional<OCD> definition(List<MetaData> documents, String id) {
    return documents.stream()
        .flatMap(document -> values(document.getObjectClassDefinitions(), OCD.class).stream())
        .filter(definition -> definition.getID().equals(id))
        .findFirst();
  }

  private static ParameterSpec spec(AD attribute, Set<String> fileKeys) {
    String key = Parameters.spelling(attribute.getID());
    ParameterSpec.Type type =
        switch (attribute.getType()) {
          case AttributeDefinition.BYTE, AttributeDefinition.SHORT, AttributeDefinition.INTEGER ->
              ParameterSpec.Type.INT;
          case AttributeDefinition.LONG -> ParameterSpec.Type.LONG;
          case AttributeDefinition.FLOAT, AttributeDefinition.DOUBLE -> ParameterSpec.Type.NUMBER;
          case AttributeDefinition.BOOLEAN -> ParameterSpec.Type.BOOLEAN;
          default -> fileKeys.contains(key) ? ParameterSpec.Type.FILE : ParameterSpec.Type.TEXT;
        };
    String[] options = Objects.requireNonNullElse(attribute.getOptionValues(), new String[0]);
    // Metatype does not mark an enum, so options in the style of constants are taken for one.
    boolean constants =
        options.length > 0
            && Arrays.stream(options).allMatch(option -> option.matches("[A-Z][A-Z0-9_]*"));
    UnaryOperator<String> spelling = constants ? Parameters::spelling : text -> text;
    boolean array = attribute.getCardinality() != 0;
    return new ParameterSpec(
        key,
        Objects.requireNonNullElse(attribute.getDescription(), ""),
        type,
        array,
        Optional.ofNullable(attribute.getDefaultValue())
            .map(items -> Arrays.stream(items).map(spelling).toList())
            // An empty array is written as one empty item.
            .map(items -> array && items.equals(List.of("")) ? List.of() : items),
        bound(type, attribute.getMin()),
        bound(type, attribute.getMax()),
        Arrays.stream(options).map(spelling).toList());
  }

  private static Optional<BigDecimal> bound(ParameterSpec.Type type, @Nullable String text) {
    return type.isNumeric() ? Optional.ofNullable(text).map(BigDecimal::new) : Optional.empty();
  }

  // Felix's reader has raw collections, and null for an empty one.
  private static <T> List<T> items(@Nullable List<?> list, Class<T> type) {
    return list == null ? List.of() : list.stream().map(type::cast).toList();
  }

  private static <T> List<T> values(@Nullable Map<?, ?> map, Class<T> type) {
    return map == null ? List.of() : map.values().stream().map(type::cast).toList();
  }
}
