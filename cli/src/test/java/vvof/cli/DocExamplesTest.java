package vvof.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs a page's commands in order. A text block is what the command before it prints. */
class DocExamplesTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern BLOCK =
      Pattern.compile("(?s)(?:`([\\w.]+)`:\\s+)?```(\\w+)\\n(.*?)```");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
  private static final Pattern FILE = Pattern.compile("(examples|results)/.*|\\w+\\.(toml|vtk)");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"shapes.md", "geometry.md"})
  void theCommandsDoWhatThePageSays(String page) throws IOException {
    copyExamples();
    String printed = null;
    String text = Files.readString(ROOT.resolve("docs").resolve(page));
    for (MatchResult block : BLOCK.matcher(text).results().toList()) {
      switch (block.group(2)) {
        case "toml" -> Files.writeString(folder.resolve(block.group(1)), block.group(3));
        case "sh" -> {
          for (String command : block.group(3).lines().toList()) {
            printed = run(command);
          }
        }
        case "text" -> assertRoundsTo(Objects.requireNonNull(printed), block.group(3));
        default -> {}
      }
    }
    assertThat(printed).isNotNull();
  }

  private void copyExamples() throws IOException {
    Path copies = Files.createDirectory(folder.resolve("examples"));
    try (Stream<Path> files = Files.list(ROOT.resolve("examples"))) {
      for (Path file : files.toList()) {
        Files.copy(file, copies.resolve(file.getFileName()));
      }
    }
  }

  private String run(String command) {
    assertThat(command).startsWith("vvof ");
    Invocation invocation =
        Invocation.of(
            words(command).stream()
                .skip(1)
                .map(word -> FILE.matcher(word).matches() ? folder.resolve(word).toString() : word)
                .toArray());
    assertThat(invocation.exitCode()).as("%s%n%s", command, invocation.err()).isZero();
    return invocation.out();
  }

  private static List<String> words(String text) {
    return WORD.matcher(text)
        .results()
        .map(word -> Objects.requireNonNullElse(word.group(1), word.group()))
        .toList();
  }

  /** Numbers agree to a unit in the last digit that is shown, not counting trailing zeros. */
  private static void assertRoundsTo(String printed, String shown) {
    List<String> actual = words(printed);
    List<String> expected = words(shown);
    assertThat(actual).as(printed).hasSameSizeAs(expected);
    for (int n = 0; n < expected.size(); n++) {
      if (expected.get(n).matches("[\\d.]{3,}")) {
        BigDecimal number = new BigDecimal(expected.get(n)).stripTrailingZeros();
        assertThat(new BigDecimal(actual.get(n)))
            .as(printed)
            .isCloseTo(number, within(number.ulp()));
      } else {
        assertThat(actual.get(n)).as(printed).isEqualTo(expected.get(n));
      }
    }
  }
}
