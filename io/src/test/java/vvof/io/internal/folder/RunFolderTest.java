package vvof.io.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.vtk.SurfaceSeries;

class RunFolderTest {
  private static final FileSeries MESHES = new FileSeries("meshes", 3, ".ply");
  private static final OwnFiles FORMATS = new OwnFiles(List.of("meshes.txt"), List.of(MESHES));

  @TempDir Path parent;

  @Test
  void numbersFoldersThatAreTaken() {
    assertThat(RunFolder.createNumbered(parent, "star").path()).hasFileName("star");
    assertThat(RunFolder.createNumbered(parent, "star").path()).hasFileName("star-2");
  }

  @Test
  void overwritingRemovesOnlyWhatARunWrote() {
    RunFolder folder = RunFolder.create(parent, false, FORMATS);
    List<Path> own =
        List.of(folder.summary(), folder.file(MESHES.name(12)), folder.file("meshes.txt.part"));
    List<Path> foreign = List.of(parent.resolve("notes.txt"), parent.resolve("meshes/mine.ply"));
    Stream.concat(own.stream(), foreign.stream()).forEach(file -> WholeFile.writeText(file, "x"));
    folder.close();
    assertThatThrownBy(() -> RunFolder.create(parent, false, FORMATS))
        .isInstanceOf(OccupiedFolderException.class);
    assertThat(own).allMatch(Files::exists);
    RunFolder.create(parent, true, FORMATS).close();
    assertThat(own).noneMatch(Files::exists);
    assertThat(foreign).allMatch(Files::exists);
  }

  @Test
  void overwritingSparesACaseFileThatTheUserWrote() {
    RunFolder folder = RunFolder.create(parent, false, FORMATS);
    folder.close();
    folder.writeCase("");
    RunFolder.create(parent, true, FORMATS).close();
    WholeFile.writeText(folder.caseFile(), "# mine");
    assertThatThrownBy(() -> RunFolder.create(parent, true, FORMATS))
        .hasMessageContaining("would be lost");
    assertThat(folder.caseFile()).hasContent("# mine");
  }

  @Test
  void aFormatRewindsItsOwnFiles() {
    RunFolder folder = RunFolder.open(parent);
    List<String> names =
        List.of("surface.pvd", "surface/0000.vtp", "surface/10000.vtp", "surface/mine.vtp");
    names.forEach(name -> WholeFile.writeText(folder.file(name), "x"));
    new SurfaceSeries().rewind(folder, 1);
    assertThat(names)
        .filteredOn(name -> !Files.exists(folder.file(name)))
        .containsExactly("surface/10000.vtp");
    new SurfaceSeries().rewind(folder, 0);
    assertThat(names)
        .filteredOn(name -> Files.exists(folder.file(name)))
        .containsExactly("surface/mine.vtp");
  }

  @Test
  void readsWhyARunStoppedHoweverItsSummaryIsLaidOut() {
    RunFolder folder = RunFolder.open(parent);
    assertThat(folder.stop()).isEmpty();
    WholeFile.writeText(folder.summary(), "{\"a\":{\"stop\":\"end\"},\"stop\":\"vanished\"}");
    assertThat(folder.stop()).contains("vanished");
    WholeFile.writeText(folder.summary(), "{\n  \"stop\": \"end\",\n  \"vol");
    assertThat(folder.stop()).isEmpty();
  }

  @Test
  void aFolderHasOneWriterAtATime() {
    try (RunFolder folder = RunFolder.create(parent, false, FORMATS)) {
      folder.writeCase("");
      assertThatThrownBy(() -> RunFolder.create(parent, true, FORMATS))
          .hasMessageContaining("in use");
      assertThatThrownBy(() -> RunFolder.openForWriting(parent)).hasMessageContaining("in use");
      assertThat(folder.caseFile()).exists();
    }
    RunFolder.openForWriting(parent).close();
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() {
    Path file = parent.resolve("a.txt");
    WholeFile.writeText(file, "old");
    WholeFile.Content failing =
        temporary -> {
          Files.writeString(temporary, "ne");
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> WholeFile.write(file, failing))
        .hasMessage("cannot write " + file + ": No space left on device");
    assertThat(file).hasContent("old");
    assertThat(parent.toFile().list()).containsExactly("a.txt");
  }

  @Test
  void overwritingSparesAFileWithTheNameOfAResult() {
    Path mine = parent.resolve("meshes/007.ply");
    WholeFile.writeText(mine, "mine");
    assertThatThrownBy(() -> RunFolder.create(parent, true, FORMATS))
        .hasMessageContaining("would be lost");
    assertThat(parent.toFile().list()).containsExactly("meshes");
    WholeFile.remove(mine);
    try (RunFolder folder = RunFolder.create(parent, true, FORMATS)) {
      folder.writeCase("");
    }
    WholeFile.writeText(parent.resolve("picture.png"), "added after the run");
    RunFolder.openForWriting(parent).close();
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThatThrownBy(() -> RunFolder.create(parent, true, FORMATS))
          .hasMessageContaining("picture.png");
    }
    assertThat(parent.resolve("picture.png")).hasContent("added after the run");
  }
}
