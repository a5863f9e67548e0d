/** PNG, TIFF and folders of slices. */
@NullMarked
package vvof.io.internal.image;

import org.jspecify.annotations.NullMarked;
