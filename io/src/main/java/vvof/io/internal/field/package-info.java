/** Fields in HDF5 files and images. */
@NullMarked
package vvof.io.internal.field;

import org.jspecify.annotations.NullMarked;
