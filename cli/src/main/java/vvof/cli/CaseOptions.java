package vvof.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vvof.cases.internal.source.CaseSource;
import vvof.io.internal.files.InputException;
import vvof.io.internal.text.Numbers;

/** The options that change a case or how it is solved, shared by the commands that run one. */
final class CaseOptions {
  @Option(names = "--end-time", paramLabel = "T", description = "Override time.end.")
  @Nullable Double endTime;

  @Option(
      names = "--dt",
      paramLabel = "DT",
      description =
          "Override time.dt, the largest step: a number, or a formula in the cell size h.")
  @Nullable String step;

  @Option(
      names = "--snapshots",
      paramLabel = "T",
      split = ",",
      description = "Override output.times.")
  @Nullable List<Double> snapshots;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override any key; repeatable. A string needs no quotes.")
  List<String> settings = new ArrayList<>();

  @Mixin ShapeOptions shape = new ShapeOptions();

  @Mixin ThreadsOption threads = new ThreadsOption();

  int threads() {
    return threads.count();
  }

  CaseSource applyTo(CaseSource original) {
    CaseSource source = shape.applyTo(original);
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      if (equals < 1) {
        throw new InputException("--set " + setting + ": expected KEY=VALUE, as in time.end=2");
      }
      String key = setting.substring(0, equals).strip();
      String value = setting.substring(equals + 1).strip();
      source = source.with(key, value, "--set " + key + "=" + value);
    }
    if (endTime != null) {
      source = source.with("time.end", toml(endTime), "--end-time");
    }
    if (step != null) {
      source = source.with("time.dt", step, "--dt");
    }
    if (snapshots != null) {
      String times =
          snapshots.stream().map(CaseOptions::toml).collect(Collectors.joining(",", "[", "]"));
      source = source.with("output.times", times, "--snapshots");
    }
    return source;
  }

  private static String toml(double number) {
    return Numbers.exact(number).replace("NaN", "nan").replace("Infinity", "inf");
  }
}
