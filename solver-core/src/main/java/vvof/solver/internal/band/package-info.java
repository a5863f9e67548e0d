/** The interface cells and their planes. */
@NullMarked
package vvof.solver.internal.band;

import org.jspecify.annotations.NullMarked;
