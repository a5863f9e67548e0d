package vvof.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vvof.io.internal.files.InputException;

/** One of several parts of a sweep. Chains are dealt out in turn, so that the parts cost alike. */
record Shard(int index, int count) {
  static final Shard WHOLE = new Shard(0, 1);

  private static final Pattern FORM = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  static Shard parse(String text) {
    Matcher form = FORM.matcher(text);
    if (!form.matches() || Integer.parseInt(form.group(1)) >= Integer.parseInt(form.group(2))) {
      throw new InputException("--shard " + text + ": expected K/N, with K from 0 to N - 1");
    }
    return new Shard(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)));
  }

  static int indexOf(int chain, int count) {
    return chain % count;
  }

  boolean has(int chain) {
    return indexOf(chain, count) == index;
  }
}
