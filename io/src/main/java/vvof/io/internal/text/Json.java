package vvof.io.internal.text;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Maps, lists, strings and numbers as JSON text. */
public final class Json {
  private Json() {}

  /** A string at the top level of an object. Empty if there is none, or the JSON is damaged. */
  public static Optional<String> text(String json, String key) {
    try {
      return JsonParser.parseString(json) instanceof JsonObject object
              && object.get(key) instanceof JsonPrimitive value
          ? Optional.of(value.getAsString())
          : Optional.empty();
    } catch (JsonParseException damaged) {
      return Optional.empty();
    }
  }

  public static String format(Map<String, ?> object) {
    StringWriter text = new StringWriter();
    try (JsonWriter out = new JsonWriter(text)) {
      out.setIndent("  ");
      write(object, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  /** JSON has no NaN or infinity, so they are written as null. */
  private static void write(@Nullable Object value, JsonWriter out) throws IOException {
    if (value instanceof Map<?, ?> map) {
      out.beginObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        write(entry.getValue(), out.name(String.valueOf(entry.getKey())));
      }
      out.endObject();
    } else if (value instanceof Iterable<?> items) {
      out.beginArray();
      for (Object item : items) {
        write(item, out);
      }
      out.endArray();
    } else if (value instanceof Number number) {
      out.value(Double.isFinite(number.doubleValue()) ? number : null);
    } else if (value instanceof Boolean flag) {
      out.value(flag);
    } else if (value == null || value instanceof String) {
      out.value((String) value);
    } else {
      throw new IllegalArgumentException("no JSON for a " + value.getClass());
    }
  }
}
