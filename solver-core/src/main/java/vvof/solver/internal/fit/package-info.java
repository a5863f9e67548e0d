/** Least-squares planes and quadrics. */
@NullMarked
package vvof.solver.internal.fit;

import org.jspecify.annotations.NullMarked;
