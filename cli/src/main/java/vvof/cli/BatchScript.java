package vvof.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The text of a Slurm script, each of whose tasks runs one shard of a sweep. */
final class BatchScript {
  /** The variable in which the launcher gives its own path. */
  private static final String LAUNCHER = "VVOF_LAUNCHER";

  private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./-]+");

  private static final String TEMPLATE =
      """
      #!/bin/sh
      # Written by 'vvof sweep --slurm'. Each task does what one shard of the sweep lacks.
      %s

      cd %s || exit 1

      # Java's heap gets three quarters of the task's memory, unless JAVA_OPTS says otherwise.
      if [ "${SLURM_MEM_PER_NODE:-0}" -gt 0 ]; then
        export JAVA_OPTS="-Xmx$((SLURM_MEM_PER_NODE * 3 / 4))m ${JAVA_OPTS:-}"
      fi

      # With exec, the SIGTERM of scancel or the time limit reaches vvof, which writes checkpoints.
      exec %s sweep %s \\
        %s \\
        --shard="$SLURM_ARRAY_TASK_ID/%s" --threads="${SLURM_CPUS_PER_TASK:-%s}"
      """;

  private BatchScript() {}

  static String of(
      List<String> directives, String nameOrFile, List<String> arguments, int shards, int cores) {
    return TEMPLATE.formatted(
        directives.stream().map(BatchScript::directive).collect(Collectors.joining("\n")),
        quoted(Path.of("").toAbsolutePath().toString()),
        program(),
        quoted(nameOrFile.startsWith("-") ? "./" + nameOrFile : nameOrFile),
        arguments.stream().map(BatchScript::quoted).collect(Collectors.joining(" \\\n  ")),
        shards,
        cores);
  }

  /** Ascending numbers as Slurm writes them: {@code 0-3,7}. */
  static String ranges(int[] numbers) {
    List<String> ranges = new ArrayList<>();
    int first = 0;
    for (int n = 0; n < numbers.length; n++) {
      if (n + 1 == numbers.length || numbers[n + 1] != numbers[n] + 1) {
        ranges.add((first < n ? numbers[first] + "-" : "") + numbers[n]);
        first = n + 1;
      }
    }
    return String.join(",", ranges);
  }

  /** Slurm reads these lines itself, and knows double quotes and backslashes. */
  private static String directive(String option) {
    int value = option.indexOf('=') + 1;
    return "#SBATCH "
        + (PLAIN.matcher(option).matches()
            ? option
            : option.substring(0, value)
                + '"'
                + option.substring(value).replaceAll("[\"\\\\]", "\\\\$0")
                + '"');
  }

  /** The launcher that started this process, or else the same Java and classes. */
  private static String program() {
    String launcher = System.getenv(LAUNCHER);
    if (launcher != null) {
      return quoted(Path.of(launcher).toAbsolutePath().toString());
    }
    String classes =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    return "%s ${JAVA_OPTS:-} -cp %s %s"
        .formatted(
            quoted(Path.of(System.getProperty("java.home"), "bin", "java").toString()),
            quoted(classes),
            Main.class.getName());
  }

  private static String quoted(String word) {
    return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
