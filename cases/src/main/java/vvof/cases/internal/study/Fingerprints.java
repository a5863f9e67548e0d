package vvof.cases.internal.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.toml.TomlWriter;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.files.InputException;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.folder.StudyPlan;

/**
 * Tells whether two cases are the same: by their text as run and by what their files hold. Comments
 * and the places of the files do not count, since machines may mount a folder in different places.
 */
final class Fingerprints {
  private static final int BYTES = 16;

  private final Map<Path, String> files = new ConcurrentHashMap<>();

  /** The plan of a study whose cases are all at hand. */
  static StudyPlan plan(String command, List<Case> cases) {
    Fingerprints prints = new Fingerprints();
    return plan(
        command, cases.get(0), List.of(), List.of(), cases.stream().map(prints::of).toList());
  }

  static StudyPlan plan(
      String command, Case first, List<String> keys, List<String> options, List<String> points) {
    return new StudyPlan(
        RunFolder.FORMAT_VERSION,
        command,
        first.name(),
        keys,
        points.size(),
        options,
        digest(points),
        build(),
        first.toToml());
  }

  /** Any thread may call it. */
  String of(Case source) {
    String toml = source.toToml();
    for (Path file : source.shapeFiles()) {
      toml =
          toml.replace(
              TomlWriter.value(file.toAbsolutePath().toString()),
              files.computeIfAbsent(file, Fingerprints::content));
    }
    return digest(Stream.concat(Stream.of(toml), source.inputFiles().values().stream()).toList());
  }

  /** The shape files of the cases seen so far. */
  List<Path> files() {
    return List.copyOf(files.keySet());
  }

  private static String content(Path path) {
    List<String> sums = new ArrayList<>();
    try (Stream<Path> slices = Files.isDirectory(path) ? Files.list(path) : Stream.of(path)) {
      for (Path file : slices.filter(Files::isRegularFile).sorted().toList()) {
        CRC32C sum = new CRC32C();
        try (InputStream in = new CheckedInputStream(Files.newInputStream(file), sum)) {
          sums.add(in.transferTo(OutputStream.nullOutputStream()) + ":" + sum.getValue());
        }
      }
    } catch (IOException e) {
      throw new InputException("cannot read " + path + ": " + FileErrors.reason(e), e);
    }
    return digest(sums);
  }

  /** From the checksums that the program's jar lists. Classes outside a jar have none. */
  private static String build() {
    try (ZipFile jar =
        new ZipFile(
            Path.of(Fingerprints.class.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toFile())) {
      return Long.toHexString(
          jar.stream()
              .filter(entry -> entry.getName().startsWith("vvof/"))
              .mapToLong(ZipEntry::getCrc)
              .sum());
    } catch (IOException | URISyntaxException notAJar) {
      return "";
    }
  }

  private static String digest(List<String> texts) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      texts.forEach(text -> digest.update((text + "\0").getBytes(StandardCharsets.UTF_8)));
      return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
