/** Arrays behind a short header, or none: NumPy, NIfTI, NRRD and raw. */
@NullMarked
package vvof.io.internal.array;

import org.jspecify.annotations.NullMarked;
