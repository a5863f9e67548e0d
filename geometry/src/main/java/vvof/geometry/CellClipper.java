package vvof.geometry;

/**
 * Keeps the part of a cell where a level, given at the vertices and linear along the edges, is
 * positive.
 *
 * <p>What is kept of a face is a set of runs, each from an entry on the zero level to an exit.
 * Chords from exits to entries close them, and in a polyhedron the reversed chords link up into the
 * cut faces. Each vertex is classified once and each edge is crossed once, so the result is closed
 * whatever the rounding, and no tolerance is needed. A vertex on the zero level is its own
 * crossing.
 */
final class CellClipper {
  private static final int NONE = -1;

  private CellMesh source = new CellMesh();
  private CellMesh result = source;

  // By vertex of the source.
  private double[] level = {};
  private int[] inside = {};
  private int[] renumbered = {};
  private int[] firstCrossing = {};

  // By vertex of the result: the crossings that share an inside vertex form a linked list.
  private int[] outerEnd = {};
  private int[] nextCrossing = {};
  private int[] firstChord = {};

  // Reversed chords; those that leave the same vertex form a linked list.
  private int[] chordFrom = {};
  private int[] chordTo = {};
  private int[] nextChord = {};
  private int chordCount;

  private final Runs runs = new Runs();
  private final Runs.Joining joining;

  CellClipper(Runs.Joining joining) {
    this.joining = joining;
  }

  /** Writes into {@code to} the part of {@code from} where n·x + c is positive. */
  void cut(CellMesh from, double nx, double ny, double nz, double c, CellMesh to) {
    double[] levels = levels(from);
    double[] xyz = from.xyz;
    for (int v = 0; v < from.vertexCount; v++) {
      levels[v] = nx * xyz[3 * v] + ny * xyz[3 * v + 1] + nz * xyz[3 * v + 2] + c;
    }
    clip(from, to);
  }

  /** The array to fill with the vertices' levels before {@link #clip}. */
  double[] levels(CellMesh from) {
    int needed = from.vertexCount + from.cornerCount();
    if (level.length < needed) {
      grow(2 * needed);
    }
    return level;
  }

  private void grow(int length) {
    level = new double[length];
    inside = new int[length];
    renumbered = new int[length];
    firstCrossing = new int[length];
    outerEnd = new int[length];
    nextCrossing = new int[length];
    firstChord = new int[length];
    chordFrom = new int[length];
    chordTo = new int[length];
    nextChord = new int[length];
    runs.reserve(length);
  }

  void clip(CellMesh from, CellMesh to) {
    source = from;
    result = to;
    int corners = from.cornerCount();
    to.reserve(from.vertexCount + corners, 2 * corners, corners);
    to.planar = from.planar;
    to.faceCount = 0;
    chordCount = 0;
    copyInsideVertices();
    for (int face = 0; face < from.faceCount; face++) {
      clipFace(from.starts[face], from.starts[face + 1]);
      if (runs.count > 0) {
        closeRuns();
      }
    }
    to.firstCutFace = to.faceCount;
    if (!from.planar) {
      linkCutFaces();
    }
  }

  /** 1 or 0, from the sign bit, since a branch on a level is mispredicted half the time. */
  static int isPositive(double level) {
    return (int) (Double.doubleToRawLongBits(0 - level) >>> 63);
  }

  private void copyInsideVertices() {
    double[] from = source.xyz;
    double[] to = result.xyz;
    int count = 0;
    for (int v = 0; v < source.vertexCount; v++) {
      int kept = isPositive(level[v]);
      inside[v] = kept;
      renumbered[v] = count | (kept - 1);
      firstCrossing[v] = NONE;
      to[3 * count] = from[3 * v];
      to[3 * count + 1] = from[3 * v + 1];
      to[3 * count + 2] = from[3 * v + 2];
      count += kept;
    }
    result.vertexCount = count;
  }

  private void clipFace(int start, int end) {
    int[] corners = source.corners;
    int kept = 0;
    int entry = 0;
    int before = inside[corners[end - 1]];
    for (int k = start; k < end; k++) {
      int here = inside[corners[k]];
      kept += here;
      entry += (k - entry) & -(here & ~before);
      before = here;
    }
    if (kept == end - start) {
      int corner = result.cornerCount();
      for (int k = start; k < end; k++) {
        result.corners[corner++] = renumbered[corners[k]];
      }
      endFace(corner);
    } else if (kept > 0) {
      collectRuns(start, end, entry, kept);
    }
  }

