package vvof.io.internal.folder;

import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbered files in a folder within a run's, such as {@code fields/0012.h5}. */
public record FileSeries(String folder, int digits, String ending) {
  /** A number of more digits might not fit a long. */
  private static final int MOST_DIGITS = 18;

  /** The path within the run's folder, with forward slashes on every system. */
  public String name(long number) {
    return String.format(Locale.ROOT, "%s/%0" + digits + "d%s", folder, number, ending);
  }

  boolean includes(String name) {
    return name.matches(
        "%s/\\d{%s,%s}%s"
            .formatted(Pattern.quote(folder), digits, MOST_DIGITS, Pattern.quote(ending)));
  }

  /** The number of a file that the series includes. */
  long numberOf(Path file) {
    String name = file.getFileName().toString();
    return Long.parseLong(name.substring(0, name.length() - ending.length()));
  }
}
