package vvof.cli;

import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.run.CaseRun;
import vvof.cases.internal.run.RunObserver;

/** Shows how far a run has come. */
interface Progress extends RunObserver, AutoCloseable {

  /** A bar on a terminal, and a few plain lines otherwise. */
  static Progress to(PrintWriter err, CaseRun run) {
    Case running = run.source();
    if (Double.isInfinite(running.endTime())) {
      return new OpenEndedProgress(err);
    }
    return errorIsTerminal()
        ? new BarProgress(run.simulation().time(), running.endTime())
        : new LineProgress(err, running.endTime());
  }

  @Override
  default void close() {}

  @SuppressWarnings("SystemConsoleNull") // Null is the answer up to Java 21.
  static boolean errorIsTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      // Java's console tells only of standard input and output, so ask the system where it can say.
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      Console console = System.console();
      return console != null && isTerminal(console);
    }
  }

  /** From Java 22 a console may exist without a terminal, and a new method tells which. */
  private static boolean isTerminal(Console console) {
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
