package vvof.io.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Suggests what a mistyped name may have meant. */
public final class Spelling {
  private static final int LONGEST_WORD = 100;

  private Spelling() {}

  /** The end of an error message: the nearest choice if one is near, and otherwise all of them. */
  public static String hint(String typed, Collection<String> choices) {
    String word =
        typed.substring(0, Math.min(typed.length(), LONGEST_WORD)).toLowerCase(Locale.ROOT);
    return choices.stream()
        .filter(choice -> isNear(word, choice))
        .min(Comparator.comparingInt(choice -> distance(word, choice)))
        .map(choice -> "; did you mean '" + choice + "'?")
        .orElse("; expected one of " + String.join(", ", choices));
  }

  private static boolean isNear(String word, String choice) {
    int shorter = Math.min(word.length(), choice.length());
    return distance(word, choice) <= (shorter + 1) / 3
        || (shorter >= 3 && (word.startsWith(choice) || choice.startsWith(word)));
  }

  /** The least number of insertions, deletions, substitutions and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int substitute = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(substitute, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
