package vvof.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vvof.cases.internal.output.FolderOutput;
import vvof.cases.internal.source.CaseSource;
import vvof.cases.internal.study.PointRunner;
import vvof.cases.internal.study.PointRunner.Keep;
import vvof.cases.internal.study.Pool;
import vvof.cases.internal.study.Sweep;
import vvof.cases.internal.study.SweepRun;
import vvof.cases.internal.study.Variation;
import vvof.io.internal.files.InputException;
import vvof.io.internal.folder.StudyFolder;
import vvof.io.internal.folder.StudyPlan;
import vvof.io.internal.report.SweepReport;
import vvof.io.internal.table.TextTable;

@Command(
    name = "sweep",
    description = "Run a case at every combination of some values, here or on a Slurm cluster.",
    sortOptions = false,
    footer = {
      "%nThe results are in sweep.csv and report.html, by default in results/CASE-sweep.",
      "The same command again does only what is missing. It exits 1 if a point fails.",
      "%nExamples:",
      "  vvof sweep meniscus --vary boundary.x.contact_angle=30:150:13",
      "  vvof sweep sessile-drop --vary capillary.volume=1e-7:1e-6:10 --continue",
      "  vvof sweep mine.toml --rows points.csv --vary grid.cells=64,128",
      "  vvof sweep mine.toml --rows points.csv --slurm --time 2:00:00"
    })
final class SweepCommand extends Subcommand {
  @Parameters(paramLabel = "CASE", description = "A name from 'vvof list', or a TOML case file.")
  String nameOrFile = "";

  @Option(
      names = "--vary",
      paramLabel = "KEY=VALUES",
      description =
          "A,B,C, or FROM:TO:COUNT, or FROM:TO:COUNT:log; repeatable. The last changes fastest.")
  List<String> varied = new ArrayList<>();

  @Option(
      names = "--rows",
      paramLabel = "CSV",
      description = "Keys that change together: a column for each key, and a row for each point.")
  @Nullable Path rows;

  @Option(
      names = SweepReport.CONTINUE,
      description = "Along the last key, start each point from the rest shape of the one before.")
  boolean continued;

  @Option(
      names = "--keep",
      paramLabel = "WHAT",
      description = "'last': a point's summary and last field (default). 'all': its whole folder.")
  String kept = "last";

  @Option(
      names = "--known",
      paramLabel = "CSV",
      description = "Values for the report to draw beside the results, in columns named as theirs.")
  @Nullable Path known;

  @Option(names = "--strict", description = "Exit 1 also if a point only warns.")
  boolean strict;

  @Mixin CellsOption cells = new CellsOption();

  @Mixin CaseOptions caseOptions = new CaseOptions();
  @Mixin FolderOptions folderOptions = new FolderOptions();
  @Mixin CheckpointOption checkpoints = new CheckpointOption();

  @Option(
      names = "--shard",
      paramLabel = "K/N",
      description = "Do the K-th of N parts, counting from 0. Parts may run at once.")
  @Nullable String shard;

  @Mixin SlurmOptions slurm = new SlurmOptions();

  @Override
  public Integer call() {
    Shard own = shard();
    Keep keep = keep();
    Duration interval = checkpoints.interval();
    slurm.check();
    Sweep sweep = sweep();
    Optional<TextTable> knownValues =
        Optional.ofNullable(known).map(file -> knownValues(file, sweep));
    // With --slurm the threads are those of a task, and say nothing of this machine.
    int threads = caseOptions.threads();
    Pool pool = new Pool(slurm.wanted ? new ThreadsOption().count() : threads);
    StudyFolder folder = checkedFolder(sweep, keep, pool);
    knownValues.ifPresent(
        table ->
            folder.publish(
                folder.known(),
                draft -> TextTable.write(draft, table.names(), table.rows().stream())));
    SweepRun run =
        new SweepRun(sweep, new PointRunner(folder, pool, keep, interval, this::warn), own::has);
    if (slurm.wanted && run.missingPoints() > 0) {
      return slurm.submit(this, folder, sweep.chains(), run.missingChains());
    }
    SweepSession session = new SweepSession(this, sweep, folder, own);
    int exitCode = session.execute(run, pool, threads, strict);
    knownValues.ifPresent(table -> session.warnOfUnmatched(table.names()));
    return exitCode;
  }

  private Shard shard() {
    if (shard != null && slurm.wanted) {
      throw new InputException("--slurm makes its own shards, so it cannot be given with --shard");
    }
    if (shard != null && folderOptions.overwrite) {
      throw new InputException(
          "--overwrite cannot be given with --shard, which would clear the others' work");
    }
    return shard == null ? Shard.WHOLE : Shard.parse(shard);
  }

  private Keep keep() {
    return switch (kept) {
      case "last" -> Keep.LAST;
      case "all" -> Keep.ALL;
      default -> throw new InputException("--keep must be 'last' or 'all', not '" + kept + "'");
    };
  }

  private Sweep sweep() {
    List<Variation> variations = new ArrayList<>();
    if (rows != null) {
      variations.add(Variation.read(rows));
    }
    varied.forEach(text -> variations.add(Variation.parse("--vary", text)));
    if (variations.isEmpty()) {
      throw new InputException("nothing varies; add --vary KEY=A,B,C or --rows FILE.csv");
    }
    CaseSource source = caseOptions.applyTo(CaseSource.find(nameOrFile));
    return new Sweep(cells.applyTo(source), variations, continued);
  }

  private static TextTable knownValues(Path file, Sweep sweep) {
    TextTable table = TextTable.read(file);
    if (table.names().stream().noneMatch(sweep.keys()::contains)) {
      throw new InputException(file + ": needs a column " + String.join(" or ", sweep.keys()));
    }
    return table;
  }

  /** The folder is touched only once nothing can be wrong with any point. */
  private StudyFolder checkedFolder(Sweep sweep, Keep keep, Pool pool) {
    StudyPlan plan;
    try (TaskBar bar = new TaskBar(err(), "reading the points")) {
      plan = sweep.plan(keep, pool, bar);
    }
    String name = plan.name() + "-sweep";
    if (folderOptions.overwrite
        || !StudyFolder.checkUsable(folderOptions.studyPath(name, plan), plan)) {
      try (TaskBar bar = new TaskBar(err(), "checking the points")) {
        sweep.check(pool, bar);
      }
    }
    // Chosen anew, since another sweep may have taken a default folder during the check.
    Path path = folderOptions.studyPath(name, plan);
    if (folderOptions.overwrite) {
      StudyFolder.makeRoom(path, FolderOutput.files(), sweep.shapeFiles());
    }
    StudyFolder folder = StudyFolder.open(path, plan);
    if (!folder.plan().build().equals(plan.build())) {
      warn("another build of vvof began this sweep, and the points that it finished are kept");
    }
    return folder;
  }
}
