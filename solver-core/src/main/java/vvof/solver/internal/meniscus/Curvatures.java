package vvof.solver.internal.meniscus;

import java.util.Arrays;
import vvof.solver.internal.band.Patch;
import vvof.solver.internal.fit.Quadric;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.solid.CutCell;
import vvof.solver.internal.support.Workers;

/**
 * Places the fragments' planes and reads the {@link Gauge} at each, when first asked after a
 * change. That changes no lasting state: a step takes over the new normals with {@link #remember}.
 */
public final class Curvatures {
  /** The most neighbours that a fragment has in the Laplacian. */
  static final int LINKS = 36;

  /** Neighbours further than two cells weigh too little to be worth their time there. */
  private static final double LEAST_CLOSENESS = 0.02;

  /** The {@link #moment} that a still fragment is taken to have, since it is not read. */
  private static final double SHEET_MOMENT = 2;

  /** Bounds the weights of fragments with few neighbours; a whole sheet has 3.4, a line 1.1. */
  private static final double LEAST_MOMENT = 0.2;

  /** What holds a fragment that the ball drives, as a curvature for each cell of its travel. */
  private static final double BALL_STIFFNESS = 0.5;

  /** Nearer to a solid, a flat fragment at a reservoir would be a lip that narrows the opening. */
  private static final double LIP = 1.5;

  /** Fits in turn that settle normals which began as mere gradients. */
  private static final int SETTLING_ROUNDS = 4;

  /** A plane is drawn this far inside a full cell, so that it has a polygon. */
  static final double LEAST_CUT = 1e-9;

  /** What the {@link Gauge} and its {@link LineForce} read at each fragment, under their names. */
  double[] curvature = {};

  /** The gauge's driving curvature, with the pull towards the fit. */
  public double[] driving = {};

  double[] doubt = {};
  public double[] normal = {};
  double[] foot = {};
  double[] stiffness = {};
  double[] surface = {};

  /** The contact point from the cell's centre and its creep, or NaN; and its way forward. */
  double[] grip = {};

  double[] advance = {};

  /** Where an edge pins the line, the way along the surface past it. */
  double[] onward = {};

  double[] kink = {};
  double[] gap = {};

  /** 0 if no edge pins it, and else {@link EdgePin#overhang}. */
  int[] pinned = {};

  /** 1 if its cell lies past that edge. */
  int[] shielded = {};

  /** The neighbours, their closeness, and Σ weight × distance² over them. */
  int[] linkCount = {};

  int[] links = {};
  double[] closeness = {};
  private double[] moment = {};

  private final Fragments all;
  private final Workers workers;
  final Tools[] tools;
  private boolean known;
  private final Workers.Task place = this::place;
  private final Workers.Task read = this::read;

  /** What one thread works with. */
  static final class Tools {
    final Gauge gauge;
    final CutCell cut;
    final CutCell beside;
    final Patch patch = new Patch();
    final int[] cell = new int[3];
    final double[] origin = new double[3];
    final double[] guess = new double[3];

    Tools(Fragments all) {
      gauge = new Gauge(all);
      cut = new CutCell(all.solids);
      beside = new CutCell(all.solids);
    }

    /** Sets the patch to the polygon of the cut cell's plane, which has the normal at an index. */
    void section(double offset, double[] normals, int at) {
      double inside =
          Vectors.clamp(offset, cut.extreme(-1) + LEAST_CUT, cut.extreme(1) - LEAST_CUT);
      patch.vertexCount = cut.section(inside, patch.vertices);
      patch.measure(normals[at], normals[at + 1], normals[at + 2]);
    }
  }

  Curvatures(Fragments all, Workers workers) {
    this.all = all;
    this.workers = workers;
    tools = new Tools[workers.count()];
    Arrays.setAll(tools, worker -> new Tools(all));
  }

  /** Finds the normals of a field that comes with none. */
  void settle() {
    orientNew();
    for (int round = 0; round < SETTLING_ROUNDS; round++) {
      update();
      remember();
    }
  }

