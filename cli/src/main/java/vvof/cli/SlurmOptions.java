package vvof.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.folder.StudyFolder;

/** The options that hand a sweep's shards to Slurm, as a job array. */
final class SlurmOptions {
  /** Well below the 1001 tasks that Slurm allows an array by default. */
  private static final int USUAL_TASKS = 100;

  /** Options that are for the submission, and not for its tasks. */
  private static final Set<String> NOT_PASSED_ON =
      Set.of(
          "--slurm",
          "--tasks",
          "--partition",
          "--time",
          "--memory",
          "--sbatch",
          "--threads",
          "--output",
          "--overwrite",
          "--known");

  @Option(names = "--slurm", description = "Write slurm/job.sh, and submit it with sbatch.")
  boolean wanted;

  @Option(
      names = "--tasks",
      paramLabel = "N",
      description =
          "The shards of the array, each with --threads cores (default 1). Default: one a point, up to 100.")
  @Nullable Integer tasks;

  @Option(names = "--partition", paramLabel = "NAME", description = "Slurm's partition.")
  @Nullable String partition;

  @Option(names = "--time", paramLabel = "LIMIT", description = "Of each task, such as 2:00:00.")
  @Nullable String time;

  @Option(
      names = {"--mem", "--memory"},
      paramLabel = "SIZE",
      description = "Of each task, such as 4G.")
  @Nullable String memory;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      description = "Any other option of sbatch, as in --sbatch=--account=lab; repeatable.")
  List<String> others = new ArrayList<>();

  void check() {
    if (!wanted && (tasks != null || !requests().isEmpty())) {
      throw new InputException("--tasks, --partition, --time, --mem and --sbatch need --slurm");
    }
    if (tasks != null && tasks < 1) {
      throw new InputException("--tasks must be 1 or more, not " + tasks);
    }
    for (String request : requests()) {
      if (!request.matches("--[\\w-]+(=\\P{Cntrl}+)?")) {
        throw new InputException(
            "an option for sbatch is one line of the form --name=value, not '"
                + request.replaceAll("\\p{Cntrl}", "?")
                + "'");
      }
    }
  }

  private List<String> requests() {
    return Stream.concat(
            Stream.of(
                    partition == null ? null : "--partition=" + partition,
                    time == null ? null : "--time=" + time,
                    memory == null ? null : "--mem=" + memory)
                .filter(Objects::nonNull),
            others.stream())
        .toList();
  }

  /** Submits the shards that have one of the missing chains. Returns the exit code. */
  int submit(SweepCommand command, StudyFolder folder, int chains, int[] missing) {
    int shards = Math.min(chains, tasks == null ? USUAL_TASKS : tasks);
    int[] due =
        IntStream.of(missing)
            .map(chain -> Shard.indexOf(chain, shards))
            .distinct()
            .sorted()
            .toArray();
    ParseResult parsed = command.parsed();
    int cores = parsed.matchedOptionValue("--threads", 1);
    List<String> directives =
        new ArrayList<>(
            List.of(
                "--job-name=vvof-" + folder.plan().name().replaceAll("[^\\w.-]", "_"),
                "--array=" + BatchScript.ranges(due),
                "--nodes=1",
                "--ntasks=1",
                "--cpus-per-task=" + cores,
                "--output=%A_%a.log"));
    directives.addAll(requests());
    List<String> arguments = new ArrayList<>(List.of("--output=" + folder.path()));
    for (OptionSpec option : parsed.matchedOptionsSet()) {
      String name = option.longestName();
      if (!NOT_PASSED_ON.contains(name)) {
        arguments.addAll(
            option.arity().max() == 0
                ? List.of(name)
                : option.originalStringValues().stream().map(value -> name + "=" + value).toList());
      }
    }
    String text = BatchScript.of(directives, command.nameOrFile, arguments, shards, cores);
    Path script = folder.batchScript();
    folder.publish(script, draft -> WholeFile.writeText(draft, text));
    if (!sbatch(command, script, directives)) {
      return Main.FAILED;
    }
    command
        .err()
        .printf(
            "Submitted %s of %s. Their script and logs are in %s.%n"
                + "Each updates %s as it ends. The same command again submits what is missing.%n",
            due.length, RunMessages.count(shards, "task"), script.getParent(), folder.table());
    return Main.DONE;
  }

  /** The directives are also arguments, since variables like SBATCH_PARTITION outrank a script. */
  private static boolean sbatch(Subcommand command, Path script, List<String> directives) {
    List<String> words = new ArrayList<>(List.of("sbatch"));
    words.addAll(directives);
    words.add(script.toAbsolutePath().toString());
    String problem;
    try {
      Process process =
          new ProcessBuilder(words)
              .directory(script.resolveSibling("").toFile())
              .redirectErrorStream(true)
              .start();
      process.getOutputStream().close();
      String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.onExit().join().exitValue() == 0) {
        command.print(said);
        return true;
      }
      problem = "sbatch refused the job: " + said.strip() + ". The script is " + script;
    } catch (IOException e) {
      problem =
          "sbatch was not found, so nothing was submitted. Submit "
              + script
              + " where Slurm is installed, or leave out --slurm to run here";
    }
    command.err().println("vvof: " + problem);
    return false;
  }
}
