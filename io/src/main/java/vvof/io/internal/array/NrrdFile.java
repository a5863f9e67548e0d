package vvof.io.internal.array;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.files.FileHead;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.Keys;
import vvof.io.internal.text.Words;
import vvof.io.internal.voxel.Axes;
import vvof.io.internal.voxel.AxisKeys;
import vvof.io.internal.voxel.FlatArray;
import vvof.io.internal.voxel.SampleType;
import vvof.io.internal.voxel.VoxelFormat;
import vvof.io.internal.voxel.VoxelSize;
import vvof.io.internal.voxel.Voxels;

/** NRRD, raw or with gzip, with its values after the header or in one file beside it. */
public final class NrrdFile implements VoxelFormat {
  private static final String SIGNATURE = "NRRD000\\d";
  private static final int MOST_HEADER_BYTES = 1 << 20;
  private static final int MOST_AXES = 16;
  private static final Pattern FIELD = Pattern.compile("(?m)^([a-zA-Z ]++): (.*)$");
  private static final Pattern ITEM = Pattern.compile("\\([^)]*+\\)|\"[^\"]*+\"|\\S++");

  /** The many names of each type. */
  private static final Map<String, String> TYPES =
      Map.of(
          "signed char|int8(_t)?",
          "i1",
          "uchar|unsigned char|uint8(_t)?",
          "u1",
          "(signed )?short( int)?|int16(_t)?",
          "i2",
          "(u|unsigned )short( int)?|uint16(_t)?",
          "u2",
          "(signed )?int|int32(_t)?",
          "i4",
          "(u|unsigned )int|uint32(_t)?",
          "u4",
          "(signed )?long ?long( int)?|int64(_t)?",
          "i8",
          "(u|unsigned )long ?long( int)?|uint64(_t)?",
          "u8",
          "float",
          "f4",
          "double",
          "f8");

  @Override
  public List<String> types() {
    return List.of("nrrd");
  }

  @Override
  public String title() {
    return "NRRD";
  }

  @Override
  public boolean hasSignature(FileHead file) {
    return file.startsWith(SIGNATURE);
  }

  @Override
  public List<String> endings() {
    return List.of(".nrrd", ".nhdr");
  }

  @Override
  public Supplier<Voxels> open(Path file, Keys keys) {
    AxisKeys axes = AxisKeys.of(keys);
    return () -> FileErrors.decoded(file, () -> new Header(file).voxels(axes));
  }

  private static final class Header {
    private final Path file;
    private final Map<String, String> fields = new HashMap<>();
    private final int length;

    Header(Path file) throws IOException {
      this.file = file;
      if (!FileHead.of(file).startsWith(SIGNATURE)) {
        throw new InputException(file + ": not an NRRD file");
      }
      String start;
      try (InputStream in = Files.newInputStream(file)) {
        start = new String(in.readNBytes(MOST_HEADER_BYTES), StandardCharsets.ISO_8859_1);
      }
      length =
          Pattern.compile("\\n\\r?\\n")
              .matcher(start)
              .results()
              .mapToInt(MatchResult::end)
              .findFirst()
              .orElse(start.length());
      if (length == MOST_HEADER_BYTES) {
        throw new InputException(file + ": too large; the limit is 1 MB of header");
      }
      FIELD
          .matcher(
              new String(
                  start.substring(0, length).getBytes(StandardCharsets.ISO_8859_1),
                  StandardCharsets.UTF_8))
          .results()
          .forEach(
              field ->
                  fields.put(
                      field.group(1).replace(" ", "").toLowerCase(Locale.ROOT),
                      field.group(2).strip()));
    }

