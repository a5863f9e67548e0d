/** Closed triangle meshes and their exact volume fractions. Not part of the library's API. */
@NullMarked
package vvof.geometry.internal.mesh;

import org.jspecify.annotations.NullMarked;
