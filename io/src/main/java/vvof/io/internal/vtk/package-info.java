/** Files for ParaView. */
@NullMarked
package vvof.io.internal.vtk;

import org.jspecify.annotations.NullMarked;
