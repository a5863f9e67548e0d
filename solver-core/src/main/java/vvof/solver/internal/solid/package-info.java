/** The solids in the box: open parts of cells and faces, distances, normals and angles. */
@NullMarked
package vvof.solver.internal.solid;

import org.jspecify.annotations.NullMarked;
