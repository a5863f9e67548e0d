/** Drainage and imbibition: pressures held in turn on the menisci in a porous solid. */
@NullMarked
package vvof.solver.internal.drainage;

import org.jspecify.annotations.NullMarked;
