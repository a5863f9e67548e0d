package vvof.io.internal.folder;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import vvof.io.internal.files.InputException;

/** The sole right to write a folder. The system takes it back when the process dies. */
final class FolderLock implements AutoCloseable {
  /** The file stays: removing it would let two processes lock two files of this name. */
  static final String FILE_NAME = ".lock";

  /** Closing any channel to a file drops the process's lock, so a second must never be opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  static FolderLock take(Path folder) throws IOException {
    Path file = folder.toRealPath().resolve(FILE_NAME);
    if (HELD.add(file)) {
      try {
        FileChannel channel =
            FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (isFree(channel)) {
          return new FolderLock(file, channel);
        }
        channel.close();
      } catch (IOException e) {
        HELD.remove(file);
        throw e;
      }
      HELD.remove(file);
    }
    throw new InputException(
        folder + " is in use by another vvof process; wait for it, or choose another folder");
  }

  private static boolean isFree(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (IOException unsupported) {
      // Some cluster file systems have no locks, and must still take a run.
      return true;
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException ignored) {
      // The file is empty, and the lock ends with the process.
    } finally {
      HELD.remove(file);
    }
  }
}
