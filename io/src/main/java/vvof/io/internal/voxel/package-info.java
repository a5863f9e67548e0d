/** From stored numbers to fractions, whatever the format. */
@NullMarked
package vvof.io.internal.voxel;

import org.jspecify.annotations.NullMarked;
