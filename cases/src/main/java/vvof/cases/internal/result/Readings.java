package vvof.cases.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.model.Feature;
import vvof.cases.internal.model.Probe;
import vvof.geometry.Vector3;
import vvof.solver.Contact;
import vvof.solver.Grid;
import vvof.solver.PieceMeasures;
import vvof.solver.Simulation;
import vvof.solver.SolidLoad;

/**
 * The last state's pieces, and where its surface meets the walls and the probes.
 *
 * @param crossings for each probe of the case, in order along it
 */
public record Readings(
    List<PieceMeasures> pieces,
    List<Contact> contacts,
    List<List<Vector3>> crossings,
    List<SolidLoad> solids) {

  public static Readings of(Case source, Simulation simulation) {
    return new Readings(
        simulation.survey().pieces(),
        simulation.contacts(),
        source.probes().stream()
            .map(probe -> simulation.crossings(probe.from(), probe.to()))
            .toList(),
        source.hasSolids() ? simulation.measure().solids() : List.of());
  }

  /** The summary's keys. A run that did not succeed has no result to read, only its history. */
  static Map<String, Object> summarize(RunResult run) {
    Map<String, Object> keys = new LinkedHashMap<>();
    for (Feature feature : run.source().features()) {
      keys.putAll(feature.summary(run.history()::last, run.succeeded()));
    }
    Grid grid = run.source().grid();
    keys.put(
        "pieces",
        run.readings().pieces.stream()
            .map(piece -> Entries.piece(grid, piece, run.succeeded()))
            .toList());
    if (!run.succeeded()) {
      return keys;
    }
    keys.put(
        "contacts",
        run.readings().contacts.stream().map(contact -> Entries.contact(grid, contact)).toList());
    keys.put(
        "probes",
        IntStream.range(0, run.source().probes().size()).mapToObj(n -> probe(run, n)).toList());
    if (run.source().hasSolids()) {
      keys.put("solids", run.readings().solids.stream().map(load -> solid(grid, load)).toList());
    }
    return keys;
  }

  private static Map<String, Object> solid(Grid grid, SolidLoad load) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("name", load.name());
    entry.put("wetted_area", load.wettedArea());
    entry.put("force", Entries.coordinates(grid, load.force()));
    return entry;
  }

  private static Map<String, Object> probe(RunResult run, int index) {
    Probe probe = run.source().probes().get(index);
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("name", probe.name());
    entry.put("distance", run.history().last(probe.column()));
    entry.put(
        "crossings",
        run.readings().crossings.get(index).stream()
            .map(at -> Entries.coordinates(run.source().grid(), at))
            .toList());
    return entry;
  }
}
