/** Normals and curvatures. */
@NullMarked
package vvof.solver.internal.reconstruction;

import org.jspecify.annotations.NullMarked;
