package vvof.io.internal.files;

import java.util.Collection;
import java.util.List;
import java.util.OptionalInt;

/** The table of a case in which a format finds its own keys. Each getter checks its value. */
public interface Keys {
  boolean has(String key);

  String text(String key);

  boolean flag(String key, boolean fallback);

  double number(String key);

  List<Double> numbers(String key);

  String choice(String key, Collection<String> choices, String fallback);

  /** An error about one key. The problem continues a sentence that starts with its name. */
  InputException error(String key, String problem);

  /** A whole number, 0 or more, if the key is there. */
  default OptionalInt index(String key) {
    if (!has(key)) {
      return OptionalInt.empty();
    }
    double value = number(key);
    if (value < 0 || value != (int) value) {
      throw error(key, "must be a whole number, 0 or more");
    }
    return OptionalInt.of((int) value);
  }
}
