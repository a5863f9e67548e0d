/** Contact angles and pinned rims. */
@NullMarked
package vvof.solver.internal.wall;

import org.jspecify.annotations.NullMarked;
