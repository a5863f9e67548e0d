package vvof.cli;

import java.util.List;
import picocli.CommandLine.Command;
import vvof.cases.internal.source.NamedCases;

@Command(name = "list", description = "List the named cases.")
final class ListCommand extends Subcommand {
  @Override
  public Integer call() {
    List<String> names = NamedCases.names();
    int width = names.stream().mapToInt(String::length).max().orElse(0) + 2;
    for (String name : names) {
      out().println(name + " ".repeat(width - name.length()) + NamedCases.title(name));
    }
    return Main.DONE;
  }
}
