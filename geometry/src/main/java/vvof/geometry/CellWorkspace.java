package vvof.geometry;

import java.util.Objects;
import vvof.geometry.internal.clip.CellClipper;
import vvof.geometry.internal.clip.CellMesh;
import vvof.geometry.internal.clip.Joining;
import vvof.geometry.internal.clip.PolygonClipper;

/**
 * The operations of {@link Cell} for inner loops. A workspace holds one cell and cuts it in place.
 * It allocates only to grow, and in {@link #toCell}. Keep one for each thread.
 *
 * <pre>{@code
 * CellWorkspace workspace = new CellWorkspace();
 * double c = workspace.load(cell).placePlane(0, 0, -1, 0.5);
 * double flux = workspace.cut(0, 0, -1, c).cut(1, 0, 0, -0.9).volume();
 * }</pre>
 *
 * <p>Planes are given as in {@link Plane}: the material is where n·x + c ≥ 0.
 */
public final class CellWorkspace {
  private final CellClipper clipper = new CellClipper(Joining.ALONG_CUT);
  private final PolygonClipper polygonClipper = new PolygonClipper();
  private final VolumeProfile profile = new VolumeProfile();
  private final CellMesh front = new CellMesh();
  private final CellMesh back = new CellMesh();
  private final Simplices ownSimplices = new Simplices();

  private CellMesh mesh = front;
  private Simplices simplices = ownSimplices;
  private boolean simplicesAreStale;
  private boolean wasCut;

  /** A workspace that holds an empty cell. */
  public CellWorkspace() {}

  /** Starts again from a cell, at no cost. The cell itself never changes. */
  public CellWorkspace load(Cell cell) {
    simplices = cell.simplices();
    mesh = simplices.mesh;
    simplicesAreStale = false;
    wasCut = false;
    return this;
  }

  /** Keeps the material side of a plane. */
  public CellWorkspace cut(double nx, double ny, double nz, double c) {
    Plane.requireValid(nx, ny, mesh.planar ? 0 : nz, c);
    CellMesh result = mesh == front ? back : front;
    if (mesh.planar) {
      polygonClipper.cut(mesh, nx, ny, c, result);
    } else {
      clipper.cut(mesh, nx, ny, nz, c, result);
    }
    mesh = result;
    simplicesAreStale = true;
    wasCut = true;
    return this;
  }

  /** The volume, or the area of a polygon. */
  public double volume() {
    return simplicesAreStale ? Math.max(0, mesh.volume()) : simplices.volume;
  }

  /** The volume that {@link #cut} would leave, without making the cut. */
  public double volumeInside(double nx, double ny, double nz, double c) {
    Plane.requireValid(nx, ny, mesh.planar ? 0 : nz, c);
    return profile.volumeInside(simplices(), nx, ny, mesh.planar ? 0 : nz, c);
  }

  /** The constant c of {@link Cell#placePlane}. */
  public double placePlane(double nx, double ny, double nz, double fraction) {
    return profile.constant(simplices(), nx, ny, nz, fraction);
  }

  /** The x, y or z of {@link Cell#centroid}, for the axis 0, 1 or 2. */
  public double centroid(int axis) {
    mesh.requireNotEmpty();
    return mesh.centroid(Objects.checkIndex(axis, 3));
  }

  public boolean isEmpty() {
    return mesh.faceCount == 0;
  }

  /** The number of faces that the last cut made; see {@link Section#faces}. */
  public int cutFaceCount() {
    if (!wasCut) {
      return 0;
    }
    return mesh.planar ? polygonClipper.chordCount() : mesh.faceCount - mesh.firstCutFace;
  }

  /** The number of vertices of a cut face, which is 2 in a polygon. */
  public int cutFaceSize(int face) {
    int at = mesh.firstCutFace + Objects.checkIndex(face, cutFaceCount());
    return mesh.planar ? 2 : mesh.starts[at + 1] - mesh.starts[at];
  }

  /** The x, y or z of a vertex of a cut face, for the axis 0, 1 or 2. */
  public double cutFaceCoordinate(int face, int vertex, int axis) {
    Objects.checkIndex(vertex, cutFaceSize(face));
    int number =
        mesh.planar
            ? polygonClipper.chordVertex(face, vertex)
            : mesh.corners[mesh.starts[mesh.firstCutFace + face] + vertex];
    return mesh.xyz[3 * number + Objects.checkIndex(axis, 3)];
  }

  /** An immutable, tidy copy of what the workspace holds. */
  public Cell toCell() {
    return new Cell(mesh.tidy());
  }

  private Simplices simplices() {
    if (simplicesAreStale) {
      simplices = ownSimplices.set(mesh);
      simplicesAreStale = false;
    }
    return simplices;
  }
}
