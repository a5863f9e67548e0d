/** The Navier–Stokes equations on a staggered grid, whose face velocities carry the body. */
@NullMarked
package vvof.solver.internal.fluid;

import org.jspecify.annotations.NullMarked;
