/** The descent to rest on coarser grids. */
@NullMarked
package vvof.solver.internal.coarse;

import org.jspecify.annotations.NullMarked;
