/**
 * Moves interfaces with the volume-of-fluid method: fill a {@link vvof.solver.FractionField} on a
 * {@link vvof.solver.Grid}, choose a {@link vvof.solver.Motion}, and run a {@link
 * vvof.solver.Simulation}.
 */
@NullMarked
package vvof.solver;

import org.jspecify.annotations.NullMarked;
