package vvof.io.internal.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import vvof.io.internal.files.InputException;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.text.TextInput;

/** Reads back a JSON file that vvof wrote, and names the file if it is no longer that. */
final class StoredJson {
  private StoredJson() {}

  static <T> T read(Path file, int maxBytes, Function<JsonObject, T> reader) {
    return parse(file, TextInput.read(file, maxBytes), reader);
  }

  static <T> T parse(Path file, String text, Function<JsonObject, T> reader) {
    try {
      JsonObject json = JsonParser.parseString(text).getAsJsonObject();
      int version = json.get("format_version").getAsInt();
      if (version != RunFolder.FORMAT_VERSION) {
        throw new InputException(
            file + ": has format version " + version + ", which this vvof cannot read");
      }
      return reader.apply(json);
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new InputException(file + ": damaged, or not written by vvof", e);
    }
  }

  /** A number, or NaN where the file has null or nothing. */
  static double number(JsonObject json, String key) {
    return json.has(key) && !json.get(key).isJsonNull() ? json.get(key).getAsDouble() : Double.NaN;
  }

  static List<JsonObject> objects(JsonObject json, String key) {
    return json.has(key)
        ? json.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList()
        : List.of();
  }
}
