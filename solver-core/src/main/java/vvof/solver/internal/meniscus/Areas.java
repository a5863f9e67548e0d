package vvof.solver.internal.meniscus;

import vvof.solver.internal.grid.Face;
import vvof.solver.internal.solid.CutCell;

/**
 * Each fragment's share of the free surface. The planes do not quite join, and where they lie
 * nearly along the cells' faces they overlap or leave gaps. So the steps between them on the faces
 * are added, projected onto the surface: the area is -∫ n·∇(body).
 */
final class Areas {
  private Areas() {}

  /** In cells, times the radius about an axis. */
  static double[] of(Fragments all, Curvatures fits) {
    fits.update();
    Curvatures.Tools tool = fits.tools[0];
    double[] areas = new double[all.size];
    for (int n = 0; n < all.size; n++) {
      all.load(n, tool.cut);
      areas[n] = all.weight(n);
      int pressed = all.regime.pressedAt(all.key[n], all.volume(n));
      if (pressed >= 0) {
        areas[n] = tool.cut.aperture(pressed) * all.domain.metric(all.position(n, 0));
        continue;
      }
      if (all.volume(n) == tool.cut.open()) {
        tool.section(all.offset[n], all.memory, Fragments.MEMORY * n);
        areas[n] = tool.patch.area * all.domain.metric(all.position(n, 0));
      }
      for (int face = 0; face < 2 * all.domain.dimensions(); face++) {
        areas[n] += step(all, tool.cut, n, face);
      }
      areas[n] *= fits.partBeforeEdge(n);
    }
    return areas;
  }

  private static double step(Fragments all, CutCell cut, int n, int face) {
    long cell = all.across(n, face);
    if (cell == all.key[n] || all.solids.open(cell) == 0) {
      return 0;
    }
    int axis = Face.axis(face);
    int other = all.entry(cell);
    double[] normals = all.memory;
    double inside = Math.min(all.offset[n], cut.extreme(1) - Curvatures.LEAST_CUT);
    double own = cut.wetPart(face, normals, Fragments.MEMORY * n, inside);
    double facing = Face.sign(face) * normals[Fragments.MEMORY * n + axis];
    double metric = all.domain.metric(axis == 0 ? all.index[3 * n] + face : all.position(n, 0));
    if (other == Fragments.NONE) {
      return metric * facing * (own - (all.tiles.get(cell) == 0 ? 0 : cut.aperture(face)));
    }
    double offset = all.offset[other] + Face.sign(face) * normals[Fragments.MEMORY * other + axis];
    offset -= all.tiles.get(cell) == all.solids.open(cell) ? Curvatures.LEAST_CUT : 0;
    return 0.5
        * metric
        * facing
        * (own - cut.wetPart(face, normals, Fragments.MEMORY * other, offset));
  }
}
