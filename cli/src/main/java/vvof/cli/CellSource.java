package vvof.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import vvof.geometry.Cell;
import vvof.geometry.StandardCell;
import vvof.io.internal.files.InputException;
import vvof.io.internal.mesh.CellFiles;
import vvof.io.internal.mesh.OffFile;
import vvof.io.internal.mesh.VofVarDef;
import vvof.io.internal.text.Spelling;
import vvof.io.internal.text.TextInput;

/**
 * The cell that {@code vvof cell} is given.
 *
 * @param standard which built-in cell it is, if any
 * @param settings what a vofvardef file asks of it
 */
record CellSource(Cell cell, @Nullable StandardCell standard, @Nullable VofVarDef settings) {
  private static final int MAX_BYTES = 1 << 30;

  /** A file if there is one of that name, and otherwise a built-in cell's name or index. */
  static CellSource of(Path file) {
    String name = file.toString();
    if (name.matches("[\\w-]+") && !Files.isRegularFile(file)) {
      List<String> names = Arrays.stream(StandardCell.values()).map(CellSource::name).toList();
      StandardCell standard =
          find(name)
              .orElseThrow(
                  () ->
                      new InputException(
                          "no file or built-in cell '" + name + "'" + Spelling.hint(name, names)));
      return new CellSource(standard.cell(), standard, null);
    }
    String text = TextInput.read(file, MAX_BYTES);
    if (OffFile.hasKeyword(text) || !VofVarDef.beginsWithLabel(text)) {
      return new CellSource(CellFiles.toCell(OffFile.parse(text, name), name), null, null);
    }
    VofVarDef settings = VofVarDef.parse(text, name);
    String index = String.valueOf(settings.cellType());
    StandardCell standard =
        find(index)
            .orElseThrow(
                () ->
                    new InputException(
                        name + ": there is no ICELLTYPE " + index + "; see 'vvof cell --list'"));
    return new CellSource(standard.cell(), standard, settings);
  }

  private static Optional<StandardCell> find(String word) {
    return Arrays.stream(StandardCell.values())
        .filter(cell -> word.equals(name(cell)) || word.equals(String.valueOf(cell.index())))
        .findFirst();
  }

  static String name(StandardCell cell) {
    return cell.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static String likeness(StandardCell cell) {
    return cell.isFixedByManual()
        ? "the same cell as in the VOFTools manual"
        : "a cell of the same kind as in the VOFTools manual, which does not fix its vertices";
  }
}
