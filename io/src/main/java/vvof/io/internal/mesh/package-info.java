/** Meshes and cells. */
@NullMarked
package vvof.io.internal.mesh;

import org.jspecify.annotations.NullMarked;
