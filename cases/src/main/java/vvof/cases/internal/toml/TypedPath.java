package vvof.cases.internal.toml;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.stream.Stream;

/** Finds the file that a path in a case file means, which may have been typed on another system. */
public final class TypedPath {
  /** What TOML makes of a backslash before one of {@link #ESCAPES}. */
  private static final String CONTROLS = "\b\t\n\f\r";

  private static final String ESCAPES = "btnfr";

  private TypedPath() {}

  /**
   * The path as it stands, unless only another reading of its backslashes or accents exists.
   *
   * @throws InvalidPathException if this system cannot name it
   */
  static Path resolve(Path folder, String typed) {
    String restored = typed;
    for (int n = 0; n < CONTROLS.length(); n++) {
      restored = restored.replace(CONTROLS.substring(n, n + 1), "\\" + ESCAPES.charAt(n));
    }
    String slashes = restored.replace('\\', '/');
    return Stream.of(
            restored,
            slashes,
            Normalizer.normalize(slashes, Normalizer.Form.NFC),
            Normalizer.normalize(slashes, Normalizer.Form.NFD))
        .map(folder::resolve)
        .filter(Files::exists)
        .findFirst()
        .orElse(folder.resolve(restored));
  }

  public static String reason(InvalidPathException refusal) {
    boolean locale = refusal.getReason().contains("unmappable");
    return locale ? "this locale has no accents; set LC_ALL=C.UTF-8" : refusal.getReason();
  }
}
