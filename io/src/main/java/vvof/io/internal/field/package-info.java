/** Fields in HDF5 files. */
@NullMarked
package vvof.io.internal.field;

import org.jspecify.annotations.NullMarked;
