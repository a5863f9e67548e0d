package vvof.io.internal.folder;

import java.util.List;

/** The files that a writer may put into a run's folder. Overwriting removes only such files. */
public record OwnFiles(List<String> names, List<FileSeries> series) {
  public static OwnFiles named(String name) {
    return new OwnFiles(List.of(name), List.of());
  }

  public static OwnFiles union(List<OwnFiles> all) {
    return new OwnFiles(
        all.stream().flatMap(files -> files.names.stream()).toList(),
        all.stream().flatMap(files -> files.series.stream()).toList());
  }

  /** Whether a path within the run's folder is one of them. */
  boolean includes(String name) {
    return names.contains(name) || series.stream().anyMatch(files -> files.includes(name));
  }

  boolean hasFolder(String name) {
    return series.stream().anyMatch(files -> files.folder().equals(name));
  }
}
