package vvof.io.internal.text;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.util.Map;
import java.util.Optional;

/** Maps, lists, strings and numbers as JSON text. */
public final class Json {
  /** JSON has no NaN or infinity, so they are written as null. */
  private static final JsonSerializer<Double> FINITE_OR_NULL =
      (value, type, context) ->
          Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;

  private static final Gson GSON =
      new GsonBuilder()
          .setPrettyPrinting()
          .disableHtmlEscaping()
          .serializeNulls()
          .registerTypeAdapter(Double.class, FINITE_OR_NULL)
          .create();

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
    return GSON.toJson(object) + "\n";
  }
}
