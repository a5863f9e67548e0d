/** Loops, lists and saved state. */
@NullMarked
package vvof.solver.internal.support;

import org.jspecify.annotations.NullMarked;
