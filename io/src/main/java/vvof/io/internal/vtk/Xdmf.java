package vvof.io.internal.vtk;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vvof.io.internal.field.SnapshotFile;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.folder.OwnFiles;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.folder.Snapshot;
import vvof.io.internal.folder.SnapshotFormat;
import vvof.io.internal.text.Numbers;
import vvof.solver.FluidState;
import vvof.solver.Grid;

/**
 * A run's fields as HDF5, with the XDMF index that makes them a time series in ParaView and VisIt.
 */
public final class Xdmf implements SnapshotFormat {
  private static final String SERIES =
      """
      <?xml version="1.0"?>
      <Xdmf Version="2.0">
        <Domain>
          <Grid Name="fields" GridType="Collection" CollectionType="Temporal">
      %s    </Grid>
        </Domain>
      </Xdmf>
      """;

  private static final String SNAPSHOT =
      """
      <Grid Name="field" GridType="Uniform">
        <Time Value="%s"/>
      %s  <Attribute Name="fraction" AttributeType="Scalar" Center="Cell">
          <DataItem Dimensions="%s" NumberType="Float" Precision="8" Format="HDF">%s:/fraction</DataItem>
        </Attribute>
      %s</Grid>
      """;

  private static final String SOLID =
      """
      <Attribute Name="solid" AttributeType="Scalar" Center="Cell">
        <DataItem Dimensions="%s" NumberType="Float" Precision="8" Format="HDF">%s:/solid</DataItem>
      </Attribute>
      """;

  private static final String FLOW =
      """
      <Attribute Name="velocity" AttributeType="Vector" Center="Cell">
        <DataItem Dimensions="%1$s %3$s" NumberType="Float" Precision="8" Format="HDF">%2$s:/velocity</DataItem>
      </Attribute>
      <Attribute Name="pressure" AttributeType="Scalar" Center="Cell">
        <DataItem Dimensions="%1$s" NumberType="Float" Precision="8" Format="HDF">%2$s:/pressure</DataItem>
      </Attribute>
      """;

  private static final String MESH =
      """
      <Topology TopologyType="%s" Dimensions="%s"/>
      <Geometry GeometryType="%s">
        %s
        %s
      </Geometry>
      """;

  @Override
  public OwnFiles files() {
    return new OwnFiles(List.of(RunFolder.SNAPSHOT_INDEX), List.of(RunFolder.SNAPSHOTS));
  }

  @Override
  public Runnable capture(Snapshot now, RunFolder folder) {
    double time = now.simulation().time();
    long step = now.simulation().steps();
    Path file = folder.snapshot(now.number());
    Optional<FluidState> fluid = now.simulation().fluid();
    if (fluid.isEmpty()) {
      return () -> SnapshotFile.write(file, now.field(), time, step);
    }
    // A copy of the flow, to be written later, would take a fifth of the run's memory.
    SnapshotFile.write(file, now.field(), fluid, time, step);
    return () -> {};
  }

  @Override
  public void writeIndex(RunFolder folder, Grid grid, Contents contents, List<Double> times) {
    WholeFile.writeText(folder.file(RunFolder.SNAPSHOT_INDEX), index(grid, contents, times));
  }

  private static String index(Grid grid, Contents contents, List<Double> times) {
    String mesh = mesh(grid).indent(2);
    String cells = slowestFirst(grid, axis -> Integer.toString(grid.cells(axis)));
    StringBuilder snapshots = new StringBuilder();
    for (int index = 0; index < times.size(); index++) {
      String time = Numbers.exact(times.get(index));
      String file = RunFolder.SNAPSHOTS.name(index);
      String solid = contents.solids() ? SOLID.formatted(cells, file).indent(2) : "";
      String flow =
          contents.fluid() ? FLOW.formatted(cells, file, grid.dimensions()).indent(2) : "";
      snapshots.append(SNAPSHOT.formatted(time, mesh, cells, file, solid + flow).indent(6));
    }
    return SERIES.formatted(snapshots);
  }

  private static String mesh(Grid grid) {
    String nodes = slowestFirst(grid, axis -> Integer.toString(grid.cells(axis) + 1));
    if (grid.dimensions() == 2) {
      // ParaView puts a 2DCoRectMesh in the yz plane, so the coordinates are listed instead.
      return MESH.formatted(
          "2DRectMesh", nodes, "VXVY", coordinates(grid, 0), coordinates(grid, 1));
    }
    return MESH.formatted(
        "3DCoRectMesh",
        nodes,
        "ORIGIN_DXDYDZ",
        dataItem(3, slowestFirst(grid, axis -> Numbers.exact(grid.origin(axis)))),
        dataItem(3, slowestFirst(grid, axis -> Numbers.exact(grid.spacing()))));
  }

  private static String coordinates(Grid grid, int axis) {
    return dataItem(
        grid.cells(axis) + 1,
        IntStream.rangeClosed(0, grid.cells(axis))
            .mapToObj(node -> Numbers.exact(grid.origin(axis) + node * grid.spacing()))
            .collect(Collectors.joining(" ")));
  }

  private static String dataItem(int count, String values) {
    return "<DataItem Dimensions=\""
        + count
        + "\" NumberType=\"Float\" Precision=\"8\" Format=\"XML\">"
        + values
        + "</DataItem>";
  }

  private static String slowestFirst(Grid grid, IntFunction<String> ofAxis) {
    return IntStream.range(0, grid.dimensions())
        .mapToObj(n -> ofAxis.apply(grid.dimensions() - 1 - n))
        .collect(Collectors.joining(" "));
  }
}
