package vvof.cases.internal.source;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.model.Reference;
import vvof.cases.internal.result.Columns;
import vvof.cases.internal.shape.InputFormats;
import vvof.cases.internal.toml.KeyOverride;
import vvof.cases.internal.toml.Table;
import vvof.cases.internal.toml.TomlReader;
import vvof.cases.internal.toml.TypedPath;
import vvof.io.internal.files.InputException;
import vvof.io.internal.text.TextInput;

/** The text of a case and the overrides to apply to it. Each {@code with} returns a copy. */
public final class CaseSource {
  public static final int MAX_BYTES = 1 << 22;

  /** The parser takes some 300 bytes for each token. */
  private static final int MAX_TOKENS = 500_000;

  private static final Pattern TOKEN = Pattern.compile("#.*+|\\d++\\.\\d++|\\w++|\\S");
  private static final String SUFFIX = ".toml";
  private static final String REFERENCE_SUFFIX = ".reference.toml";

  /**
   * @param bare whether it stands for a shape file, whose grid is yet to be chosen
   * @param parsed kept from the first use, since parsing costs more than a small run
   */
  private record Text(
      String label, String content, Path folder, boolean bare, AtomicReference<Table> parsed) {
    Text(String label, String content, Path folder, boolean bare) {
      this(label, content, folder, bare, new AtomicReference<>());
    }

    Text(String label, String content) {
      this(label, content, Path.of(""), false);
    }

    static Text of(Path file) {
      String content = TextInput.read(file, MAX_BYTES);
      if (TOKEN.matcher(content).results().skip(MAX_TOKENS).findAny().isPresent()) {
        throw new InputException(
            file + ": too large for a case; the limit is " + MAX_TOKENS + " words and signs");
      }
      return new Text(file.toString(), content, file.resolveSibling(""), false);
    }

    Table parse() {
      Table original = parsed.get();
      if (original == null) {
        original =
            bare ? TomlReader.readGenerated(content, label) : TomlReader.read(content, label);
        parsed.set(original);
      }
      Table document = original.unreadCopy();
      document.locate(folder);
      return document;
    }
  }

  private final String name;
  private final Text text;
  private final @Nullable Text reference;
  private final List<KeyOverride> overrides;
  private final OptionalInt cellsAlongX;
  private final ReferenceFile.@Nullable Entry variant;

  private CaseSource(
      String name,
      Text text,
      @Nullable Text reference,
      List<KeyOverride> overrides,
      OptionalInt cellsAlongX,
      ReferenceFile.@Nullable Entry variant) {
    this.name = name;
    this.text = text;
    this.reference = reference;
    this.overrides = overrides;
    this.cellsAlongX = cellsAlongX;
    this.variant = variant;
  }

  private CaseSource(String name, Text text, @Nullable Text reference) {
    this(name, text, reference, List.of(), OptionalInt.empty(), null);
  }

  /** The named case, or else the file, that a user's word means. */
  public static CaseSource find(String nameOrFile) {
    if (NamedCases.names().contains(nameOrFile)) {
      return named(nameOrFile);
    }
    try {
      Path file = Path.of(nameOrFile);
      boolean looksLikeFile = nameOrFile.contains(".") || file.getParent() != null;
      return looksLikeFile || Files.exists(file) ? file(file) : named(nameOrFile);
    } catch (InvalidPathException e) {
      throw new InputException("cannot read " + nameOrFile + ": " + TypedPath.reason(e), e);
    }
  }

  public static CaseSource named(String name) {
    Text text = new Text(name + SUFFIX, NamedCases.text(name));
    String label = name + REFERENCE_SUFFIX;
    return new CaseSource(
        name,
        text,
        NamedCases.resource(label).map(content -> new Text(label, content)).orElse(null));
  }

  /**
   * A case file {@code NAME.toml}, with the answers in {@code NAME.reference.toml} if it exists. A
   * mesh, an image or an array gives the case that smooths it.
   */
  public static CaseSource file(Path file) {
    String name =
        String.valueOf(file.toAbsolutePath().normalize().getFileName())
            .replaceFirst("(?<=[^.])\\.[^.]*(\\.gz)?$", "");
    Optional<String> bare = FileCase.text(file);
    if (bare.isPresent()) {
      return new CaseSource(
          name, new Text(file.toString(), bare.get(), file.resolveSibling(""), true), null);
    }
    InputFormats.checkMayBeCase(file);
    Text text = Text.of(file);
    Path reference = file.resolveSibling(name + REFERENCE_SUFFIX);
    return new CaseSource(name, text, Files.exists(reference) ? Text.of(reference) : null);
  }

  public static CaseSource text(String name, String toml) {
    return new CaseSource(name, new Text(name + SUFFIX, toml), null);
  }

  /** Sets a dotted key to a TOML value or an unquoted string. */
  public CaseSource with(String key, String value) {
    return with(key, value, key + "=" + value);
  }

  /** The same, with the origin that messages about the value blame. */
  public CaseSource with(String key, String value, String origin) {
    List<KeyOverride> more = new ArrayList<>(overrides);
    more.add(new KeyOverride(key, value, origin));
    return new CaseSource(name, text, reference, List.copyOf(more), cellsAlongX, null);
  }

  /** Sets the cells along x; the other axes follow. */
  public CaseSource withCells(int alongX) {
    return new CaseSource(name, text, reference, overrides, OptionalInt.of(alongX), variant);
  }

  /** Whether an override already gives this key. */
  public boolean sets(String key) {
    String wanted = KeyOverride.canonical(key);
    return (cellsAlongX.isPresent() && wanted.startsWith("grid.cells"))
        || overrides.stream().anyMatch(each -> KeyOverride.canonical(each.key()).equals(wanted));
  }

  /** The case for a start that its reference file does not speak of. */
  public CaseSource withoutAnswers() {
    return new CaseSource(name, text, null, overrides, cellsAlongX, null);
  }

  /** The variants that the reference file lists, each with its own answers. */
  public List<Variant> variants() {
    if (reference == null) {
      return List.of();
    }
    return new ReferenceFile(reference.parse()).variants().stream().map(this::variant).toList();
  }

  private Variant variant(ReferenceFile.Entry entry) {
    return new Variant(
        entry.name(),
        entry.slow(),
        new CaseSource(name, text, reference, entry.overrides(), entry.cells(), entry));
  }

  /**
   * Reads and checks the case.
   *
   * @throws InputException with the file, line and cause of the first mistake
   */
  public Case load() {
    Table document = text.parse();
    overrides.forEach(override -> override.applyTo(document));
    if (text.bare()) {
      FileCase.complete(document, cellsAlongX);
    }
    return new Case(name, document, cellsAlongX, this::answers);
  }

  /** What a checkpoint keeps of this source. */
  public StoredCase stored() {
    return StoredCase.of(name, reference == null ? "" : reference.content(), overrides);
  }

  private Reference answers(Case loaded) {
    if (reference == null) {
      return Reference.NONE;
    }
    ReferenceFile file = new ReferenceFile(reference.parse());
    List<String> columns = Columns.names(loaded);
    return variant == null ? file.matching(overrides, columns) : file.of(variant, columns);
  }
}
