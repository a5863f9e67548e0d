/** The clipping kernel, which cells and meshes share. It is not for users. */
@NullMarked
package vvof.geometry.internal.clip;

import org.jspecify.annotations.NullMarked;
