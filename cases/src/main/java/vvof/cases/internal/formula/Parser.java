package vvof.cases.internal.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import vvof.io.internal.text.Spelling;

/**
 * Reads a formula by recursive descent.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
 * </pre>
 */
final class Parser {
  private static final int MAX_NESTING = 100;
  private static final int MAX_LENGTH = 1_000_000;
  private static final int MAX_TERMS = 2000;
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d+)?");
  private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");
  private static final Map<String, Operation> FUNCTIONS = Operation.functions();

  private final String text;
  private final Map<String, Node> names;
  private final boolean inCapitals;
  private int position;
  private int nesting;
  private int terms;

  private Parser(String text, Map<String, Node> names) {
    this.text = text;
    this.names = names;
    inCapitals = text.equals(text.toUpperCase(Locale.ROOT));
  }

  static Node parse(String text, Map<String, Node> names) {
    if (text.length() > MAX_LENGTH) {
      throw new IllegalArgumentException("it has more than " + MAX_LENGTH + " characters");
    }
    Parser parser = new Parser(text.replaceAll("\\h", " ").replace('\u2212', '-'), names);
    Node node = parser.sum();
    if (parser.position < text.length()) {
      throw parser.expected("an operator");
    }
    return node;
  }

  private Node sum() {
    Node node = product();
    while (true) {
      if (accept("+")) {
        node = Node.of(Operation.ADD, node, product());
      } else if (accept("-")) {
        node = Node.of(Operation.SUBTRACT, node, product());
      } else {
        return node;
      }
    }
  }

  private Node product() {
    Node node = signed();
    while (true) {
      if (accept("*")) {
        node = Node.of(Operation.MULTIPLY, node, signed());
      } else if (accept("/")) {
        node = Node.of(Operation.DIVIDE, node, signed());
      } else {
        return node;
      }
    }
  }

  private Node signed() {
    if (++nesting > MAX_NESTING) {
      throw new IllegalArgumentException("it is nested more than " + MAX_NESTING + " deep");
    }
    if (++terms > MAX_TERMS) {
      throw new IllegalArgumentException("it has more than " + MAX_TERMS + " terms");
    }
    Node node;
    if (accept("-")) {
      node = Node.of(Operation.NEGATE, signed());
    } else if (accept("+")) {
      node = signed();
    } else {
      node = atom();
      if (accept("^") || accept("**")) {
        node = Node.of(Operation.POW, node, signed());
      }
    }
    nesting--;
    // Constants are folded as they are read, so this catches 1/0 and sqrt(-1) anywhere.
    return finite(node);
  }

  private Node atom() {
    if (accept("(")) {
      Node node = sum();
      require(")");
      return node;
    }
    String number = match(NUMBER);
    if (number != null) {
      return new Node.Constant(Double.parseDouble(number.replaceFirst("[dD]", "e")));
    }
    String name = match(NAME);
    if (name == null) {
      throw expected("a number, a name or '('");
    }
    // Among small letters, a capital such as T is more likely a constant of the user's own.
    String small = name.toLowerCase(Locale.ROOT);
    boolean known = names.containsKey(small) || FUNCTIONS.containsKey(small);
    if (known && !names.containsKey(name) && (name.length() > 1 || inCapitals)) {
      name = small;
    }
    Node named = names.get(name);
    if (named != null) {
      return named;
    }
    if (accept("(")) {
      return call(name);
    }
    if (FUNCTIONS.containsKey(name)) {
      throw expected("'(' after " + name);
    }
    throw new IllegalArgumentException(
        "unknown name '" + name + "'" + Spelling.hint(name, names.keySet()));
  }

  private Node call(String name) {
    Operation function = FUNCTIONS.get(name);
    if (function == null) {
      throw new IllegalArgumentException(
          "unknown function '" + name + "'" + Spelling.hint(name, FUNCTIONS.keySet()));
    }
    List<Node> arguments = new ArrayList<>();
    do {
      arguments.add(sum());
    } while (accept(","));
    require(")");
    boolean takesMore = Set.of(Operation.MIN, Operation.MAX, Operation.HYPOT).contains(function);
    if (arguments.size() < function.arity()
        || (arguments.size() > function.arity() && !takesMore)) {
      String count = function.arity() == 1 ? "one argument" : "two arguments";
      throw new IllegalArgumentException(name + " takes " + count + (takesMore ? " or more" : ""));
    }
    return function.arity() == 1
        ? Node.of(function, arguments.get(0))
        : arguments.stream().reduce((a, b) -> Node.of(function, a, b)).orElseThrow();
  }

  static Node finite(Node node) {
    if (node instanceof Node.Constant constant && !Double.isFinite(constant.value())) {
      throw new IllegalArgumentException("it gives " + constant.value());
    }
    return node;
  }

  private @Nullable String match(Pattern token) {
    Matcher matcher = token.matcher(text).region(position, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    position = matcher.end();
    return matcher.group();
  }

  private boolean accept(String token) {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    boolean found = text.startsWith(token, position);
    if (found) {
      position += token.length();
    }
    return found;
  }

  private void require(String token) {
    if (!accept(token)) {
      throw expected("'" + token + "'");
    }
  }

  private IllegalArgumentException expected(String what) {
    String where =
        position < text.length()
            ? " at character " + (position + 1) + ", not '" + text.charAt(position) + "'"
            : " at the end";
    return new IllegalArgumentException("expected " + what + where);
  }
}
