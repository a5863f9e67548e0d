package vvof.cases.internal.toml;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vvof.io.internal.files.InputException;

/**
 * A line as tomlj is given it, with its number in the file. That parser takes minutes over
 * thousands of lines that say nothing, or over an error in a very long one. So the first kind is
 * left out, and the second is broken after commas.
 */
record TomlLine(int number, String text) {
  private static final Pattern SILENT = Pattern.compile("(?s)\\h*+(#.*)?");
  private static final Pattern TOKEN = Pattern.compile("\"[^\"]*+\"|'[^']*+'|#.*+|\\w++|\\S");
  private static final int SHORT_TOKENS = 200;
  private static final int MOST_TOKENS = 10_000;

  static List<TomlLine> of(String document, String source) {
    List<TomlLine> lines = new ArrayList<>();
    int number = 0;
    for (String line : document.lines().toList()) {
      number++;
      if (!SILENT.matcher(line).matches()) {
        new TomlLine(number, line).addPieces(lines, source);
      }
    }
    return lines;
  }

  private void addPieces(List<TomlLine> lines, String source) {
    // An inline table must stay on one line, and an escaped quote would hide where a text ends.
    boolean breakable = !text.contains("{") && !text.contains("\\\"");
    int start = 0;
    int tokens = 0;
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      if (++tokens > MOST_TOKENS) {
        throw new InputException(
            source + ":" + number + ": the line has over " + MOST_TOKENS + " words and signs");
      }
      if (breakable && tokens > SHORT_TOKENS && token.group().equals(",")) {
        lines.add(new TomlLine(number, text.substring(start, token.end())));
        start = token.end();
        tokens = 0;
      }
    }
    lines.add(new TomlLine(number, text.substring(start)));
  }
}
