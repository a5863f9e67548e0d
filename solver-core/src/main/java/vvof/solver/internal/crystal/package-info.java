/** Laws that depend on the way that the surface faces. */
@NullMarked
package vvof.solver.internal.crystal;

import org.jspecify.annotations.NullMarked;
