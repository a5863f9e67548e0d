package vvof.geometry.internal.clip;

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
public final class CellClipper {
  private static final int NONE = -1;

  private CellMesh source = new CellMesh();
  private CellMesh result = source;

  // By vertex of the source.
  private double[] level = {};
  private int[] inside = {};
  private int[] renumbered = {};

  /** A hash table of the crossed edges. Entries count on from cut to cut, so none is cleared. */
  private long[] firstCrossing = {};

  private long earlierVertices = 1;

  // By vertex of the result: the crossings that share a hash form a linked list.
  private long[] crossedEdge = {};
  private int[] nextCrossing = {};
  private int[] firstChord = {};
  private int placedCount;

  // Reversed chords; those that leave the same vertex form a linked list.
  private int[] chordFrom = {};
  private int[] chordTo = {};
  private int[] nextChord = {};
  private int chordCount;

  /** For each crossing that waits for its vertex: the ends of its edge, and its corner. */
  private int[] waiting = {};

  private int waitingLength;
  private boolean touchesVertex;

  private final Runs runs = new Runs();
  private final Joining joining;

  public CellClipper(Joining joining) {
    this.joining = joining;
  }

  /** Writes into {@code to} the part of {@code from} where n·x + c is positive. */
  public void cut(CellMesh from, double nx, double ny, double nz, double c, CellMesh to) {
    double[] levels = levels(from);
    double[] xyz = from.xyz;
    for (int v = 0; v < from.vertexCount; v++) {
      levels[v] = nx * xyz[3 * v] + ny * xyz[3 * v + 1] + nz * xyz[3 * v + 2] + c;
    }
    clip(from, to);
  }

  /**
   * Keeps what is above ({@code side} = 1) or below (-1) a coordinate. The cut lies on it exactly.
   */
  public void cutAcross(CellMesh from, int axis, double at, int side, CellMesh to) {
    double[] levels = levels(from);
    int kept = 0;
    for (int v = 0; v < from.vertexCount; v++) {
      levels[v] = side * (from.xyz[3 * v + axis] - at);
      kept += isPositive(levels[v]);
    }
    clip(from, to);
    for (int v = kept; v < to.vertexCount; v++) {
      to.xyz[3 * v + axis] = at;
    }
  }

  /** The array to fill with the vertices' levels before {@link #clip}. */
  public double[] levels(CellMesh from) {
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
    firstCrossing = new long[2 * Integer.highestOneBit(length)];
    crossedEdge = new long[length];
    nextCrossing = new int[length];
    firstChord = new int[length];
    chordFrom = new int[length];
    chordTo = new int[length];
    nextChord = new int[length];
    waiting = new int[3 * length];
    runs.reserve(length);
  }

  public void clip(CellMesh from, CellMesh to) {
    source = from;
    result = to;
    int corners = from.cornerCount();
    to.reserve(from.vertexCount + corners, 2 * corners + 1, corners + 1);
    to.planar = from.planar;
    to.faceCount = 0;
    chordCount = 0;
    copyInsideVertices();
    waitingLength = 0;
    for (int face = 0; face < from.faceCount; face++) {
      clipFace(from.starts[face], from.starts[face + 1]);
    }
    addWaitingCrossings();
    placeCrossings();
    earlierVertices += to.vertexCount;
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
    touchesVertex = false;
    for (int v = 0; v < source.vertexCount; v++) {
      if (level[v] == 0) {
        touchesVertex = true;
      }
      int kept = isPositive(level[v]);
      double x = from[3 * v];
      double y = from[3 * v + 1];
      double z = from[3 * v + 2];
      inside[v] = kept;
      renumbered[v] = count | (kept - 1);
      to[3 * count] = x;
      to[3 * count + 1] = y;
      to[3 * count + 2] = z;
      count += kept;
    }
    result.vertexCount = count;
    placedCount = count;
  }

  /**
   * A face with at most one run is written in one pass with no branch, leaving gaps for its two
   * crossings. Everything is written, and kept only if the counters then move on.
   */
  private void clipFace(int start, int end) {
    int[] corners = source.corners;
    int[] kept = result.corners;
    int first = result.cornerCount();
    int corner = first;
    int listed = waitingLength;
    int previous = corners[end - 1];
    int before = inside[previous];
    for (int k = start; k < end; k++) {
      int vertex = corners[k];
      int number = renumbered[vertex];
      int here = inside[vertex];
      waiting[listed] = previous;
      waiting[listed + 1] = vertex;
      waiting[listed + 2] = corner;
      listed += 3 * (here ^ before);
      corner += here ^ before;
      kept[corner] = number;
      corner += here;
      previous = vertex;
      before = here;
    }
    int crossings = listed - waitingLength;
    if (crossings > 6 || (touchesVertex && crossings > 0)) {
      collectRuns(first, corner, listed, before);
      closeRuns();
    } else {
      waitingLength = listed;
      result.starts[result.faceCount + 1] = corner;
      result.faceCount += (first - corner) >>> 31;
    }
  }

