/** Surface diffusion, and its implicit step. */
@NullMarked
package vvof.solver.internal.diffusion;

import org.jspecify.annotations.NullMarked;
