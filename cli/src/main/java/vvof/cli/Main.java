package vvof.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;
import vvof.cases.CaseException;
import vvof.cases.internal.shape.MemoryNeed;
import vvof.io.internal.files.InputException;
import vvof.io.internal.text.Spelling;

/** The entry point. Each subcommand is a class of its own, listed here. */
@Command(
    name = "vvof",
    description = "Moves interfaces by curvature and by flows, with the volume-of-fluid method.",
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      ListCommand.class,
      ShowCommand.class,
      RunCommand.class,
      ResumeCommand.class,
      MeasureCommand.class,
      ExportCommand.class,
      ReportCommand.class,
      SweepCommand.class,
      ConvergeCommand.class,
      ValidateCommand.class,
      CellCommand.class,
      CommandLine.HelpCommand.class,
    },
    footer = {
      "%nTo start: vvof run star",
      "Exit codes: 0 done, 1 failed, 2 bad usage or input, 130 or 143 stopped."
    })
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"vvof " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }

  private Main() {}

  public static void main(String[] arguments) {
    // Pictures are drawn off screen, also where a display is set but cannot be reached.
    System.setProperty("java.awt.headless", "true");
    Locale.setDefault(Locale.ROOT);
    // No option is of these types, whose converters picocli would load at each start.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    // Standard output is data, and so the same bytes on every system.
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    int exitCode =
        commandLine(arguments.length > 0 ? arguments[0] : "").setOut(out).execute(arguments);
    out.flush();
    if (System.out.checkError()) {
      System.err.println("vvof: cannot write to standard output");
      exitCode = exitCode == DONE ? FAILED : exitCode;
    }
    System.exit(exitCode);
  }

  static CommandLine commandLine() {
    return configure(new CommandLine(new Main()));
  }

  /**
   * With only the command that is named, since reading the options of all takes a tenth of a
   * second.
   */
  private static CommandLine commandLine(String name) {
    for (Class<?> type : Main.class.getAnnotation(Command.class).subcommands()) {
      if (type.getSimpleName().equalsIgnoreCase(name + "Command")
          && !name.equals("help")
          && type.getAnnotation(Command.class).name().equals(name)) {
        return configure(
            new CommandLine(CommandLine.Model.CommandSpec.create().name("vvof"))
                .addSubcommand(type));
      }
    }
    return commandLine();
  }

  private static CommandLine configure(CommandLine root) {
    return root.setExpandAtFiles(false)
        .setExecutionStrategy(Main::execute)
        .setParameterExceptionHandler((error, arguments) -> badUsage(error))
        .setExecutionExceptionHandler((error, command, parsed) -> report(error, command.getErr()));
  }

  private static int execute(CommandLine.ParseResult parsed) {
    CommandLine command = parsed.commandSpec().commandLine();
    if (parsed.originalArgs().isEmpty()) {
      command.usage(command.getErr());
      return BAD_INPUT;
    }
    try {
      return new ScanProgress(command.getErr())
          .during(() -> new CommandLine.RunLast().execute(parsed));
    } catch (OutOfMemoryError e) {
      return report(e, command.getErr());
    }
  }

  private static int badUsage(ParameterException error) {
    CommandLine command = error.getCommandLine();
    PrintWriter err = command.getErr();
    String hint = "; see '" + command.getCommandSpec().qualifiedName() + " --help'";
    if (error instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String typed = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
      if (unmatched.isUnknownOption()) {
        hint = Spelling.hint(typed, command.getCommandSpec().optionsMap().keySet());
        return say(err, "unknown option '" + typed + "'" + hint, BAD_INPUT);
      }
      if (command.getParent() == null) {
        hint = Spelling.hint(typed, command.getSubcommands().keySet());
        return say(err, "unknown command '" + typed + "'" + hint, BAD_INPUT);
      }
    }
    return say(err, error.getMessage() + hint, BAD_INPUT);
  }

  /** Prints an error, and returns its exit code. */
  static int report(Throwable error, PrintWriter err) {
    if (error instanceof InputException || error instanceof CaseException) {
      return say(err, error.getMessage() + Advice.on(error), BAD_INPUT);
    }
    if (error instanceof UncheckedIOException) {
      return say(err, String.valueOf(error.getMessage()), FAILED);
    }
    if (error instanceof OutOfMemoryError || error.getCause() instanceof OutOfMemoryError) {
      long heap = Runtime.getRuntime().maxMemory();
      return say(
          err,
          "out of memory at %s MB; use fewer cells, or allow more, as with %s"
              .formatted(heap >> 20, MemoryNeed.setting(2.0 * heap)),
          FAILED);
    }
    if (Boolean.getBoolean("vvof.debug")) {
      error.printStackTrace(err);
    }
    return say(
        err, "internal error: " + error + " (JAVA_OPTS=-Dvvof.debug=true shows where)", FAILED);
  }

  private static int say(PrintWriter err, String message, int exitCode) {
    err.println("vvof: " + message);
    return exitCode;
  }
}
