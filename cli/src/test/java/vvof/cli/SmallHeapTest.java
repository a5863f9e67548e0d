package vvof.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What must hold in a JVM of its own with a heap of 256 MB. */
class SmallHeapTest {
  @TempDir Path folder;

  /** For a longer search, set {@code -Dfuzz.rounds} and {@code -Dfuzz.seed}. */
  @Test
  void damagedInputGivesAResultOrAClearError() throws Exception {
    Invocation fuzzing =
        java(
            Fuzzer.class,
            folder,
            Integer.getInteger("fuzz.rounds", 150),
            Long.getLong("fuzz.seed", 1));
    assertThat(fuzzing.exitCode()).as(fuzzing.out()).isZero();
  }

  @Test
  void aGridThatCannotFitIsRefusedBeforeItIsFilled() throws Exception {
    Invocation run = java(Main.class, "run", "dumbbell", "-n", 4000, "-o", folder.resolve("out"));
    assertThat(run.out()).contains("needs at least").containsPattern("JAVA_OPTS=-Xmx\\d+g");
    assertThat(run.exitCode()).isEqualTo(Main.BAD_INPUT);
    assertThat(folder).isEmptyDirectory();
  }

  private static Invocation java(Class<?> main, Object... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx256m", "-XX:TieredStopAtLevel=1", "-Djava.awt.headless=true"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes());
    return new Invocation(process.waitFor(), output, "");
  }
}
