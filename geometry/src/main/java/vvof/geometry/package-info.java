/** Plane cuts, shapes, and the fraction of a cell inside a shape. It knows nothing of grids. */
@NullMarked
package vvof.geometry;

import org.jspecify.annotations.NullMarked;