  /**
   * Fills the gaps of the faces with one run, and gives each its chord. An edge is one face's exit
   * and another's entry, so taking the exits first makes it predictable which crossings are new.
   */
  private void addWaitingCrossings() {
    for (int at = 0; at < waitingLength; at += 6) {
      fillExit(at + 3 - 3 * inside[waiting[at]]);
    }
    for (int at = 0; at < waitingLength; at += 6) {
      int exitFirst = 3 * inside[waiting[at]];
      addChord(fillEntry(at + exitFirst), result.corners[waiting[at + 5 - exitFirst]]);
    }
  }

  private int fillEntry(int at) {
    int corner = waiting[at + 2];
    int vertex = crossing(waiting[at + 1], waiting[at]);
    result.corners[corner] = vertex;
    return vertex;
  }

  private int fillExit(int at) {
    int corner = waiting[at + 2];
    int vertex = crossing(waiting[at], waiting[at + 1]);
    result.corners[corner] = vertex;
    return vertex;
  }

  /** Splits the face just written into runs. Entries and exits alternate, round its end. */
  private void collectRuns(int first, int end, int listed, int endsInside) {
    for (int entry = waitingLength + 3 * endsInside; entry < listed; entry += 6) {
      int exit = entry + 3 == listed ? waitingLength : entry + 3;
      fillEntry(entry);
      int last = fillExit(exit);
      for (int k = waiting[entry + 2]; k != waiting[exit + 2]; k = k + 1 == end ? first : k + 1) {
        runs.add(result.corners[k]);
      }
      runs.add(last);
      runs.endRun();
    }
  }

  /** The number of the result's vertex where the level is zero on an edge. */
  private int crossing(int inner, int outer) {
    long edge = ((long) inner << 32) | outer;
    if (touchesVertex && level[outer] == 0) {
      if (renumbered[outer] == NONE) {
        renumbered[outer] = addVertex(edge);
      }
      return renumbered[outer];
    }
    int hash = (17 * inner + outer) & (firstCrossing.length - 1);
    long entry = firstCrossing[hash] - earlierVertices;
    int first = (int) (entry | (entry >> 63)); // NONE for an entry of an earlier cut.
    for (int known = first; known != NONE; known = nextCrossing[known]) {
      if (crossedEdge[known] == edge) {
        return known;
      }
    }
    int vertex = addVertex(edge);
    nextCrossing[vertex] = first;
    firstCrossing[hash] = earlierVertices + vertex;
    return vertex;
  }

  private int addVertex(long edge) {
    int vertex = result.vertexCount++;
    crossedEdge[vertex] = edge;
    firstChord[vertex] = NONE;
    return vertex;
  }

  /** Gives their coordinates to the crossings that have none yet. */
  private void placeCrossings() {
    double[] from = source.xyz;
    double[] to = result.xyz;
    for (int vertex = placedCount; vertex < result.vertexCount; vertex++) {
      int inner = (int) (crossedEdge[vertex] >>> 32);
      int outer = (int) crossedEdge[vertex];
      // Starting from the nearer end keeps a thin slice accurate, and both sides of a cut alike.
      int swap = (inner ^ outer) & (isPositive(level[inner] + level[outer]) - 1);
      int near = outer ^ swap;
      int far = inner ^ swap;
      double t = level[near] / (level[near] - level[far]);
      to[3 * vertex] = from[3 * near] + t * (from[3 * far] - from[3 * near]);
      to[3 * vertex + 1] = from[3 * near + 1] + t * (from[3 * far + 1] - from[3 * near + 1]);
      to[3 * vertex + 2] = from[3 * near + 2] + t * (from[3 * far + 2] - from[3 * near + 2]);
    }
    placedCount = result.vertexCount;
  }

  private void closeRuns() {
    placeCrossings();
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
    for (int chord = 0, left = chordCount; left > 0; chord++) {
      int start = chordFrom[chord];
      if (firstChord[start] != NONE) {
        int corner = result.cornerCount();
        int vertex = start;
        do {
          result.corners[corner++] = vertex;
          int taken = firstChord[vertex];
          firstChord[vertex] = nextChord[taken];
          vertex = chordTo[taken];
          left--;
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
