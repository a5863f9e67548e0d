/** Areas, pieces, energies and probes. */
@NullMarked
package vvof.solver.internal.measure;

import org.jspecify.annotations.NullMarked;