    Voxels voxels(AxisKeys keys) throws IOException {
      long[] shape = items("sizes").stream().mapToLong(Long::parseLong).toArray();
      if (shape.length > MOST_AXES || !field("dimension").equals(Integer.toString(shape.length))) {
        throw new IOException("its sizes do not fit its dimension");
      }
      Axes axes =
          new Axes(file.toString(), shape, names(shape), Axes.Order.FIRST_FASTEST, "", keys);
      double[] sides = IntStream.range(0, shape.length).mapToDouble(this::side).toArray();
      String unit =
          Stream.of("spaceunits", "units")
              .flatMap(key -> items(key).stream())
              .map(name -> name.replace("\"", ""))
              .filter(name -> !name.isEmpty())
              .findFirst()
              .orElse("");
      return values(FlatArray.count(shape))
          .voxels(file.toString(), axes, 1, 0)
          .sized(VoxelSize.of(axes.inSpace(sides), unit, true))
          .doubted(
              VoxelSize.askew(
                  file, IntStream.range(0, shape.length).mapToObj(this::step).toList()));
    }

    private StoredArray values(double count) throws IOException {
      String code =
          TYPES.entrySet().stream()
              .filter(entry -> field("type").matches(entry.getKey()))
              .map(Map.Entry::getValue)
              .findFirst()
              .orElseThrow(() -> new InputException(file + " must hold plain integers or floats"));
      SampleType type =
          SampleType.of(
              code, field("endian").equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      if (type.bytes() > 1 && !field("endian").matches("big|little")) {
        throw new IOException("it gives no byte order");
      }
      if (!field("encoding").matches("raw|gz|gzip")) {
        throw new InputException(
            "%s has the encoding %s; save it as raw or gzip"
                .formatted(file, Words.quoted(field("encoding"))));
      }
      String detached = fields.getOrDefault("datafile", "");
      if (detached.matches("LIST.*|.*%.* -?\\d+") || !field("lineskip").matches("0?")) {
        throw new InputException(
            file + " has several data files, or a line skip; save it as one file");
      }
      Path data = detached.isEmpty() ? file : file.resolveSibling(detached);
      FileHead.checkReadable(data);
      boolean gzip = !field("encoding").equals("raw");
      long start = detached.isEmpty() ? length : 0;
      long skipped = field("byteskip").isEmpty() ? 0 : Long.parseLong(field("byteskip"));
      // -1 puts the values at the end.
      if (skipped == -1 && !gzip) {
        skipped = Math.max(0, Files.size(data) - start - (long) (count * type.bytes()));
      }
      return new StoredArray(data, start, gzip, skipped, type);
    }

    /** The axes in space are x, y and z, fastest first. */
    private String names(long[] shape) {
      char[] names = new char[shape.length];
      for (int n = 0; n < shape.length; n++) {
        String kind = item("kinds", n);
        boolean space =
            kind.matches("domain|space|none|\\?*") && !item("spacedirections", n).equals("none");
        names[n] = kind.equals("time") ? 't' : space ? '?' : 'c';
      }
      int[] space = IntStream.range(0, shape.length).filter(n -> names[n] == '?').toArray();
      int[] real = Arrays.stream(space).filter(n -> space.length <= 3 || shape[n] > 1).toArray();
      for (int n = 0; real.length <= 3 && n < real.length; n++) {
        names[real[n]] = n == 2 && shape[real[n]] == 1 ? '?' : "xyz".charAt(n);
      }
      return new String(names);
    }

    private double side(int axis) {
      double[] step = step(axis);
      String spacing = item("spacings", axis);
      return step.length > 0
          ? VoxelSize.length(step)
          : spacing.matches("nan|") ? Double.NaN : Math.abs(Double.parseDouble(spacing));
    }

    private double[] step(int axis) {
      String vector = item("spacedirections", axis);
      return vector.startsWith("(")
          ? Arrays.stream(vector.replaceAll("[()]", "").split(",", -1))
              .mapToDouble(Double::parseDouble)
              .toArray()
          : new double[0];
    }

    private String field(String name) {
      return fields.getOrDefault(name, "").toLowerCase(Locale.ROOT);
    }

    private List<String> items(String name) {
      return ITEM.matcher(field(name))
          .results()
          .limit(MOST_AXES + 1)
          .map(MatchResult::group)
          .toList();
    }

    private String item(String name, int axis) {
      return items(name).stream().skip(axis).findFirst().orElse("");
    }
  }
}
