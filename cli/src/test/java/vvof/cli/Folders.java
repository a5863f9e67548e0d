package vvof.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import vvof.cases.internal.output.FolderOutput;
import vvof.cases.internal.run.CaseRun;
import vvof.cases.internal.run.RunObserver;
import vvof.cases.internal.source.CaseSource;
import vvof.io.internal.folder.RunFolder;
import vvof.solver.Moment;

/** Makes run folders with a disturbance, and compares them. */
final class Folders {
  private Folders() {}

  /** Runs a case, and calls {@code atEachStep} once the folder has seen that step. */
  static void run(CaseSource source, Path path, BiConsumer<CaseRun, Moment> atEachStep) {
    try (CaseRun run = new CaseRun(source.load(), 1);
        RunFolder folder = RunFolder.create(path, false, FolderOutput.files());
        FolderOutput output = new FolderOutput(run, source.stored(), folder, Duration.ofHours(1))) {
      output.begin();
      run.run(List.of(output, RunObserver.of((state, moment) -> atEachStep.accept(run, moment))));
    }
  }

  static Path undisturbed(CaseSource source, Path path) {
    run(source, path, (run, moment) -> {});
    return path;
  }

  static Path interrupted(CaseSource source, Path path, long step) {
    run(
        source,
        path,
        (run, moment) -> {
          if (run.simulation().steps() == step) {
            run.requestStop();
          }
        });
    assertThat(RunFolder.open(path).stop()).contains("interrupted");
    return path;
  }

  static Invocation resume(Path folder) {
    Invocation resumed = Invocation.of("resume", folder, "--threads", 1);
    assertThat(resumed.exitCode()).as(resumed.err()).isZero();
    return resumed;
  }

  /** Every result has the same bytes, but for the seconds and the report that shows them. */
  static void assertSameResults(Path actual, Path expected) throws IOException {
    Map<String, String> found = results(actual);
    Map<String, String> wanted = results(expected);
    assertThat(found.keySet()).isEqualTo(wanted.keySet());
    assertThat(wanted.keySet().stream().filter(name -> !found.get(name).equals(wanted.get(name))))
        .isEmpty();
  }

  static Map<String, String> results(Path folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        String name = folder.relativize(file).toString().replace('\\', '/');
        if (!name.matches(".*\\.checkpoint|report.html|picture.png|.lock")) {
          String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
          files.put(name, bytes.replaceFirst("(?s)\"seconds\": \\{.*", ""));
        }
      }
    }
    return files;
  }
}
