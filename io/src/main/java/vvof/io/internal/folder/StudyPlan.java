package vvof.io.internal.folder;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import vvof.io.internal.files.InputException;
import vvof.io.internal.text.TextInput;

/**
 * The contents of {@code study.json}, which tells one study from another.
 *
 * @param command the one that makes it
 * @param keys those that a sweep varies
 * @param options those that change what a point computes or keeps
 * @param fingerprint of every point's case as run, and of the files that those read
 * @param build of the program that began it
 * @param firstCase the first point's case as run
 */
public record StudyPlan(
    int formatVersion,
    String command,
    String name,
    List<String> keys,
    int points,
    List<String> options,
    String fingerprint,
    String build,
    String firstCase) {
  public static final String SWEEP = "sweep";

  private static final int MAX_BYTES = 1 << 26;
  private static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .setPrettyPrinting()
          .disableHtmlEscaping()
          .create();

  static StudyPlan read(Path file) {
    String damaged = file + ": damaged, or not written by vvof";
    StudyPlan plan;
    try {
      plan = GSON.fromJson(TextInput.read(file, MAX_BYTES), StudyPlan.class);
    } catch (JsonParseException e) {
      throw new InputException(damaged, e);
    }
    if (plan != null && plan.formatVersion > RunFolder.FORMAT_VERSION) {
      throw new InputException(
          file + ": has format version " + plan.formatVersion + ", which this vvof cannot read");
    }
    if (plan == null || !plan.isWhole()) {
      throw new InputException(damaged);
    }
    return plan;
  }

  private boolean isWhole() {
    return GSON.toJsonTree(this).getAsJsonObject().size()
        == StudyPlan.class.getRecordComponents().length;
  }

  String toJson() {
    return GSON.toJson(this) + "\n";
  }

  /**
   * Why the points of this stored study cannot stand for those of another. Only a sweep goes on
   * under another build, since the other studies judge the build.
   */
  Optional<String> differenceFrom(StudyPlan wanted) {
    if (!command.equals(wanted.command)) {
      return Optional.of("it was made by 'vvof " + command + "'");
    }
    if (!keys.equals(wanted.keys)) {
      return Optional.of("it varies " + String.join(", ", keys));
    }
    if (!options.equals(wanted.options)) {
      return Optional.of("it was made with " + String.join(" ", options));
    }
    if (points != wanted.points) {
      return Optional.of("it has %s points, not %s".formatted(points, wanted.points));
    }
    if (!fingerprint.equals(wanted.fingerprint)) {
      return Optional.of(changedLine(wanted).orElse("its values or its input files differ"));
    }
    return command.equals(SWEEP) || build.equals(wanted.build)
        ? Optional.empty()
        : Optional.of("another build of vvof made it");
  }

  private Optional<String> changedLine(StudyPlan wanted) {
    List<String> was = firstCase.lines().toList();
    List<String> now = wanted.firstCase.lines().toList();
    return IntStream.range(0, Math.min(was.size(), now.size()))
        .filter(n -> !was.get(n).equals(now.get(n)))
        .mapToObj(n -> "its case has '%s' where this has '%s'".formatted(was.get(n), now.get(n)))
        .findFirst();
  }
}
