package vvof.io.internal.folder;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vvof.io.internal.files.InputException;

/**
 * The sole right to write a folder. The system takes it back when the process dies. Between uses,
 * its file lists what vvof wrote at the top of the folder, so that a user's files can be told.
 */
final class FolderLock implements AutoCloseable {
  /** The file stays: removing it would let two processes lock two files of this name. */
  static final String FILE_NAME = ".lock";

  /** Closing any channel to a file drops the process's lock, so a second must never be opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private static final String HEADER = "# Written by vvof:";
  private static final int MOST_BYTES = 1 << 20;

  private final Path file;
  private final FileChannel channel;

  /** False if the file is another program's, and must be left as it is. */
  private final boolean own;

  private final Set<String> foreign = new HashSet<>();

  /** A process that was killed leaves no list, and then every file counts as a run's. */
  private FolderLock(Path file, FileChannel channel) throws IOException {
    this.file = file;
    this.channel = channel;
    ByteBuffer stored = ByteBuffer.allocate((int) Math.min(MOST_BYTES, channel.size()));
    channel.read(stored, 0);
    List<String> lines = new String(stored.array(), StandardCharsets.UTF_8).lines().toList();
    own = lines.isEmpty() || lines.get(0).equals(HEADER);
    if (own && !lines.isEmpty()) {
      names().stream().filter(name -> !lines.contains(name)).forEach(foreign::add);
      channel.truncate(0);
    }
  }

  /** Whether the lock's file is one that vvof made. */
  boolean wasUsed() {
    return own;
  }

  /** Whether a file at the top of the folder is known not to be vvof's. */
  boolean isForeign(Path entry) {
    return foreign.contains(String.valueOf(entry.getFileName()));
  }

  /** Notes that nothing now in the folder is vvof's. */
  void disownAll() throws IOException {
    foreign.addAll(names());
  }

  private List<String> names() throws IOException {
    try (Stream<Path> entries = Files.list(file.resolveSibling(""))) {
      return entries
          .filter(Files::isRegularFile)
          .map(entry -> String.valueOf(entry.getFileName()))
          .filter(name -> !name.equals(FILE_NAME))
          .sorted()
          .toList();
    }
  }

  static FolderLock take(Path folder) throws IOException {
    return tryTake(folder)
        .orElseThrow(
            () ->
                new InputException(
                    folder
                        + " is in use by another vvof process; wait for it, or choose another folder"));
  }

  /** Empty if another has the lock. */
  static Optional<FolderLock> tryTake(Path folder) throws IOException {
    Path file = folder.toRealPath().resolve(FILE_NAME);
    if (HELD.add(file)) {
      try {
        FileChannel channel =
            FileChannel.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        if (isFree(channel)) {
          return Optional.of(new FolderLock(file, channel));
        }
        channel.close();
      } catch (IOException e) {
        HELD.remove(file);
        throw e;
      }
      HELD.remove(file);
    }
    return Optional.empty();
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
    try (channel) {
      if (own) {
        Stream<String> written = names().stream().filter(name -> !foreign.contains(name));
        channel.write(
            StandardCharsets.UTF_8.encode(
                Stream.concat(Stream.of(HEADER), written)
                    .collect(Collectors.joining("\n", "", "\n"))),
            0);
      }
    } catch (IOException ignored) {
      // The list is only a safeguard, and the lock ends with the process.
    } finally {
      HELD.remove(file);
    }
  }
}
