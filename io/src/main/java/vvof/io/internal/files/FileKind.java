package vvof.io.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** What a user's file holds, from its first bytes or else from its name. */
public enum FileKind {
  MESH,
  IMAGE,
  HDF5,
  OTHER;

  /**
   * Looks into a file.
   *
   * @throws InputException if the file cannot be read
   */
  public static FileKind of(Path file) {
    String start;
    // Bytes taken from a pipe would be missing when it is read.
    boolean pipe = Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    try (InputStream in = pipe ? InputStream.nullInputStream() : Files.newInputStream(file)) {
      start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new InputException("cannot read " + file + ": " + FileErrors.reason(e), e);
    }
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (start.matches("\\x89PNG|II[*+]\\x00|MM\\x00[*+]")) {
      return IMAGE;
    }
    if (start.matches("\\x89HDF") || name.matches(".*\\.(h5|hdf5?)")) {
      return HDF5;
    }
    if (name.matches(".*\\.(png|tiff?|jpe?g|bmp|gif)")) {
      return IMAGE;
    }
    return name.matches(".*\\.(stl|obj|off)") ? MESH : OTHER;
  }
}
