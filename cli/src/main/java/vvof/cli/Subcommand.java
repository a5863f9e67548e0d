package vvof.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;
import vvof.solver.Warning;

/** What every command shares: results go to {@link #out}, progress and messages to {@link #err}. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  final PrintWriter out() {
    return Objects.requireNonNull(spec).commandLine().getOut();
  }

  final PrintWriter err() {
    return Objects.requireNonNull(spec).commandLine().getErr();
  }

  /** The options as they were typed. */
  final ParseResult parsed() {
    return Objects.requireNonNull(spec).commandLine().getParseResult();
  }

  final void warn(String message) {
    err().println("vvof: warning: " + message);
  }

  final void warn(List<Warning> warnings) {
    warnings.forEach(warning -> warn(warning.message()));
  }

  final void warnOfReport(String problem) {
    warn(problem + "; 'vvof report' tries again");
  }

  /** Prints text that ends in its own newline. */
  final void print(String text) {
    out().print(text);
    out().flush();
  }
}
