/** Advection that carries the moments of each cell, and so keeps corners and thin filaments. */
@NullMarked
package vvof.solver.internal.moment;

import org.jspecify.annotations.NullMarked;
