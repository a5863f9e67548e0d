package vvof.cli;

import picocli.CommandLine.Option;
import vvof.io.internal.files.InputException;

/** The {@code --threads} option. */
final class ThreadsOption {
  private static final int MAX_THREADS = 1024;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: all cores. The results are the same for every N.")
  int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());

  int count() {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new InputException("--threads must be from 1 to " + MAX_THREADS + ", not " + threads);
    }
    return threads;
  }
}
