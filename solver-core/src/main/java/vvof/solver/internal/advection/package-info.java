/** Face velocities, and what they carry. */
@NullMarked
package vvof.solver.internal.advection;

import org.jspecify.annotations.NullMarked;