  /** Walks round a face from a corner that follows an outside one, until all kept ones are met. */
  private void collectRuns(int start, int end, int entry, int kept) {
    int[] corners = source.corners;
    int k = entry;
    int previous = corners[k == start ? end - 1 : k - 1];
    while (kept > 0) {
      int vertex = corners[k];
      if (inside[vertex] == 0) {
        previous = vertex;
        k = k + 1 == end ? start : k + 1;
        continue;
      }
      runs.add(crossing(vertex, previous));
      do {
        runs.add(renumbered[vertex]);
        kept--;
        previous = vertex;
        k = k + 1 == end ? start : k + 1;
        vertex = corners[k];
      } while (inside[vertex] != 0);
      runs.add(crossing(previous, vertex));
      runs.endRun();
    }
  }

  /** The result's vertex where the level is zero on an edge. */
  private int crossing(int inner, int outer) {
    if (level[outer] == 0) {
      if (renumbered[outer] == NONE) {
        renumbered[outer] = interpolate(outer, inner);
      }
      return renumbered[outer];
    }
    for (int known = firstCrossing[inner]; known != NONE; known = nextCrossing[known]) {
      if (outerEnd[known] == outer) {
        return known;
      }
    }
    // Starting from the nearer end keeps a thin slice accurate, and both sides of a cut alike.
    int swap = (inner ^ outer) & (isPositive(level[inner] + level[outer]) - 1);
    int vertex = interpolate(outer ^ swap, inner ^ swap);
    outerEnd[vertex] = outer;
    nextCrossing[vertex] = firstCrossing[inner];
    firstCrossing[inner] = vertex;
    return vertex;
  }

  private int interpolate(int near, int far) {
    double[] from = source.xyz;
    double[] to = result.xyz;
    double t = level[near] / (level[near] - level[far]);
    int vertex = result.vertexCount++;
    to[3 * vertex] = from[3 * near] + t * (from[3 * far] - from[3 * near]);
    to[3 * vertex + 1] = from[3 * near + 1] + t * (from[3 * far + 1] - from[3 * near + 1]);
    to[3 * vertex + 2] = from[3 * near + 2] + t * (from[3 * far + 2] - from[3 * near + 2]);
    firstChord[vertex] = NONE;
    return vertex;
  }

  private void closeRuns() {
    runs.pair(result.xyz, joining);
    int[] corners = result.corners;
    for (int first = 0; first < runs.count; first++) {
      int corner = result.cornerCount();
      int run = first;
      while (runs.next[run] != NONE) {
        for (int k = runs.starts[run], end = runs.starts[run + 1]; k < end; k++) {
          corners[corner++] = runs.vertices[k];
        }
        int next = runs.next[run];
        runs.next[run] = NONE;
        if (runs.entry(next) == runs.exit(run)) {
          corner--;
        } else {
          addChord(runs.entry(next), runs.exit(run));
        }
        run = next;
      }
      endFace(corner);
    }
    runs.clear();
  }

  private void addChord(int from, int to) {
    chordFrom[chordCount] = from;
    chordTo[chordCount] = to;
    nextChord[chordCount] = firstChord[from];
    firstChord[from] = chordCount++;
  }

  /**
   * As many chords leave each vertex as reach it, so a walk along them can only end at its start.
   */
  private void linkCutFaces() {
    for (int chord = 0; chord < chordCount; chord++) {
      int start = chordFrom[chord];
      if (firstChord[start] != NONE) {
        int corner = result.cornerCount();
        int vertex = start;
        do {
          result.corners[corner++] = vertex;
          int taken = firstChord[vertex];
          firstChord[vertex] = nextChord[taken];
          vertex = chordTo[taken];
        } while (vertex != start);
        endFace(corner);
      }
    }
  }

  /** A face of two corners is an edge and its reverse, so dropping it leaves the cell closed. */
  private void endFace(int end) {
    if (end - result.cornerCount() >= 3) {
      result.starts[++result.faceCount] = end;
    }
  }
}
