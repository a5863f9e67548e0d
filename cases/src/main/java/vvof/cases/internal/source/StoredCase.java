package vvof.cases.internal.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.model.Reference;
import vvof.cases.internal.result.Columns;
import vvof.cases.internal.toml.KeyOverride;
import vvof.cases.internal.toml.Setting;
import vvof.cases.internal.toml.Table;
import vvof.cases.internal.toml.TomlReader;
import vvof.cases.internal.toml.TomlWriter;
import vvof.io.internal.files.InputException;
import vvof.io.internal.text.Numbers;

/**
 * A case as a checkpoint holds it: its name, its text as run, and its reference answers with the
 * overrides that choose among them. It needs no shape file, since a checkpoint has the field.
 */
public record StoredCase(Map<String, String> texts) {
  private static final String NAME = "case.name";
  private static final String TOML = "case.toml";
  private static final String PRESSURE = "case.pressure_hash";
  private static final String REFERENCE = "case.reference";
  private static final String OVERRIDE = "case.override.";

  static StoredCase of(String name, String reference, List<KeyOverride> overrides) {
    Map<String, String> texts = new TreeMap<>(Map.of(NAME, name, REFERENCE, reference));
    overrides.forEach(override -> texts.put(OVERRIDE + override.key(), override.value()));
    return new StoredCase(texts);
  }

  /** This with the text of the case that now runs. */
  public StoredCase running(Case running) {
    Map<String, String> more = new TreeMap<>(texts);
    more.put(TOML, running.toToml());
    more.put(PRESSURE, pressureHash(running));
    return new StoredCase(more);
  }

  /** The case as it was stored, with the pressure table beside {@code caseFile}. */
  public Case load(Path caseFile) {
    Case stored = load(text(TOML), caseFile, List.of());
    if (!pressureHash(stored).equals(text(PRESSURE))) {
      throw new InputException(
          "the pressure table beside " + caseFile + " has changed since the run began");
    }
    return stored;
  }

  /**
   * The case of a folder's {@code case.toml}, which may differ from the stored one only in its end
   * and its output times.
   */
  public Case loadEdited(String toml, Path caseFile) {
    String stored = withoutSchedule(load(caseFile));
    String advice = "; undo that, or remove the file to go on with the case as it was";
    Case edited;
    try {
      edited = load(toml, caseFile, List.of());
    } catch (InputException e) {
      throw new InputException(e.getMessage() + ". It has changed since the run began" + advice, e);
    }
    if (!withoutSchedule(edited).equals(stored)) {
      throw new InputException(
          caseFile + " has changed in more than time.end and output.times" + advice);
    }
    return edited;
  }

  /** A case with another end and other output times. */
  public Case rescheduled(Case original, double end, List<Double> times, Path caseFile) {
    List<KeyOverride> changes = new ArrayList<>();
    if (Double.isFinite(end)) {
      changes.add(new KeyOverride("time.end", Numbers.exact(end), "the new end"));
    }
    changes.add(new KeyOverride("output.times", TomlWriter.value(times), "the new output times"));
    return load(original.toToml(), caseFile, changes);
  }

  private Case load(String toml, Path caseFile, List<KeyOverride> changes) {
    Table document = TomlReader.read(toml, caseFile.toString());
    document.locate(caseFile.resolveSibling(""));
    keepScheme(document);
    changes.forEach(change -> change.applyTo(document));
    return new Case(text(NAME), document, OptionalInt.empty(), this::answers);
  }

  /**
   * A stored case has every key of its release, so one without this key began before it existed.
   */
  private static void keepScheme(Table document) {
    Setting scheme = document.setting("scheme");
    if (scheme != null && scheme.value() instanceof Table table && !table.has("curvature")) {
      new KeyOverride("scheme.curvature", "local", "the stored scheme").applyTo(document);
    }
  }

  private Reference answers(Case loaded) {
    List<KeyOverride> overrides =
        texts.entrySet().stream()
            .filter(entry -> entry.getKey().startsWith(OVERRIDE))
            .map(e -> new KeyOverride(e.getKey().substring(OVERRIDE.length()), e.getValue(), ""))
            .toList();
    return new ReferenceFile(TomlReader.read(text(REFERENCE), "the stored reference"))
        .matching(overrides, Columns.names(loaded));
  }

  private String text(String key) {
    return texts.getOrDefault(key, "");
  }

  private static String pressureHash(Case source) {
    return Integer.toString(String.join("", source.inputFiles().values()).hashCode());
  }

  private static String withoutSchedule(Case source) {
    return source
        .toToml()
        .lines()
        .filter(line -> !line.startsWith("end = ") && !line.startsWith("times = "))
        .collect(Collectors.joining("\n"));
  }
}
