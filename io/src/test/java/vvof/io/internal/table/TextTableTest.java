package vvof.io.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextTableTest {
  @TempDir Path folder;

  @Test
  void whatASpreadsheetWouldComputeIsMarkedAsText() {
    Path file = folder.resolve("table.csv");
    List<String> cells =
        List.of("-1.5e-3", "-x^2", "=1+1", "@a", "1/2", "[0, 1]", "a \"b\"", "", "'x'");
    List<String> names = cells.stream().map(cell -> "n").toList();
    List<List<String>> read = new ArrayList<>();

    TextTable.write(file, names, Stream.of(cells));
    TextTable.forEachLine(file, read::add);

    assertThat(file)
        .content()
        .endsWith("\n-1.5e-3,'-x^2,'=1+1,'@a,'1/2,\"[0, 1]\",\"a \"\"b\"\"\",,''x'\n");
    assertThat(read).containsExactly(names, cells);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b\n0.5,\"[1, 2]\"\n",
        "\uFEFF# a remark\r\na;b;\r\n\r\n0,5;[1, 2];\r\n;;\r\n",
        "a\tb\n 0.5\t[1, 2]"
      })
  void aUsersTableIsReadAsASpreadsheetSavesIt(String text) throws IOException {
    TextTable table = TextTable.read(Files.writeString(folder.resolve("rows.csv"), text));

    assertThat(table)
        .isEqualTo(new TextTable(List.of("a", "b"), List.of(List.of("0.5", "[1, 2]"))));
  }
}
