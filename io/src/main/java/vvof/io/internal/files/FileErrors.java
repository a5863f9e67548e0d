package vvof.io.internal.files;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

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
}
