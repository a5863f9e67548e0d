/** Cells, walls and the sparse storage of fractions. */
@NullMarked
package vvof.solver.internal.grid;

import org.jspecify.annotations.NullMarked;
