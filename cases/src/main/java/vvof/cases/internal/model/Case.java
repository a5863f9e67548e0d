package vvof.cases.internal.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import vvof.cases.internal.shape.MemoryNeed;
import vvof.cases.internal.shape.ShapeTables;
import vvof.cases.internal.shape.SolidTables;
import vvof.cases.internal.toml.Table;
import vvof.cases.internal.toml.TomlWriter;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.folder.SnapshotFormat;
import vvof.io.internal.text.Numbers;
import vvof.solver.FractionField;
import vvof.solver.Grid;
import vvof.solver.Motion;
import vvof.solver.Schedule;
import vvof.solver.Scheme;
import vvof.solver.Simulation;
import vvof.solver.Warning;

/** A checked, immutable case, ready to run. {@code CaseSource} makes one. */
public final class Case {
  private static final int FORMAT_VERSION = 1;

  private final String name;
  private final Grid grid;
  private final ShapeTables body;
  private final List<Feature> features;
  private final Law law;
  private final Motion motion;
  private final List<Column> motionColumns;
  private final Scheme scheme;
  private final List<Probe> probes;
  private final TimeTable time;
  private final OutputTable output;
  private final Reference reference;
  private final String toml;

  public Case(
      String name, Table document, OptionalInt cellsAlongX, Function<Case, Reference> answers) {
    this.name = name;
    checkVersion(document);
    List<String> keys =
        new ArrayList<>(
            List.of("format_version", "grid", "boundary", "shape", SolidTables.TABLE, "motion"));
    keys.addAll(Features.tableNames());
    keys.addAll(List.of("scheme", "probe", "time", "output"));
    document.allowOnly(keys);
    Grid walled = GridTable.read(document.table("grid"), cellsAlongX);
    grid =
        BoundaryTable.read(
            document.table("boundary"), walled, document.has(FluidTable.TYPE.table()));
    body = ShapeTables.read(document, grid);
    Features optional = new Features(document, grid);
    features = optional.all();
    law = optional.law();
    Table motionTable = document.table("motion");
    motion = law.motion(motionTable, grid);
    motionColumns = MotionTable.columns(motionTable);
    Table timeTable = document.table("time");
    time = TimeTable.read(timeTable, grid, /* stopsAtRestByDefault= */ law.seeksRest());
    if (time.stopsAtRest() && !law.seeksRest() && !MotionTable.relaxes(motionTable, grid)) {
      throw timeTable.error(
          "until",
          "can be \"equilibrium\" only with motion.curvature, motion.surface_diffusion or [capillary]");
    }
    scheme =
        SchemeTable.read(
            document.table("scheme"), Scheme.Stepping.preferredFor(grid, motion, time.schedule()));
    probes = Probe.readAll(document, grid);

    output = OutputTable.read(document.table("output"), time.end(), grid, law.gravity());
    toml = TomlWriter.format(document.asRun());
    // Last, since the quantities that an answer may speak of depend on the rest.
    reference = answers.apply(this);
  }

  public static void checkVersion(Table document) {
    double version = document.number("format_version", FORMAT_VERSION);
    if (version != FORMAT_VERSION) {
      throw document.error(
          "format_version",
          "is " + Numbers.exact(version) + ", but this vvof reads only " + FORMAT_VERSION);
    }
  }

  public String name() {
    return name;
  }

  public Grid grid() {
    return grid;
  }

  /** What its optional tables add. */
  public List<Feature> features() {
    return features;
  }

  public boolean hasFluid() {
    return law instanceof FluidTable;
  }

  /** The bytes that a run stores for the whole box, beside those that follow its interface. */
  public double bulkMemory() {
    return law.bulkMemory();
  }

  /** The columns that the laws of {@code [motion]} add. */
  public List<Column> motionColumns() {
    return motionColumns;
  }

  public boolean hasSolids() {
    return !body.solids().names().isEmpty();
  }

  public SolidTables solids() {
    return body.solids();
  }

  public SnapshotFormat.Contents contents() {
    return new SnapshotFormat.Contents(hasFluid(), hasSolids());
  }

  public List<Probe> probes() {
    return probes;
  }

  /** Infinite if only equilibrium ends the run. */
  public double endTime() {
    return time.end();
  }

  /** The value of {@code time.dt}. */
  public OptionalDouble maxStep() {
    return time.maxStep();
  }

  public double stepFactor() {
    return time.stepFactor();
  }

  /** Whether its time only counts the way down to a rest shape. */
  public boolean hasPseudoTime() {
    return law.seeksRest();
  }

  public OutputTable output() {
    return output;
  }

  /** The known answers that still hold after the overrides; often none. */
  public Reference reference() {
    return reference;
  }

  /** The case with its overrides and every default written out. Running it gives the same bits. */
  public String toToml() {
    return toml;
  }

  /** The texts of the files that {@link #toToml} names beside itself, by name. */
  public Map<String, String> inputFiles() {
    Map<String, String> files = new TreeMap<>();
    features.forEach(feature -> files.putAll(feature.inputFiles()));
    return files;
  }

  public void writeInputFiles(RunFolder folder) {
    inputFiles().forEach((file, text) -> WholeFile.writeText(folder.file(file), text));
  }

  /**
   * The fractions at time 0.
   *
   * @throws InputException if the box holds no surface
   */
  public FractionField initialField(int threads) {
    MemoryNeed.check(law.bulkMemory());
    return law.start(body.fill(grid, threads), () -> body.solids().sample(threads), threads);
  }

  /** The same for measuring, which needs much less memory than a run. */
  public FractionField stillField(int threads) {
    return body.sample(grid, threads);
  }

  /**
   * The size of the steps that resampling hides in the field, as {@link ShapeTables#stairStep}
   * says.
   */
  public OptionalDouble stairStep() {
    return body.stairStep();
  }

  /** The files that the shapes are read from. */
  public List<Path> shapeFiles() {
    return body.files();
  }

  /** The field of each label of a label image, as {@link ShapeTables#labelFields} says. */
  public SortedMap<Double, Supplier<FractionField>> labelFields(int threads) {
    return body.labelFields(grid, threads);
  }

  /** After {@link #initialField}, the doubts about the files that it read. */
  public List<Warning> shapeWarnings() {
    return body.warnings();
  }

  public Simulation.Builder simulation(FractionField start, int threads) {
    FractionField field = hasSolids() ? body.solids().sample(threads).hold(start) : start;
    Simulation.Builder builder =
        Simulation.builder(field)
            .threads(threads)
            .motion(motion)
            .scheme(scheme)
            .stepFactor(time.stepFactor());
    features.forEach(feature -> feature.configure(builder));
    return time.maxStep().isPresent() ? builder.maxTimeStep(time.maxStep().getAsDouble()) : builder;
  }

  public Schedule schedule() {
    return time.schedule().withOutputTimes(output.times());
  }
}
