package vvof.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.result.LabelMeasures;
import vvof.cases.internal.result.Warnings;
import vvof.cases.internal.source.CaseSource;
import vvof.solver.FractionField;
import vvof.solver.Survey;
import vvof.solver.Warning;

@Command(
    name = "measure",
    description =
        "Print the volume, area, curvature, pieces and contact angles of a shape, without moving it.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  vvof measure part.stl -n 200",
      "  vvof measure scan.tif --threshold 0.4 --scale 2.5e-6",
      "  vvof measure mask.tif --smooth",
      "  vvof measure results/scan/fields/0001.h5 --json"
    })
final class MeasureCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      description = "A mesh, an image, an array, a folder of slices, a snapshot or a case.")
  String file = "";

  @Mixin CellsOption cells = new CellsOption();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Set a key, such as shape.threshold, shape.invert or shape.scale; repeatable.")
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--smooth",
      description =
          "Take the staircase of a black-and-white scan off first. Each piece keeps its volume.")
  boolean smooth;

  @Mixin ShapeOptions shape = new ShapeOptions();

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Option(names = "--json", description = "Print JSON, with every piece.")
  boolean json;

  @Override
  public Integer call() {
    CaseOptions options = new CaseOptions();
    options.settings = settings;
    options.shape = shape;
    options.threads = threads;
    Case body = cells.applyTo(options.applyTo(CaseSource.find(file))).load();

    MeasureText text = measure(body, options.threads()).with(labels(body, options.threads()));
    warn(text.warnings());
    print(json ? text.json() : text.table());
    return Main.DONE;
  }

  /** Keeps only numbers, so that the field makes room for the labels. */
  private MeasureText measure(Case body, int threads) {
    FractionField field = smooth ? body.initialField(threads) : body.stillField(threads);
    Survey whole;
    try (TaskBar bar = new TaskBar(err(), "measuring")) {
      whole = survey(body, field, threads, bar);
    }
    List<Warning> warnings =
        smooth ? Warnings.ofSmoothed(body, whole) : Warnings.ofStart(body, whole);
    return new MeasureText(
        body.grid(), whole.whole(), whole.pieces(), whole.contacts(), List.of(), warnings);
  }

  private List<LabelMeasures> labels(Case body, int threads) {
    SortedMap<Double, Supplier<FractionField>> fields = body.labelFields(threads);
    List<LabelMeasures> labels = new ArrayList<>();
    try (TaskBar bar = new TaskBar(err(), "measuring labels")) {
      fields.forEach(
          (label, field) -> {
            labels.add(
                LabelMeasures.of(
                    label, body.grid(), survey(body, field.get(), threads, done -> {})));
            bar.accept((double) labels.size() / fields.size());
          });
    }
    return labels;
  }

  private Survey survey(Case body, FractionField field, int threads, DoubleConsumer progress) {
    double voxel = Math.max(body.grid().spacing(), body.stairStep().orElse(0));
    return smooth
        ? Survey.ofSmoothed(field, voxel, threads, progress)
        : Survey.of(field, threads, progress);
  }
}
