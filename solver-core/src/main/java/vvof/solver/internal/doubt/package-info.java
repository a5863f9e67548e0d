/** Watches a run for what the grid cannot resolve. */
@NullMarked
package vvof.solver.internal.doubt;

import org.jspecify.annotations.NullMarked;
