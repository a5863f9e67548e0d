package vvof.solver.internal.solid;

import java.util.function.IntFunction;
import vvof.geometry.ImplicitFunction;

/**
 * A cell in which several solids meet, with each one's own distance on the lattice of {@link
 * Facets}. That keeps the walls of a gap however narrow it is, and parts them along a crease.
 */
final class Junction {
  final int[] solids;
  final float[][] distances;

  /** Samples some solids' distances, which take and give cells, in the cell (i, j, k). */
  Junction(
      int[] solids,
      IntFunction<ImplicitFunction.Values> distance,
      int i,
      int j,
      int k,
      int dimensions) {
    this.solids = solids;
    int parts = Facets.fineParts(dimensions);
    int row = parts + 1;
    distances = new float[solids.length][row * row * (dimensions == 2 ? 2 : row)];
    for (int n = 0; n < solids.length; n++) {
      ImplicitFunction.Values function = distance.apply(solids[n]);
      for (int point = 0; point < distances[n].length; point++) {
        int y = point / row % row;
        int z = point / (row * row);
        distances[n][point] =
            (float)
                function.at(
                    i + (double) (point % row) / parts,
                    j + (double) y / parts,
                    dimensions == 2 ? 0.5 : k + (double) z / parts);
      }
    }
  }
}
