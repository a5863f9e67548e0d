package vvof.io.internal.field;

import io.jhdf.api.Attribute;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The attributes of an HDF5 group or dataset. */
final class Attributes {
  /** None that is read has more values than a box has sides. */
  private static final int MOST_VALUES = 6;

  private Attributes() {}

  /** None if there is no such attribute, or it is not numeric. */
  static double[] numbers(Node node, String name) {
    return items(node, name)
        .filter(Number.class::isInstance)
        .mapToDouble(item -> ((Number) item).doubleValue())
        .toArray();
  }

  /** Empty if there is no such attribute, or it is not text. */
  static String text(Node node, String name) {
    return items(node, name)
        .filter(String.class::isInstance)
        .map(String.class::cast)
        .collect(Collectors.joining());
  }

  private static Stream<Object> items(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    Object data =
        attribute == null || attribute.getSize() > MOST_VALUES ? null : attribute.getData();
    if (data == null || !data.getClass().isArray()) {
      return Stream.ofNullable(data);
    }
    return IntStream.range(0, Array.getLength(data)).mapToObj(n -> Array.get(data, n));
  }
}
