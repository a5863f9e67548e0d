package vvof.io.internal.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** The one place where files are written: each is whole or absent, by write, sync and rename. */
public final class WholeFile {
  public static final String TEMPORARY_SUFFIX = ".part";

  /** Writes a file's content to a path that does not exist yet. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Path temporary) throws IOException;
  }

  private WholeFile() {}

  /** Writes UTF-8 text; see {@link #write}. */
  public static void writeText(Path file, String text) {
    write(file, temporary -> Files.writeString(temporary, text));
  }

  /**
   * Creates or replaces a file, and creates its folder if need be.
   *
   * @throws UncheckedIOException with a message for the user; the old file is then untouched
   */
  public static void write(Path file, Content content) {
    FileErrors.checkReachable(file);
    Path temporary = file.resolveSibling(file.getFileName() + TEMPORARY_SUFFIX);
    try {
      Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      try {
        Files.deleteIfExists(temporary);
        content.writeTo(temporary);
        try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
          channel.force(true);
        }
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        syncFolder(folder);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + FileErrors.reason(e), e);
    }
  }

  /** Refuses an output that would replace an input, under whatever name. */
  public static void checkSpares(Path output, Path input) {
    try {
      if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
        throw new InputException(output + " is the input; write to another file");
      }
    } catch (IOException e) {
      throw new InputException("cannot read " + input + ": " + FileErrors.reason(e), e);
    }
  }

  /** The name that a temporary file was meant to get. Any other name stays as it is. */
  public static String finalName(String name) {
    return name.endsWith(TEMPORARY_SUFFIX)
        ? name.substring(0, name.length() - TEMPORARY_SUFFIX.length())
        : name;
  }

  /** Removes a file if it exists. */
  public static void remove(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot remove " + file + ": " + FileErrors.reason(e), e);
    }
  }

  /** Makes a rename outlast a power cut. */
  private static void syncFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
      channel.force(true);
    } catch (IOException unsupported) {
      // Windows and some network file systems cannot sync a folder.
    }
  }
}
