package vvof.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import vvof.cases.internal.source.NamedCases;

@Command(
    name = "show",
    description = "Print a named case as a commented case file.",
    footer = {
      "%nTo start a case of your own:",
      "  vvof show star > mine.toml",
      "  vvof run mine.toml"
    })
final class ShowCommand extends Subcommand {
  @Parameters(paramLabel = "CASE", description = "A name from 'vvof list'.")
  String name = "";

  @Override
  public Integer call() {
    print(NamedCases.text(name));
    return Main.DONE;
  }
}