  /** Gives each fragment that has no normal that of the ball around its cell. */
  public void orientNew() {
    Tools tool = tools[0];
    Arrays.fill(tool.origin, 0);
    for (int n = 0; n < all.size; n++) {
      int first = Fragments.MEMORY * n;
      if (all.memory[first] == 0 && all.memory[first + 1] == 0 && all.memory[first + 2] == 0) {
        System.arraycopy(all.index, 3 * n, tool.cell, 0, 3);
        tool.gauge.roughNormal(tool.cell, tool.origin, all.memory, first);
      }
    }
    known = false;
  }

  void forget() {
    known = false;
  }

  /** Makes the fits' normals and contacts those that the fragments carry. */
  void remember() {
    for (int n = 0; n < all.size; n++) {
      if (all.isStill(n)) {
        continue;
      }
      System.arraycopy(normal, 3 * n, all.memory, Fragments.MEMORY * n, 3);
      System.arraycopy(grip, 4 * n, all.memory, Fragments.MEMORY * n + Fragments.GRIP, 4);
    }
    known = false;
  }

  public void update() {
    if (known) {
      return;
    }
    curvature = all.fit(curvature, 1);
    driving = all.fit(driving, 1);
    doubt = all.fit(doubt, 1);
    normal = all.fit(normal, 3);
    foot = all.fit(foot, 3);
    stiffness = all.fit(stiffness, 1);
    surface = all.fit(surface, Quadric.EXPANDED);
    grip = all.fit(grip, 4);
    advance = all.fit(advance, 3);
    onward = all.fit(onward, 3);
    gap = all.fit(gap, 1);
    shielded = all.fit(shielded, 1);
    kink = all.fit(kink, 1);
    pinned = all.fit(pinned, 1);
    linkCount = all.fit(linkCount, 1);
    links = all.fit(links, LINKS);
    closeness = all.fit(closeness, LINKS);
    moment = all.fit(moment, 1);
    workers.run(0, all.size, Fragments.CHUNK, place);
    workers.run(0, all.size, Fragments.CHUNK, read);
    known = true;
  }

  /** A coordinate of the smooth surface's point at a fragment, in cells from the origin. */
  public double position(int fragment, int axis) {
    return all.position(fragment, axis) + foot[3 * fragment + axis];
  }

  /** What holds a fragment in place, as a curvature for each cell of its travel. */
  double holding(int fragment) {
    return stiffness[fragment] + BALL_STIFFNESS * doubt[fragment] + all.drag(fragment);
  }

  /** How far, from 0 to 1, a fragment's travel counts in the length of a step. */
  double trust(int fragment) {
    return Math.min(1, 4 * all.area[fragment]) * (1 - 0.75 * doubt[fragment]);
  }

  /** The sum of two linked fragments' moments, which scales their weight in the Laplacian. */
  double moment(int fragment, int other) {
    return Math.max(moment[fragment] + moment[other], LEAST_MOMENT);
  }

  /** A plane runs on to its cell's faces. Along the way it is taken as a strip of its variance. */
  double partBeforeEdge(int n) {
    if (pinned[n] == 0) {
      return 1;
    }
    double past = 0;
    double variance = 0;
    for (int a = 0; a < 3; a++) {
      past += onward[3 * n + a] * (all.centroid[3 * n + a] - grip[4 * n + a]);
      for (int b = 0; b < 3; b++) {
        variance += onward[3 * n + a] * all.spread[9 * n + 3 * a + b] * onward[3 * n + b];
      }
    }
    return Vectors.clamp(0.5 - past / Math.sqrt(12 * Math.max(variance, Tiles.ROUNDING)), 0, 1);
  }

  private void place(int worker, int from, int to) {
    Tools tool = tools[worker];
    for (int n = from; n < to; n++) {
      all.load(n, tool.cut);
      double volume = all.volume(n);
      all.offset[n] = tool.cut.offset(volume);
      tool.section(all.offset[n], all.memory, Fragments.MEMORY * n);
      int pressed = all.regime.pressedAt(all.key[n], volume);
      if (pressed >= 0
          && all.solids.cellDistance(all.index[3 * n], all.index[3 * n + 1], all.index[3 * n + 2])
              > LIP) {
        flatten(tool, pressed);
      }
      all.area[n] = Math.max(0, tool.patch.area);
      System.arraycopy(tool.patch.centroid, 0, all.centroid, 3 * n, 3);
      System.arraycopy(tool.patch.spread, 0, all.spread, 9 * n, 9);
      if (volume == 1) {
        exposeFaces(n);
      }
    }
  }

