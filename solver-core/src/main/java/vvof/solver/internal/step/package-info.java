/** One step, its length, and rest. */
@NullMarked
package vvof.solver.internal.step;

import org.jspecify.annotations.NullMarked;
