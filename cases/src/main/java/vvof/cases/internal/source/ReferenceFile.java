package vvof.cases.internal.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.model.Reference;
import vvof.cases.internal.toml.KeyOverride;
import vvof.cases.internal.toml.Table;

/** Reads {@code NAME.reference.toml}: the answers of a case, and of its variants. */
final class ReferenceFile {
  /** Keys, and whole tables, that change how a problem is solved but not its true answer. */
  private static final List<String> NUMERICAL_KEYS =
      List.of("format_version", "grid.cells", "time", "output", "scheme");

  /** One {@code [[variant]]}. */
  record Entry(
      String name, boolean slow, OptionalInt cells, List<KeyOverride> overrides, Table table) {}

  private final Table document;
  private final List<String> harmless = new ArrayList<>(NUMERICAL_KEYS);
  private final List<Entry> variants;

  ReferenceFile(Table document) {
    this.document = document;
    Case.checkVersion(document);
    document.allowOnly(
        "format_version", "unaffected_by", "initial_volume", "answer", "invariant", "variant");
    if (document.has("unaffected_by")) {
      harmless.addAll(document.texts("unaffected_by"));
    }
    variants = tables(document, "variant").stream().map(ReferenceFile::entry).toList();
  }

  List<Entry> variants() {
    return variants;
  }

  /** The answers of the case or the variant that poses the same problem as these overrides. */
  Reference matching(List<KeyOverride> overrides, List<String> columns) {
    Set<String> changes = changesToTheProblem(overrides);
    if (changes.isEmpty()) {
      return reference(document, columns);
    }
    Optional<Entry> same =
        variants.stream()
            .filter(variant -> changesToTheProblem(variant.overrides).equals(changes))
            .findFirst();
    return same.map(variant -> of(variant, columns)).orElse(Reference.NONE);
  }

  /** A variant with no answers of its own has those of the case. */
  Reference of(Entry variant, List<String> columns) {
    return reference(variant.table.has("answer") ? variant.table : document, columns);
  }

  private Reference reference(Table owner, List<String> columns) {
    List<Table> tables = new ArrayList<>(tables(owner, "answer"));
    tables.addAll(tables(document, "invariant"));
    return new Reference(
        tables.stream().flatMap(table -> AnswerTable.read(table, columns).stream()).toList(),
        owner.has("initial_volume")
            ? OptionalDouble.of(owner.positive("initial_volume"))
            : OptionalDouble.empty());
  }

  private Set<String> changesToTheProblem(List<KeyOverride> overrides) {
    return overrides.stream()
        .filter(
            override ->
                harmless.stream()
                    .noneMatch(key -> (override.plainKey() + ".").startsWith(key + ".")))
        .map(override -> override.key() + "=" + override.value().replace(" ", ""))
        .collect(Collectors.toSet());
  }

  private static Entry entry(Table table) {
    table.allowOnly("name", "slow", "cells", "set", "answer");
    String name = table.text("name");
    List<KeyOverride> overrides = new ArrayList<>();
    for (String setting : table.has("set") ? table.texts("set") : List.<String>of()) {
      String[] sides = setting.split("=", 2);
      if (sides.length < 2) {
        throw table.error("set", "must hold texts of the form KEY=VALUE, not '" + setting + "'");
      }
      overrides.add(new KeyOverride(sides[0].strip(), sides[1].strip(), "variant '" + name + "'"));
    }
    return new Entry(
        name,
        table.flag("slow", false),
        table.has("cells") ? OptionalInt.of(table.count("cells")) : OptionalInt.empty(),
        List.copyOf(overrides),
        table);
  }

  private static List<Table> tables(Table owner, String key) {
    return owner.has(key) ? owner.tables(key) : List.of();
  }
}
