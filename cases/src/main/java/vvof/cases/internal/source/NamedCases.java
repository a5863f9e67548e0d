package vvof.cases.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import vvof.io.internal.files.InputException;
import vvof.io.internal.text.Spelling;
import vvof.io.internal.text.TextInput;

/** The case files that come with vvof. They are resources, listed in {@code index.txt}. */
public final class NamedCases {
  private static final String FOLDER = "/vvof/cases/";

  private NamedCases() {}

  public static List<String> names() {
    return resource("index.txt").orElseThrow().lines().filter(line -> !line.isBlank()).toList();
  }

  /** The commented case file. */
  public static String text(String name) {
    List<String> names = names();
    if (!names.contains(name)) {
      throw new InputException("unknown case '" + name + "'" + Spelling.hint(name, names));
    }
    return resource(name + ".toml").orElseThrow();
  }

  /** What the case is: the comment on its first line. */
  public static String title(String name) {
    return text(name).lines().findFirst().orElseThrow().replaceFirst("^#\\s*", "");
  }

  static Optional<String> resource(String file) {
    try (InputStream in = NamedCases.class.getResourceAsStream(FOLDER + file)) {
      return in == null ? Optional.empty() : Optional.of(TextInput.decode(in.readAllBytes(), file));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the bundled " + file, e);
    }
  }
}
