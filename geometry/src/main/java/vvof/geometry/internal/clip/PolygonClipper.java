package vvof.geometry.internal.clip;

/**
 * Keeps the part of a polygon where n·x + c is positive. One pass round each loop lists the kept
 * vertices and the crossings. The k-th exit along the line is then joined to the k-th entry, so
 * each chord lies inside the polygon, and holes open and pieces separate as they should.
 */
public final class PolygonClipper {
  private int chordCount;
  private int[] exits = {};
  private int[] entries = {};

  /** For each crossing of the current loop: the source's two vertices, and the result's. */
  private int[] crossings = {};

  // By vertex of the result.
  private int[] successor = {};
  private double[] alongLine = {};

  public void cut(CellMesh from, double nx, double ny, double c, CellMesh to) {
    int room = 2 * from.cornerCount();
    if (successor.length < room) {
      grow(2 * room);
    }
    to.reserve(room, room, room);
    to.planar = true;
    to.vertexCount = 0;
    chordCount = 0;
    for (int loop = 0; loop < from.faceCount; loop++) {
      clipLoop(from, loop, nx, ny, c, to);
    }
    if (chordCount == 1 && from.faceCount == 1) {
      for (int v = 0; v < to.vertexCount; v++) {
        to.corners[v] = v;
      }
      to.starts[1] = to.vertexCount;
      to.faceCount = 1;
    } else {
      linkLoops(to);
    }
    to.firstCutFace = to.faceCount;
  }

  /** The number of segments in the last cut's section. */
  public int chordCount() {
    return chordCount;
  }

  public int chordVertex(int chord, int end) {
    return end == 0 ? exits[chord] : entries[chord];
  }

  private void grow(int length) {
    exits = new int[length];
    entries = new int[length];
    crossings = new int[3 * length];
    successor = new int[length];
    alongLine = new double[length];
  }

  private void clipLoop(CellMesh from, int loop, double nx, double ny, double c, CellMesh to) {
    double[] xyz = from.xyz;
    double[] out = to.xyz;
    int end = from.starts[loop + 1];
    int first = to.vertexCount;
    int count = first;
    int listed = 0;
    int a = 3 * from.corners[end - 1];
    int before = CellClipper.isPositive(nx * xyz[a] + ny * xyz[a + 1] + c);
    // Everything is written, and kept only if the counters then move on.
    for (int k = from.starts[loop]; k < end; k++) {
      int b = 3 * from.corners[k];
      double x = xyz[b];
      double y = xyz[b + 1];
      int here = CellClipper.isPositive(nx * x + ny * y + c);
      crossings[listed] = a;
      crossings[listed + 1] = b;
      crossings[listed + 2] = count;
      listed += 3 * (here ^ before);
      count += here ^ before;
      out[3 * count] = x;
      out[3 * count + 1] = y;
      out[3 * count + 2] = 0;
      count += here;
      a = b;
      before = here;
    }
    // Exits and entries alternate, and an exit comes first if the loop ended inside.
    for (int at = 0; at < listed; at += 6) {
      exits[chordCount] = addCrossing(at + 3 - 3 * before, xyz, nx, ny, c, out);
      entries[chordCount++] = addCrossing(at + 3 * before, xyz, nx, ny, c, out);
    }
    to.vertexCount = count;
    if (listed != 6 || from.faceCount > 1) {
      for (int v = first; v < count; v++) {
        successor[v] = v + 1 == count ? first : v + 1;
      }
    }
  }

  private int addCrossing(int at, double[] xyz, double nx, double ny, double c, double[] out) {
    int a = crossings[at];
    int b = crossings[at + 1];
    double levelA = Math.abs(nx * xyz[a] + ny * xyz[a + 1] + c);
    double levelB = Math.abs(nx * xyz[b] + ny * xyz[b + 1] + c);
    // Starting from the nearer end keeps a thin slice accurate, and a vertex on the line exact.
    int swap = (a ^ b) & -CellClipper.isPositive(levelA - levelB);
    int near = a ^ swap;
    int far = b ^ swap;
    double t = Math.min(levelA, levelB) / (levelA + levelB);
    double x = xyz[near] + t * (xyz[far] - xyz[near]);
    double y = xyz[near + 1] + t * (xyz[far + 1] - xyz[near + 1]);
    int vertex = crossings[at + 2];
    out[3 * vertex] = x;
    out[3 * vertex + 1] = y;
    out[3 * vertex + 2] = 0;
    alongLine[vertex] = ny * x - nx * y;
    return vertex;
  }

  private void linkLoops(CellMesh to) {
    KeySort.sort(exits, chordCount, alongLine);
    KeySort.sort(entries, chordCount, alongLine);
    for (int chord = 0; chord < chordCount; chord++) {
      successor[exits[chord]] = entries[chord];
    }
    to.faceCount = 0;
    int corner = 0;
    for (int start = 0; corner < to.vertexCount; start++) {
      int vertex = start;
      if (successor[vertex] >= 0) {
        do {
          to.corners[corner++] = vertex;
          int next = successor[vertex];
          successor[vertex] = -1;
          vertex = next;
        } while (vertex != start);
        to.starts[++to.faceCount] = corner;
      }
    }
  }
}
