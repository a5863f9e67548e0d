package vvof.cases.internal.shape;

import static vvof.cases.internal.shape.GridKeys.point;
import static vvof.cases.internal.shape.GridKeys.radii;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import vvof.cases.internal.toml.Table;
import vvof.geometry.Shape;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;
import vvof.io.internal.mesh.MeshFormat;
import vvof.io.internal.voxel.VoxelFormat;
import vvof.solver.Grid;

/**
 * One {@code type} of {@code [[shape]]} or {@code [[solid]]}.
 *
 * @param keys its keys beside {@code type} and {@code op}
 */
record ShapeType(List<String> keys, BiFunction<Table, Grid, Shape> reader) {
  /** Every type, by name. */
  private static final Map<String, ShapeType> ALL = all();

  private static Map<String, ShapeType> all() {
    ShapeType sphere = of(ShapeType::sphere, "center", "radius");
    ShapeType ellipsoid = of(ShapeType::ellipsoid, "center", "radii");
    Map<String, ShapeType> types = new LinkedHashMap<>();
    types.put("sphere", sphere);
    types.put("circle", sphere);
    types.put("ellipsoid", ellipsoid);
    types.put("ellipse", ellipsoid);
    types.put("box", of(ShapeType::box, "min", "max"));
    types.put("cylinder", of(ShapeType::cylinder, "from", "to", "radius"));
    types.put("torus", of(ShapeType::torus, "center", "major_radius", "minor_radius"));
    types.put("halfspace", of(ShapeType::halfspace, "point", "normal"));
    types.put("superellipsoid", of(ShapeType::superellipsoid, "center", "radii", "exponent"));
    types.put("octahedron", of(ShapeType::octahedron, "center", "radius"));
    types.put("star", of(ShapeType::star, "center", "radius", "amplitude", "petals"));
    types.put(
        "spiral", of(ShapeType::spiral, "center", "scale", "turns", "width", "segments", "head"));
    types.put("pack", of(Pack::read, "count", "radius", "seed"));
    types.put("formula", of(ShapeType::formula, "inside"));
    for (MeshFormat format : InputFormats.MESHES) {
      ShapeType type = FileShapes.meshType(format);
      format.types().forEach(name -> types.put(name, type));
    }
    for (VoxelFormat format : InputFormats.VOXELS) {
      ShapeType type = FileShapes.arrayType(format);
      format.types().forEach(name -> types.put(name, type));
    }
    return Collections.unmodifiableMap(types);
  }

  /** The shape of one table, which may also have {@code moreKeys} for its caller to read. */
  static Shape read(Table table, Grid grid, List<String> moreKeys) {
    if (!table.has("type")) {
      table.allowOnly(keysOf(ALL.values(), moreKeys));
    }
    ShapeType type = Objects.requireNonNull(ALL.get(table.choice("type", ALL.keySet())));
    table.allowOnly(keysOf(List.of(type), moreKeys));
    return table.checked(() -> type.reader().apply(table, grid));
  }

  private static List<String> keysOf(Collection<ShapeType> types, List<String> more) {
    return Stream.concat(
            Stream.concat(Stream.of("type", "op"), more.stream()),
            types.stream().flatMap(type -> type.keys().stream()))
        .distinct()
        .toList();
  }

  private static ShapeType of(BiFunction<Table, Grid, Shape> reader, String... keys) {
    return new ShapeType(List.of(keys), reader);
  }

  private static Shape sphere(Table table, Grid grid) {
    return Shapes.sphere(point(table, "center", grid), table.positive("radius"));
  }

  private static Shape ellipsoid(Table table, Grid grid) {
    return Shapes.ellipsoid(point(table, "center", grid), radii(table, grid));
  }

  private static Shape box(Table table, Grid grid) {
    Vector3 min = point(table, "min", grid);
    Vector3 max = point(table, "max", grid);
    if (grid.dimensions() == 3 && max.z() <= min.z()) {
      // The library would take z = 0 in both corners for a box with no top or bottom.
      throw table.error("max", "must be greater than min along every axis");
    }
    return Shapes.box(min, max);
  }

  private static Shape cylinder(Table table, Grid grid) {
    return Shapes.cylinder(
        point(table, "from", grid), point(table, "to", grid), table.positive("radius"));
  }

  private static Shape torus(Table table, Grid grid) {
    return Shapes.torus(
        point(table, "center", grid),
        table.positive("major_radius"),
        table.positive("minor_radius"));
  }

  private static Shape halfspace(Table table, Grid grid) {
    return Shapes.halfspace(point(table, "point", grid), point(table, "normal", grid));
  }

  private static Shape superellipsoid(Table table, Grid grid) {
    return Shapes.superellipsoid(
        point(table, "center", grid), radii(table, grid), table.positive("exponent"));
  }

  private static Shape octahedron(Table table, Grid grid) {
    return Shapes.octahedron(point(table, "center", grid), table.positive("radius"));
  }

  private static Shape star(Table table, Grid grid) {
    return Shapes.star(
        point(table, "center", grid),
        table.positive("radius"),
        table.number("amplitude"),
        table.count("petals"));
  }

  private static Shape spiral(Table table, Grid grid) {
    return Shapes.spiral(
        point(table, "center", grid),
        table.positive("scale"),
        table.positive("turns"),
        table.positive("width"),
        table.count("segments"),
        table.nonNegative("head", 0));
  }

  private static Shape formula(Table table, Grid grid) {
    return Shapes.implicit(table.formula("inside", GridKeys.coordinates(grid)));
  }
}
