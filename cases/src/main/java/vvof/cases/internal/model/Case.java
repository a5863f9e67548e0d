package vvof.cases.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import vvof.cases.internal.shape.ShapeTables;
import vvof.cases.internal.toml.Table;
import vvof.cases.internal.toml.TomlWriter;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.text.Numbers;
import vvof.solver.FractionField;
import vvof.solver.Grid;
import vvof.solver.Motion;
import vvof.solver.RayleighPlesset;
import vvof.solver.Schedule;
import vvof.solver.Scheme;
import vvof.solver.Simulation;

/** A checked, immutable case, ready to run. {@link CaseSource#load} makes one. */
public final class Case {
  private static final int FORMAT_VERSION = 1;

  private final String name;
  private final Grid grid;
  private final ShapeTables body;
  private final Optional<RayleighPlesset> bubble;
  private final boolean capillary;
  private final Optional<String> pressureTable;
  private final Motion motion;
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
    document.allowOnly(
        "format_version",
        "grid",
        "boundary",
        "shape",
        "motion",
        "bubble",
        "capillary",
        "scheme",
        "probe",
        "time",
        "output");
    Grid walled = GridTable.read(document.table("grid"), cellsAlongX);
    grid = BoundaryTable.read(document.table("boundary"), walled);
    body = ShapeTables.read(document, grid);
    bubble = BubbleTable.read(document, grid);
    capillary = document.has("capillary");
    if (capillary && bubble.isPresent()) {
      throw document.error("capillary", "and bubble each give the motion; keep one of them");
    }
    Table motionTable = document.table("motion");
    Optional<CapillaryTable> liquid =
        capillary
            ? Optional.of(CapillaryTable.read(document.table("capillary"), grid))
            : Optional.empty();
    pressureTable = liquid.flatMap(CapillaryTable::pressureTable);
    motion =
        liquid.isPresent()
            ? MotionTable.descending(motionTable, liquid.get().forces())
            : MotionTable.read(motionTable, grid, bubble);
    Table timeTable = document.table("time");
    time = TimeTable.read(timeTable, grid, /* stopsAtRestByDefault= */ capillary);
    if (time.stopsAtRest() && !capillary && motionTable.number("curvature", 0) == 0) {
      throw timeTable.error(
          "until", "can be \"equilibrium\" only with motion.curvature or [capillary]");
    }
    scheme =
        SchemeTable.read(
            document.table("scheme"), Scheme.Stepping.preferredFor(grid, motion, time.schedule()));
    probes = Probe.readAll(document, grid);
    List<Double> gravity =
        document.has("capillary") && document.table("capillary").has("gravity")
            ? document.table("capillary").numbers("gravity")
            : List.of();
    output = OutputTable.read(document.table("output"), time.end(), grid, gravity);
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

  /** The equation that drives the surface, if the case has a {@code [bubble]}. */
  public Optional<RayleighPlesset> bubble() {
    return bubble;
  }

  public boolean isCapillary() {
    return capillary;
  }

  public List<Probe> probes() {
    return probes;
  }

  /** Infinite if only equilibrium ends the run. */
  public double endTime() {
    return time.end();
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

  public Optional<String> pressureTable() {
    return pressureTable;
  }

  /** Writes the table that {@link #toToml} names, if there is one. */
  public void writePressureTable(RunFolder folder) {
    pressureTable.ifPresent(
        text -> WholeFile.writeText(folder.path().resolve(RunFolder.PRESSURE_TABLE), text));
  }

  /**
   * The fractions at time 0.
   *
   * @throws InputException if the box holds no surface
   */
  public FractionField initialField(int threads) {
    return body.fill(grid, threads);
  }

  public Simulation.Builder simulation(FractionField start) {
    Simulation.Builder builder = Simulation.builder(start).motion(motion).scheme(scheme);
    return time.maxStep().isPresent() ? builder.maxTimeStep(time.maxStep().getAsDouble()) : builder;
  }

  public Schedule schedule() {
    return time.schedule().withOutputTimes(output.times());
  }
}
