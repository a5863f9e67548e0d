package vvof.io.internal.text;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The values of a JSON object at any depth, by path: {@code energy.total}, {@code cells[1]}. An
 * item of a list goes by its {@code name} where it has one of its own: {@code solids.top.force[1]}.
 *
 * @param numbers as the JSON spells them; null is an empty text
 */
public record FlatJson(Map<String, String> numbers, Map<String, String> texts) {
  /** Has no values if the JSON is damaged. */
  public static FlatJson of(String json) {
    FlatJson flat = new FlatJson(new LinkedHashMap<>(), new LinkedHashMap<>());
    try {
      if (JsonParser.parseString(json) instanceof JsonObject object) {
        object.asMap().forEach(flat::add);
      }
      return flat;
    } catch (JsonParseException damaged) {
      return flat;
    }
  }

  private void add(String path, JsonElement value) {
    if (value instanceof JsonObject object) {
      object.asMap().forEach((key, inner) -> add(path + "." + key, inner));
    } else if (value instanceof JsonArray list) {
      List<String> names = list.asList().stream().map(FlatJson::nameOf).toList();
      for (int n = 0; n < list.size(); n++) {
        String name = names.get(n);
        boolean named = !name.isEmpty() && Collections.frequency(names, name) == 1;
        add(path + (named ? "." + name : "[" + n + "]"), list.get(n));
      }
    } else if (value instanceof JsonPrimitive single) {
      (single.isNumber() ? numbers : texts).put(path, single.getAsString());
    } else {
      numbers.put(path, "");
    }
  }

  private static String nameOf(JsonElement item) {
    return item instanceof JsonObject object && object.get("name") instanceof JsonPrimitive name
        ? name.getAsString()
        : "";
  }
}
