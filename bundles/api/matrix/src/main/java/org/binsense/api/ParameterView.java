package org.binsense.api;

import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Presents values in text as an instance of an annotation type. */
final class ParameterView {
  private static final Map<Class<?>, Function<String, ?>> PARSERS =
      Map.of(
          String.class, text -> text,
          boolean.class, ParameterView::parseBoolean,
          byte.class, Byte::valueOf,
          short.class, Short::valueOf,
          int.class, Integer::valueOf,
          long.class, Long::valueOf,
          float.class, Float::valueOf,
          double.class, Double::valueOf);

  private ParameterView() {}

  static <T extends Annotation> T of(Class<T> declaration, Map<String, List<String>> values) {
    Map<String, Object> elements = new HashMap<>();
    for (Method element : declaration.getDeclaredMethods()) {
      elements.put(element.getName(), valueOf(element, values));
    }
    return declaration.cast(
        Proxy.newProxyInstance(
            declaration.getClassLoader(),
            new Class<?>[] {declaration},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "annotationType" -> declaration;
                  case "equals" -> proxy == arguments[0];
                  case "hashCode" -> System.identityHashCode(proxy);
                  case "toString" -> values.toString();
                  default -> elements.get(method.getName());
                }));
  }

  private static Object valueOf(Method element, Map<String, List<String>> values) {
    String key = keyOf(element, values);
    List<String> items = values.get(key);
    if (items == null) {
      Object fallback = element.getDefaultValue();
      if (fallback == null) {
        throw new UnsuitableException(key, "'" + key + "' has no default; give it a value");
      }
      return fallback;
    }
    Class<?> type = element.getReturnType();
    if (!type.isArray()) {
      return parse(key, String.join(",", items), type);
    }
    Object array = Array.newInstance(type.getComponentType(), items.size());
    for (int i = 0; i < items.size(); i++) {
      Array.set(array, i, parse(key, items.get(i), type.getComponentType()));
    }
    return array;
  }

  /** Metatype puts a type's PREFIX_ before each id, and names a lone value() after its type. */
  private static String keyOf(Method element, Map<String, List<String>> values) {
    Class<?> type = element.getDeclaringClass();
    String prefix = prefixOf(type);
    String ofType = Parameters.spelling(prefix + type.getSimpleName());
    return element.getName().equals("value") && values.containsKey(ofType)
        ? ofType
        : Parameters.spelling(prefix + element.getName());
  }

  private static String prefixOf(Class<?> type) {
    try {
      Field prefix = type.getDeclaredField("PREFIX_");
      prefix.setAccessible(true);
      return String.valueOf(prefix.get(null));
    } catch (NoSuchFieldException | IllegalAccessException e) {
      return "";
    }
  }

  private static Object parse(String key, String text, Class<?> type) {
    Function<String, ?> parser = type.isEnum() ? name -> constant(type, name) : PARSERS.get(type);
    if (parser == null) {
      throw new UnsuitableException(key, "a parameter cannot have the type " + type.getName());
    }
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new UnsuitableException(
          key, "'" + text + "' is no " + type.getSimpleName() + ", which '" + key + "' must be");
    }
  }

  private static Object constant(Class<?> type, String text) {
    return Arrays.stream(type.getEnumConstants())
        .filter(
            constant ->
                Parameters.spelling(((Enum<?>) constant).name()).equals(Parameters.spelling(text)))
        .findFirst()
        .orElseThrow(IllegalArgumentException::new);
  }

  private static Boolean parseBoolean(String text) {
    if (!text.equals("true") && !text.equals("false")) {
      throw new IllegalArgumentException(text);
    }
    return text.equals("true");
  }
}
