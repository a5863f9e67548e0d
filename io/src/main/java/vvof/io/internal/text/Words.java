package vvof.io.internal.text;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vvof.io.internal.files.InputException;

/** Splits text at white space, skips {@code #} comments, and knows the line for messages. */
public final class Words {
  private static final int LONGEST_QUOTE = 40;
  private static final int LONGEST_TITLE = 1 << 14;

  private final String text;
  private final String source;
  private final Decimals decimals = new Decimals();
  private int position;
  private int line = 1;

  public Words(String text, String source) {
    this.text = text;
    this.source = source;
  }

  /** The next word, which is empty at the end of the text. */
  public String next() {
    String word = nextOnLine();
    while (word.isEmpty() && position < text.length()) {
      position++;
      line++;
      word = nextOnLine();
    }
    return word;
  }

  /** The next word, which is empty at the end of the line. */
  public String nextOnLine() {
    while (!atLineEnd() && isBlank(text.charAt(position))) {
      position++;
    }
    int start = position;
    while (!atLineEnd() && !isBlank(text.charAt(position)) && text.charAt(position) != '#') {
      position++;
    }
    if (position == start) {
      skipLine();
      return "";
    }
    return text.substring(start, position);
  }

  /** Skips what is left of the line. */
  public void skipLine() {
    while (!atLineEnd()) {
      position++;
    }
  }

  /** Skips a title above the first match, and tells whether there is a match near the top. */
  public boolean skipTitle(Pattern firstLine) {
    Matcher found = firstLine.matcher(text).region(0, Math.min(text.length(), LONGEST_TITLE));
    if (!found.find()) {
      return false;
    }
    position = found.start();
    line += (int) text.chars().limit(position).filter(c -> c == '\n').count();
    return true;
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || (c > '~' && Character.isSpaceChar(c));
  }

  private boolean atLineEnd() {
    return position == text.length()
        || text.charAt(position) == '\n'
        || text.charAt(position) == '\r';
  }

  public double number(String word, String what) {
    double value = decimals.read(word);
    if (Double.isNaN(value)) {
      throw expected("a finite number for " + what, word);
    }
    return value;
  }

  /** Call it after the last number. */
  public void checkDecimalMarks() {
    Optional<String> doubt = decimals.doubt('.');
    if (doubt.isPresent()) {
      throw new InputException(source + ": " + doubt.get());
    }
  }

  public int integer(String word, String what) {
    try {
      return Integer.parseInt(word);
    } catch (NumberFormatException e) {
      // NumPy writes whole numbers as it does all others.
      double value = Decimals.finiteOrNaN(word);
      if (value == (int) value) {
        return (int) value;
      }
      throw word.matches("\\d+")
          ? error(quoted(word) + " is too large for " + what)
          : expected("a whole number for " + what, word);
    }
  }

  public InputException expected(String what, String word) {
    String end = position == text.length() ? "the end of the file" : "the end of the line";
    return error("expected " + what + ", but found " + (word.isEmpty() ? end : quoted(word)));
  }

  /** A user's word for a message: short, and with no control characters. */
  public static String quoted(String word) {
    String quote = word.length() > LONGEST_QUOTE ? word.substring(0, LONGEST_QUOTE) + "..." : word;
    return "'" + quote.replaceAll("\\p{C}", "?") + "'";
  }

  public InputException error(String message) {
    return new InputException(source + ":" + line + ": " + message);
  }
}
