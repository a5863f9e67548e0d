package vvof.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import vvof.geometry.internal.clip.CellMesh;

/**
 * An immutable polygon or polyhedron, convex or not, with any holes, cavities and separate pieces.
 * A polygon lies in z = 0, and its volume is its area.
 *
 * <pre>{@code
 * Cell cube = Cell.box(new Box(0, 0, 0, 1, 1, 1));
 * Plane plane = cube.placePlane(new Vector3(0, -1, 0), 0.25); // the material is y <= 0.25
 * Cut cut = cube.cut(plane);
 * double volume = cut.cell().volume(); // 0.25
 * double distance = cut.section().distanceTo(new Vector3(0, 1, 0)); // 0.75
 * }</pre>
 *
 * <p>A cell is always tidy: equal vertices are merged, and the used ones are numbered from 0 in
 * their given order. Bad arguments throw {@link IllegalArgumentException}. Asking an empty cell for
 * a position throws {@link IllegalStateException}. For inner loops see {@link CellWorkspace}.
 */
public final class Cell {
  private final CellMesh mesh;
  private final Simplices simplices;

  Cell(CellMesh mesh) {
    this.mesh = mesh;
    this.simplices = new Simplices().set(mesh);
  }

  /** A polygon with one outline, in either direction. Zero-width bridges may lead to holes. */
  public static Cell polygon(Vector3... outline) {
    return polygon(List.of(List.of(outline)));
  }

  /** A polygon with several outlines. Those of holes run the opposite way to those of pieces. */
  public static Cell polygon(List<List<Vector3>> outlines) {
    return new Cell(CellInput.polygon(outlines));
  }

  /**
   * A polyhedron. Its faces must close, and run all counter-clockwise or all clockwise when seen
   * from outside the material. A hole in a face is a face of its own that runs the opposite way. A
   * face that is not flat is split into triangles at the mean of its vertices.
   *
   * @param faces for each face, the positions of its vertices in {@code vertices}
   */
  public static Cell polyhedron(List<Vector3> vertices, int[]... faces) {
    return new Cell(CellInput.polyhedron(vertices, List.of(faces)));
  }

  /** A box or a rectangle as a general cell. {@link Box#placePlane} is quicker, where it serves. */
  public static Cell box(Box box) {
    List<Vector3> base =
        PolyhedronBuilder.rectangle(box.minX(), box.minY(), box.maxX(), box.maxY());
    return box.isRectangle()
        ? polygon(List.of(base))
        : new PolyhedronBuilder().prism(base, box.minZ(), box.maxZ()).toCell();
  }

  /** 2 for a polygon and 3 for a polyhedron. */
  public int dimension() {
    return mesh.planar ? 2 : 3;
  }

  /** Whether a cut has left nothing. */
  public boolean isEmpty() {
    return mesh.faceCount == 0;
  }

  public List<Vector3> vertices() {
    return mesh.vertices();
  }

  /** The vertex numbers of each face or outline, counter-clockwise from outside, or from +z. */
  public List<List<Integer>> faces() {
    return mesh.faces().stream().map(face -> Arrays.stream(face).boxed().toList()).toList();
  }

  public double volume() {
    return simplices.volume;
  }

  public Vector3 centroid() {
    mesh.requireNotEmpty();
    return new Vector3(mesh.centroid(0), mesh.centroid(1), mesh.centroid(2));
  }

  public Box bounds() {
    mesh.requireNotEmpty();
    return mesh.bounds();
  }

  /** The cell with each vertex moved, as by a translation, rotation, scaling or reflection. */
  public Cell transformed(UnaryOperator<Vector3> map) {
    if (isEmpty()) {
      return this;
    }
    return mesh.planar
        ? polygon(mesh.loops(0).stream().map(loop -> loop.stream().map(map).toList()).toList())
        : new Cell(CellInput.polyhedron(vertices().stream().map(map).toList(), mesh.faces()));
  }

  /** The part on the material side of a plane, and the faces that the cut makes. */
  public Cut cut(Plane plane) {
    Vector3 n = plane.normal();
    CellWorkspace workspace = new CellWorkspace().load(this);
    Cell kept = workspace.cut(n.x(), n.y(), n.z(), plane.constant()).toCell();
    if (kept.isEmpty()) {
      // The plane may still lie on a face, which only the cut from the other side finds.
      workspace.load(this).cut(-n.x(), -n.y(), -n.z(), -plane.constant());
    }
    return new Cut(kept, Section.of(workspace, kept.isEmpty(), mesh, plane));
  }

  /** The volume on the material side of a plane, without making the cut. */
  public double volumeInside(Plane plane) {
    Vector3 n = plane.normal();
    return new CellWorkspace().load(this).volumeInside(n.x(), n.y(), n.z(), plane.constant());
  }

  /**
   * The plane with this normal that has a fraction of the cell on its material side. For 0 and 1 it
   * touches the cell. Where a gap between pieces allows many planes, it is one of them.
   */
  public Plane placePlane(Vector3 normal, double fraction) {
    return new Plane(
        normal,
        new VolumeProfile().constant(simplices, normal.x(), normal.y(), normal.z(), fraction));
  }

  /**
   * The fraction of the cell in which a function is negative, with an error that falls as {@code 1
   * / divisions²}. The cell is split by a grid over its bounding box, and the function is taken to
   * be linear along each edge of each part.
   *
   * @param divisions the parts along each axis, at least 1
   * @param tolerance the cell counts as full or empty, and is not split, if the function has one
   *     sign at its vertices and exceeds this many times the bounding box's longest side there. For
   *     a signed distance, 2 is always safe. Infinity splits every cell.
   */
  public double fractionInside(ImplicitFunction.Values function, int divisions, double tolerance) {
    mesh.requireNotEmpty();
    return SubdividedFraction.of(mesh, function, divisions, tolerance);
  }

  /**
   * Convex polygons that cover a polygon, or the surface of a polyhedron, once. Viewers draw these
   * correctly, unlike non-convex faces and faces with holes.
   */
  public List<List<Vector3>> convexPolygons() {
    return ConvexCover.of(mesh);
  }

  Simplices simplices() {
    return simplices;
  }

  @Override
  public String toString() {
    return (mesh.planar ? "polygon" : "polyhedron")
        + " of "
        + mesh.vertexCount
        + " vertices and volume "
        + volume();
  }
}
