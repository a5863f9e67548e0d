package vvof.io.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** The name and the first bytes of a user's file, by which its format is known. */
public final class FileHead {
  /** HDF5's signature may follow a block of the user's, seldom of more than 4096 bytes. */
  private static final int BYTES = 4096 + 8;

  private final Path path;
  private final String start;

  private FileHead(Path path, String start) {
    this.path = path;
    this.start = start;
  }

  /**
   * Looks into a file. A folder has no first bytes.
   *
   * @throws InputException if the file cannot be read
   */
  public static FileHead of(Path path) {
    return new FileHead(path, Files.isDirectory(path) ? "" : start(path));
  }

  /** Says why a file cannot be read, before a library says so less clearly. */
  public static void checkReadable(Path file) {
    start(file);
  }

  private static String start(Path file) {
    FileErrors.checkReachable(file);
    // Bytes taken from a pipe would be missing when it is read.
    boolean pipe = Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    try (InputStream in = pipe ? InputStream.nullInputStream() : Files.newInputStream(file)) {
      return new String(in.readNBytes(BYTES), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new InputException("cannot read " + file + ": " + FileErrors.reason(e), e);
    }
  }

  public Path path() {
    return path;
  }

  /** Whether the first bytes, each taken as one character, match a regular expression. */
  public boolean startsWith(String signature) {
    return Pattern.compile(signature, Pattern.DOTALL).matcher(start).lookingAt();
  }

  /** Whether the name has one of these endings, such as {@code .tif}, in any capitals. */
  public boolean isNamed(List<String> endings) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    return endings.stream().anyMatch(name::endsWith);
  }

  /** The same of what a gzip file holds. Any other file is itself. */
  public FileHead unpacked() {
    if (!isGzip()) {
      return this;
    }
    try (InputStream in = new GZIPInputStream(Files.newInputStream(path))) {
      return new FileHead(path, new String(in.readNBytes(BYTES), StandardCharsets.ISO_8859_1));
    } catch (IOException damaged) {
      return this;
    }
  }

  public boolean isGzip() {
    return startsWith("\\x1F\\x8B");
  }

  public byte[] bytes() {
    return start.getBytes(StandardCharsets.ISO_8859_1);
  }
}
