package vvof.cases.internal.toml;

import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites what TOML forbids but people type, where it has one meaning: Fortran's {@code 1.0D-3},
 * {@code .5}, {@code True}, a word processor's quotes, spaces and minus, and the backslashes of a
 * Windows path. Every line keeps its number.
 */
final class TomlRepair {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<path>(?i:file)\\h*+=\\h*+\"[^\"'\\n]*+\")"
              + "|#.*+|\"[^\"\\n]*+\"|'[^'\\n]*+'"
              + "|[\u201C\u201D\u201E\u2018](?<curly>[^\u201C\u201D\u2019\\n]{0,9999}+)[\u201C\u201D\u2019]"
              + "|[\\w.+\u2212-]++|\\h");

  private static final Pattern NUMBER =
      Pattern.compile("([+-]?)(?=\\.?\\d)(\\d*+)(\\.\\d*+)?(?:[eEdD]([+-]?\\d++))?");

  private TomlRepair() {}

  static String of(String text) {
    Matcher tokens = TOKEN.matcher(text);
    return tokens.replaceAll(token -> Matcher.quoteReplacement(repaired(token)));
  }

  private static String repaired(MatchResult token) {
    String word = token.group();
    if (token.group(1) != null) {
      boolean escaped = word.contains("\\\\") || word.matches(".*\\\\u\\p{XDigit}{4}.*");
      return escaped ? word : word.replace('"', '\'');
    }
    if (token.group(2) != null) {
      return "'" + token.group(2) + "'";
    }
    if (word.matches("\\h")) {
      return " ";
    }
    if (word.matches("(?i)true|false|\\.true\\.|\\.false\\.")) {
      return word.replace(".", "").toLowerCase(Locale.ROOT);
    }
    Matcher number = NUMBER.matcher(word.replace('\u2212', '-'));
    if (!number.matches()) {
      return word;
    }
    String decimals = number.group(3) == null ? "" : number.group(3);
    return number.group(1)
        + (number.group(2).isEmpty() ? "0" : number.group(2))
        + (decimals.equals(".") ? ".0" : decimals)
        + (number.group(4) == null ? "" : "e" + number.group(4));
  }
}
