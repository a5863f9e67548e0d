package vvof.io.internal.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vvof.io.internal.field.SnapshotFile;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.mesh.Contour;
import vvof.io.internal.text.TextInput;
import vvof.solver.FractionField;
import vvof.solver.Grid;
import vvof.solver.Simulation;
import vvof.solver.Surface;

/**
 * What a picture needs of one state, in a bounded size. A run keeps these in {@code frames/}.
 *
 * @param low the lowest corner of the box in 2D, and of the surface in 3D
 * @param size the sides from there. Stored positions are 16-bit shares of them
 * @param radius in 3D, that of each disc
 * @param curvature in 3D, the two ends of the colour scale
 * @param data little-endian records in base64, as {@link Outlines} and {@link Discs} describe
 * @param arrows a fluid's velocities, if there is one
 */
public record Frame(
    double time,
    long step,
    List<Double> low,
    List<Double> size,
    double radius,
    List<Double> curvature,
    String data,
    @Nullable Arrows arrows) {
  Frame(
      double time,
      long step,
      List<Double> low,
      List<Double> size,
      double radius,
      List<Double> curvature,
      String data) {
    this(time, step, low, size, radius, curvature, data, null);
  }

  private Frame with(Optional<Arrows> flow) {
    return new Frame(time, step, low, size, radius, curvature, data, flow.orElse(null));
  }

  static final int FULL_SCALE = 0xFFFF;
  private static final int MAX_BYTES = 1 << 22;
  private static final String DATA = "\"data\":\"";

  /** Takes the simulation's present state. The frame may be finished later, on any thread. */
  public static Supplier<Frame> capture(Simulation simulation) {
    Grid grid = simulation.field().grid();
    double time = simulation.time();
    long step = simulation.steps();
    Optional<Arrows> flow = simulation.fluid().map(fluid -> Arrows.of(fluid, grid));
    if (grid.dimensions() == 2) {
      FractionField field = simulation.field().copy();
      return () -> Outlines.frame(field, time, step).with(flow);
    }
    Surface surface = simulation.surface();
    return () -> Discs.frame(surface, grid, time, step).with(flow);
  }

  /** A snapshot's state, for a folder that has no frames. */
  static Frame ofSnapshot(Path file) {
    FractionField field = SnapshotFile.read(file);
    double time = SnapshotFile.time(file);
    if (field.grid().dimensions() == 2) {
      return Outlines.frame(field, time, 0);
    }
    try (Simulation still = Simulation.builder(field).build()) {
      return Discs.frame(still.surface(), field.grid(), time, 0);
    }
  }

  /** The solids of a snapshot, if it has any. */
  static Optional<Frame> ofSolids(Path file) {
    return SnapshotFile.readSolid(file)
        .map(
            field ->
                field.grid().dimensions() == 2
                    ? Outlines.frame(field, 0, 0)
                    : Discs.frame(Contour.mesh(field), field.grid()));
  }

  public void write(RunFolder folder) {
    WholeFile.writeText(folder.frame(step), toJson());
  }

  /** It is safe within a script element, since its only texts are base64. */
  String toJson() {
    String flow = arrows == null ? "" : ",\"arrows\":" + arrows.toJson();
    return "{\"format_version\":%s,\"time\":%s,\"step\":%s,\"low\":%s,\"size\":%s,\"radius\":%s,\"curvature\":%s,"
            .formatted(RunFolder.FORMAT_VERSION, time, step, low, size, radius, curvature)
        + DATA
        + data
        + '"'
        + flow
        + '}';
  }

  /** The data are cut out first, since a JSON parser takes long over them. */
  static Frame read(Path file) {
    String text = TextInput.readAscii(file, MAX_BYTES);
    int start = text.indexOf(DATA) + DATA.length();
    int end = start < DATA.length() ? start : Math.max(start, text.indexOf('"', start));
    boolean cut = end > start && text.lastIndexOf("\"arrows\"", start) < 0;
    return StoredJson.parse(
        file,
        cut ? text.substring(0, start) + text.substring(end) : text,
        json -> of(json, cut ? text.substring(start, end) : json.get("data").getAsString()));
  }

  private static Frame of(JsonObject json, String data) {
    Frame frame =
        new Frame(
            json.get("time").getAsDouble(),
            json.get("step").getAsLong(),
            numbers(json, "low"),
            numbers(json, "size"),
            json.get("radius").getAsDouble(),
            numbers(json, "curvature"),
            data,
            json.get("arrows") instanceof JsonObject flow ? Arrows.of(flow) : null);
    frame.check();
    return frame;
  }

  private static List<Double> numbers(JsonObject json, String key) {
    return json.getAsJsonArray(key).asList().stream().map(JsonElement::getAsDouble).toList();
  }

  private void check() {
    int length = bytes().remaining();
    boolean whole =
        isTwoD() ? length % 4 == 0 : length % Discs.RECORD_BYTES == 0 && size.size() == 3;
    if (!whole
        || (arrows != null && !arrows.isWhole())
        || low.size() != size.size()
        || curvature.size() != 2
        || !size.stream().allMatch(side -> side > 0)) {
      throw new IllegalArgumentException("not a frame");
    }
  }

  boolean isTwoD() {
    return size.size() == 2;
  }

  ByteBuffer bytes() {
    return ByteBuffer.wrap(Base64.getDecoder().decode(data)).order(ByteOrder.LITTLE_ENDIAN);
  }

  static String encode(ByteBuffer written) {
    byte[] bytes = new byte[written.position()];
    written.get(0, bytes);
    return Base64.getEncoder().encodeToString(bytes);
  }

  static short quantize(double share) {
    return (short) (share >= 1 ? FULL_SCALE : share > 0 ? (int) (FULL_SCALE * share + 0.5) : 0);
  }

  static double share(short stored) {
    return Short.toUnsignedInt(stored) / (double) FULL_SCALE;
  }

  static String toJson(List<Frame> frames) {
    return frames.stream().map(Frame::toJson).collect(Collectors.joining(",", "[", "]"));
  }
}
