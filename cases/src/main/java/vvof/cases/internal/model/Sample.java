package vvof.cases.internal.model;

import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import vvof.geometry.Vector3;
import vvof.solver.Contact;
import vvof.solver.FluidState;
import vvof.solver.Measurements;
import vvof.solver.Side;
import vvof.solver.Simulation;

/** The state that one row of the history is read from. */
public final class Sample {
  private final Simulation simulation;
  private final Measurements measured;
  private final double initialVolume;
  private final Map<Side, List<Contact>> contacts = new EnumMap<>(Side.class);
  private @Nullable Vector3 centroid;
  private @Nullable FluidState fluid;

  public Sample(Simulation simulation, Measurements measured, double initialVolume) {
    this.simulation = simulation;
    this.measured = measured;
    this.initialVolume = initialVolume;
  }

  public Simulation simulation() {
    return simulation;
  }

  public Measurements measured() {
    return measured;
  }

  double initialVolume() {
    return initialVolume;
  }

  /** The body's, found once for all columns. */
  public Vector3 centroid() {
    if (centroid == null) {
      centroid = simulation.field().centroid();
    }
    return centroid;
  }

  /** The fluid, whose sums are found once for all columns. */
  FluidState fluid() {
    if (fluid == null) {
      fluid = simulation.fluid().orElseThrow();
    }
    return fluid;
  }

  /** A value over the contacts with one wall, which are found once for all columns. */
  public DoubleSummaryStatistics overContacts(Side side, ToDoubleFunction<Contact> value) {
    return contacts.computeIfAbsent(side, simulation::contacts).stream()
        .mapToDouble(value)
        .summaryStatistics();
  }
}
