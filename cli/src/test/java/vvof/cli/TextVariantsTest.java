package vvof.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vvof.cases.internal.source.CaseSource;
import vvof.io.internal.files.InputException;
import vvof.io.internal.mesh.MeshFile;
import vvof.io.internal.mesh.VofVarDef;
import vvof.io.internal.table.CutsFile;
import vvof.io.internal.table.LatticeCsv;
import vvof.io.internal.text.TextInput;

/** Each text format, saved in each ordinary way, gives its exact value. */
class TextVariantsTest {
  private static final String TITLE = "2024 export of a solid, cut off at x = 3:\n";

  @TempDir Path folder;

  @Test
  void meshes() throws IOException {
    for (String mesh : List.of(Samples.OFF, Samples.OBJ, Samples.STL)) {
      check(
          mesh,
          file -> MeshFile.read(file).closed().volume(),
          2.5,
          TITLE + mesh,
          mesh.replace('.', ','),
          mesh.replace(" ", "\u00A0 "));
    }
  }

  @Test
  void vofvardef() throws IOException {
    String clean = Samples.VOFVARDEF;
    check(
        clean,
        file -> {
          VofVarDef read = CellSource.of(file).settings();
          return read.fraction() * read.point().y() * read.divisions();
        },
        0.25 * 2.5 * 2,
        TITLE + clean,
        clean.replace('.', ','),
        clean.replace("2.5", "2.5,"));
  }

  @Test
  void cuts() throws IOException {
    check(
        Samples.CUTS,
        file ->
            CutsFile.read(file).rows().stream().mapToDouble(r -> r.normal().x() * r.value()).sum(),
        2.5 * 0.25,
        tables(Samples.CUTS));
  }

  @Test
  void pressure() throws IOException {
    check(
        Samples.PRESSURE,
        file -> LatticeCsv.parse(TextInput.read(file, 9999), "p", "pressure", 2).at(0.5, 0, 0, 0),
        1.25,
        tables(Samples.PRESSURE));
  }

  private static String[] tables(String clean) {
    return new String[] {
      TITLE + "\n" + clean,
      "sep=;\n" + clean.replace(',', ';').replace('.', ','),
      clean.replace(',', ';'),
      clean.replace(',', '\t').replace('.', ','),
      clean.replace(",", "   "),
      clean.replace("\n", ",,\n") + ",,,\n",
      clean.replace("2.5", "\"2,5\"").replace("0.25", "\"0,25\""),
      "# " + clean
    };
  }

  @Test
  void caseFiles() throws IOException {
    String clean = Samples.CASE;
    check(
        clean,
        file -> CaseSource.file(file).load().initialField(1).volume(),
        2.5 * 0.25,
        clean.replace("0.25", ".25").replace("4]", "4.]").replace("true", "True"),
        clean.replace("\"box\"", "\u201Cbox\u201D").replace(" = ", "\u00A0= "),
        clean.replace("0.25", "\"0.25\""));
  }

  @ParameterizedTest
  @CsvSource({"new parts\\tetra.off", "my parts\\new.off", "my parts/tetra.off"})
  void aWindowsPathWithSpaces(String typed) throws IOException {
    Path mesh = folder.resolve(typed.replace('\\', '/'));
    Files.createDirectories(mesh.getParent());
    Files.writeString(mesh, Samples.OFF);
    String toml =
        "grid = {size = [4, 4, 4], cells = [8, 8, 8]}\ntime.end = 0\n"
            + "[[shape]]\ntype = \"off\"\nfile = \"%s\"\n".formatted(typed);
    Path file = Files.writeString(folder.resolve("a.toml"), toml);
    assertThat(CaseSource.file(file).load().initialField(1).volume()).isCloseTo(2.5, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          nx;ny;nz;c~1.234;0;0;0 | may be decimal or separate thousands
          nx,ny,nz,c~"1,234",0,0,0 | may be decimal or separate thousands
          nx;ny;nz;c~1.234;0;0;0,5 | has both '1.234' and '0,5'
          nx,ny,nz,c~1,0,0,0,5 | :2: 5 values, but the header has 4; decimal commas need semicolons
          nx,ny,nz,c~#DIV/0!,0,0,1 | :2: expected a finite number for nx, but found '#DIV/0!'
          nx,ny,nz,c,note~1,0,0,0,"a~1,0,0,1,b | :2: a quote is not closed
          nx,ny,nz,c~1,0,0,0x1p1 | expected a finite number for c
          """)
  void aTableWithTwoReadingsIsRefused(String text, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("cuts.csv"), text.replace('~', '\n'));
    assertThatThrownBy(() -> CutsFile.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          end = 0 | end = 0,5 | write a decimal point
          '# pièce' | My case | needs # before it
          pi*x | x/T | unknown name 'T'
          [time] | [Grid] | given twice
          """)
  void aCaseWithTwoReadingsIsRefused(String right, String wrong, String message) {
    assertThatThrownBy(() -> CaseSource.text("a", Samples.CASE.replace(right, wrong)).load())
        .hasMessageContaining(message);
  }

  private void check(String clean, ToDoubleFunction<Path> reader, double exact, String... own)
      throws IOException {
    Map<String, byte[]> variants = new LinkedHashMap<>();
    for (String name : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      variants.put(name, clean.getBytes(Charset.forName(name)));
      variants.put(name + " marked", ("\uFEFF" + clean).getBytes(Charset.forName(name)));
    }
    for (String name : List.of("windows-1252", "IBM850")) {
      variants.put(name, clean.getBytes(Charset.forName(name)));
    }
    List<String> common =
        List.of(
            clean.replace("\n", "\r\n") + "\u001A",
            clean.replace("\n", "\r").strip(),
            "\n \n" + clean.replace("\n", " \n\n").replace(' ', '\t'),
            clean.toUpperCase(Locale.ROOT),
            clean.toLowerCase(Locale.ROOT),
            clean.replace("2.5", "25.0D-1"));
    for (List<String> texts : List.of(common, List.of(own))) {
      texts.forEach(text -> variants.put(text, text.getBytes(UTF_8)));
    }
    for (Map.Entry<String, byte[]> variant : variants.entrySet()) {
      Path file = Files.write(folder.resolve("a file.txt"), variant.getValue());
      assertThat(reader.applyAsDouble(file)).as(variant.getKey()).isCloseTo(exact, within(1e-12));
    }
  }
}
