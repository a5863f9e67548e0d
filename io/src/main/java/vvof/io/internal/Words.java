package vvof.io.internal;

/** Splits text at white space, skips {@code #} comments, and knows the line for messages. */
final class Words {
  private static final int LONGEST_QUOTE = 40;

  private final String text;
  private final String source;
  private int position;
  private int line = 1;

  Words(String text, String source) {
    this.text = text;
    this.source = source;
  }

  /** The next word, which is empty at the end of the text. */
  String next() {
    String word = nextOnLine();
    while (word.isEmpty() && position < text.length()) {
      position++;
      line++;
      word = nextOnLine();
    }
    return word;
  }

  /** The next word, which is empty at the end of the line. */
  String nextOnLine() {
    while (!atLineEnd() && text.charAt(position) <= ' ') {
      position++;
    }
    int start = position;
    while (!atLineEnd() && text.charAt(position) > ' ' && text.charAt(position) != '#') {
      position++;
    }
    if (position == start) {
      skipLine();
      return "";
    }
    return text.substring(start, position);
  }

  /** Skips what is left of the line. */
  void skipLine() {
    while (!atLineEnd()) {
      position++;
    }
  }

  private boolean atLineEnd() {
    return position == text.length()
        || text.charAt(position) == '\n'
        || text.charAt(position) == '\r';
  }

  double number(String word, String what) {
    double value = finiteOrNaN(word);
    if (Double.isNaN(value)) {
      throw expected("a finite number for " + what, word);
    }
    return value;
  }

  static double finiteOrNaN(String word) {
    try {
      double value = Double.parseDouble(word);
      // Java would also take a type suffix, as in "1f".
      boolean suffix = Character.isLetter(word.charAt(word.length() - 1));
      return Double.isFinite(value) && !suffix ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  int integer(String word, String what) {
    try {
      return Integer.parseInt(word);
    } catch (NumberFormatException e) {
      throw expected("a whole number for " + what, word);
    }
  }

  InputException expected(String what, String word) {
    String end = position == text.length() ? "the end of the file" : "the end of the line";
    return error("expected " + what + ", but found " + (word.isEmpty() ? end : quoted(word)));
  }

  /** A user's word for a message: short, and with no control characters. */
  static String quoted(String word) {
    String quote = word.length() > LONGEST_QUOTE ? word.substring(0, LONGEST_QUOTE) + "..." : word;
    return "'" + quote.replaceAll("\\p{C}", "?") + "'";
  }

  InputException error(String message) {
    return new InputException(source + ":" + line + ": " + message);
  }
}
