/** Fronts that meet, vanish or start from less than a cell. */
@NullMarked
package vvof.solver.internal.front;

import org.jspecify.annotations.NullMarked;
