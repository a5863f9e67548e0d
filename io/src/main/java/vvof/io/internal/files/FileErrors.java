package vvof.io.internal.files;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Turns the JDK's file exceptions, whose message is often only a path, into a cause. */
public final class FileErrors {
  private FileErrors() {}

  public static String reason(Throwable failure) {
    if (failure instanceof NoSuchFileException missing) {
      boolean ascii = String.valueOf(missing.getFile()).chars().allMatch(c -> c < 128);
      return "no such file or folder"
          + (ascii ? "" : " (if a case file's accents came out wrong, save it as UTF-8)");
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is in the way";
    }
    if (failure instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    Throwable cause = failure.getCause();
    return cause != null ? reason(cause) : String.valueOf(failure.getMessage());
  }

  /**
   * Reading that may fail in any way, since decoders report damage with every kind of exception.
   */
  @FunctionalInterface
  public interface Decoding<T> {
    T get() throws IOException;
  }

  /** The result of some reading, or else an {@link InputException} with the cause. */
  public static <T> T decoded(Path file, Decoding<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw e;
    } catch (EOFException e) {
      throw new InputException(file + ": cut short", e);
    } catch (FileSystemException e) {
      throw new InputException("cannot read " + file + ": " + reason(e), e);
    } catch (IOException | RuntimeException e) {
      if (e.getCause() instanceof OutOfMemoryError full) {
        throw full;
      }
      String cause = reason(e);
      throw new InputException(
          file + ": damaged or of an unsupported kind" + (cause.equals("null") ? "" : ": " + cause),
          e);
    }
  }

  /** The same with no result. */
  @FunctionalInterface
  public interface Streaming {
    void run() throws IOException;
  }

  public static void decoding(Path file, Streaming reading) {
    decoded(
        file,
        () -> {
          reading.run();
          return true;
        });
  }

  /** Java would follow a relative path from a folder with question marks for the accents. */
  public static void checkReachable(Path path) {
    if (!path.isAbsolute() && System.getProperty("user.dir", "").contains("\uFFFD")) {
      throw new InputException(
          "this locale cannot name the working folder, which has accents; set LC_ALL=C.UTF-8");
    }
  }
}
