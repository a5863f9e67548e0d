package vvof.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import vvof.cases.internal.source.CaseSource;

/** The {@code -n} option. */
final class CellsOption {
  @Option(
      names = {"-n", "--cells"},
      paramLabel = "N",
      description = "N cells along x; the other axes follow.")
  @Nullable Integer alongX;

  CaseSource applyTo(CaseSource source) {
    return alongX == null ? source : source.withCells(alongX);
  }
}