  /** Sets the patch to the open part of a face that lies against a reservoir. */
  private void flatten(Tools tool, int face) {
    int side = all.regime.reservoir(face);
    Arrays.fill(tool.guess, 0);
    tool.guess[Face.axis(face)] = -side * Face.sign(face);
    tool.cut.orient(tool.guess, 0);
    tool.section(-side, tool.guess, 0);
  }

  /** The surface of a full cell is its faces towards empty ones, if no solid is in the way. */
  private void exposeFaces(int fragment) {
    double sum = 0;
    for (int face = 0; face < 2 * all.domain.dimensions(); face++) {
      double facing = Face.sign(face) * all.memory[Fragments.MEMORY * fragment + Face.axis(face)];
      long other = all.across(fragment, face);
      if (facing > 0 && all.isEmpty(other) && all.solids.open(other) == 1) {
        if (facing > sum) {
          Arrays.fill(all.centroid, 3 * fragment, 3 * fragment + 3, 0);
          all.centroid[3 * fragment + Face.axis(face)] = 0.5 * Face.sign(face);
        }
        sum += facing;
      }
    }
    all.area[fragment] = Math.max(all.area[fragment], sum);
  }

  private void read(int worker, int from, int to) {
    Tools tool = tools[worker];
    Gauge gauge = tool.gauge;
    for (int n = from; n < to; n++) {
      if (all.isStill(n)) {
        linkCount[n] = 0;
        moment[n] = SHEET_MOMENT;
        continue;
      }
      System.arraycopy(all.index, 3 * n, tool.cell, 0, 3);
      System.arraycopy(all.centroid, 3 * n, tool.origin, 0, 3);
      System.arraycopy(all.memory, Fragments.MEMORY * n, tool.guess, 0, 3);
      gauge.read(tool.cell, tool.origin, tool.guess, n, 0);
      curvature[n] = gauge.curvature;
      driving[n] = gauge.driving + Gauge.RESTORING * gauge.outside;
      doubt[n] = gauge.doubt;
      stiffness[n] = (1 - gauge.doubt) * gauge.line.stiffness;
      pinned[n] = gauge.line.isPinned ? gauge.line.overhang : 0;
      gap[n] = gauge.line.gap;
      shielded[n] = gauge.line.edge.shields(tool.origin) ? 1 : 0;
      kink[n] = gauge.line.isPinned ? gauge.line.kink : 0;
      System.arraycopy(gauge.normal, 0, normal, 3 * n, 3);
      System.arraycopy(gauge.foot, 0, foot, 3 * n, 3);
      System.arraycopy(gauge.coefficients, 0, surface, Quadric.EXPANDED * n, Quadric.EXPANDED);
      boolean touches = gauge.line.nearness > 0;
      for (int axis = 0; axis < 3; axis++) {
        grip[4 * n + axis] = touches ? tool.origin[axis] + gauge.line.contact[axis] : Double.NaN;
        advance[3 * n + axis] = gauge.line.advance[axis];
        onward[3 * n + axis] = gauge.line.onward[axis];
      }
      grip[4 * n + 3] = touches ? gauge.line.creep : Double.NaN;
      link(n, gauge.neighbors);
    }
  }

  private void link(int fragment, Neighbors around) {
    int count = 0;
    double sum = 0;
    for (int n = 0; n < around.count && count < LINKS; n++) {
      if (around.closeness[n] > LEAST_CLOSENESS) {
        double[] p = around.place;
        sum +=
            around.weight[n]
                * (p[3 * n] * p[3 * n] + p[3 * n + 1] * p[3 * n + 1] + p[3 * n + 2] * p[3 * n + 2]);
        if (around.fragment[n] != fragment) {
          links[LINKS * fragment + count] = around.fragment[n];
          closeness[LINKS * fragment + count++] = around.closeness[n];
        }
      }
    }
    linkCount[fragment] = count;
    moment[fragment] = sum;
  }
}
