package vvof.io.internal.folder;

import vvof.geometry.Vector3;
import vvof.solver.FractionField;
import vvof.solver.Simulation;

/**
 * A run at one of its output times.
 *
 * @param number counted from 0
 * @param simulation it moves on, so only the solver's thread may read it, and only at once
 * @param field a copy, which any thread may read
 * @param vertical the unit vector from which slopes are measured
 */
public record Snapshot(int number, Simulation simulation, FractionField field, Vector3 vertical) {}
