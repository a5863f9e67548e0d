package vvof.io.internal.text;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.util.Map;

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

  public static String format(Map<String, ?> object) {
    return GSON.toJson(object) + "\n";
  }
}
