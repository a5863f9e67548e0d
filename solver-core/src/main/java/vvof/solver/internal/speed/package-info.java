/** From curvature to normal speed. */
@NullMarked
package vvof.solver.internal.speed;

import org.jspecify.annotations.NullMarked;
