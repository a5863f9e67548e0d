package vvof.io.internal.mesh;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import vvof.geometry.internal.mesh.Ears;
import vvof.geometry.internal.mesh.Mesh;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.files.FileHead;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.Keys;
import vvof.io.internal.text.Words;

/** The vertices and faces of a PLY file, as text or binary. Other properties are skipped. */
public final class PlyFile implements MeshFormat {
  private static final String SIGNATURE = "(\\xEF\\xBB\\xBF)?ply\\s+(format|comment)";
  private static final int MAX_BYTES = 1 << 30;
  private static final int MOST_HEADER_BYTES = 1 << 16;
  private static final Pattern HEADER_END = Pattern.compile("(?m)^end_header\\h*+(\\r?\\n|\\r)");

  /** Each type has an old and a new name. */
  private enum Type {
    CHAR("int8", 1),
    UCHAR("uint8", 1),
    SHORT("int16", 2),
    USHORT("uint16", 2),
    INT("int32", 4),
    UINT("uint32", 4),
    FLOAT("float32", 4),
    DOUBLE("float64", 8);

    private final String newName;
    private final int bytes;

    Type(String newName, int bytes) {
      this.newName = newName;
      this.bytes = bytes;
    }

    boolean isNamed(String word) {
      return word.equals(newName) || word.equals(name().toLowerCase(Locale.ROOT));
    }
  }

  /** Only a list has the type of its length. */
  private record Property(String name, Type type, Optional<Type> lengthType) {}

  private record Element(String name, int count, List<Property> properties) {}

  /** Gives the next value of a type. */
  private interface Values {
    double next(Type type) throws IOException;
  }

  @Override
  public List<String> types() {
    return List.of("ply");
  }

  @Override
  public String title() {
    return "PLY";
  }

  @Override
  public boolean hasSignature(FileHead file) {
    return file.startsWith(SIGNATURE);
  }

  @Override
  public List<String> endings() {
    return List.of(".ply");
  }

  @Override
  public Supplier<Mesh> open(Path file, Keys keys) {
    return () -> FileErrors.decoded(file, () -> read(file));
  }

  private static Mesh read(Path file) throws IOException {
    if (!FileHead.of(file).startsWith(SIGNATURE)) {
      throw new InputException(file + ": not a PLY file");
    }
    if (Files.size(file) > MAX_BYTES) {
      throw new InputException(file + ": too large; the limit is " + (MAX_BYTES >> 20) + " MB");
    }
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      in.mark(MOST_HEADER_BYTES);
      String start = new String(in.readNBytes(MOST_HEADER_BYTES), StandardCharsets.ISO_8859_1);
      Matcher end = HEADER_END.matcher(start);
      if (!end.find()) {
        throw new InputException(file + ": cut short, or its header is longer than 64 kB");
      }
      String header = start.substring(0, end.start());
      List<Element> elements = elements(new Words(header, file.toString()), Files.size(file));
      in.reset();
      in.skipNBytes(end.end());
      if (Pattern.compile("(?m)^format\\h+ascii").matcher(header).find()) {
        String lines = "\n".repeat((int) header.lines().count() + 1);
        Words words =
            new Words(
                lines + new String(in.readAllBytes(), StandardCharsets.ISO_8859_1),
                file.toString());
        return mesh(elements, type -> words.number(words.next(), "a value"), file);
      }
      boolean big = Pattern.compile("(?m)^format\\h+binary_big_endian").matcher(header).find();
      ByteBuffer bytes =
          ByteBuffer.allocate(Double.BYTES)
              .order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      return mesh(elements, type -> binary(in, bytes, type), file);
    }
  }

  private static List<Element> elements(Words words, long fileSize) {
    List<Element> elements = new ArrayList<>();
    for (String word = words.next(); !word.isEmpty(); word = words.next()) {
      if (word.equals("element")) {
        String name = words.nextOnLine();
        int count = words.integer(words.nextOnLine(), "a count");
        if (count < 0 || count > fileSize / (name.equals("vertex") ? 3 : 1)) {
          throw words.error("cut short: it has no room for " + count + " of " + Words.quoted(name));
        }
        elements.add(new Element(name, count, new ArrayList<>()));
      } else if (word.equals("property") && !elements.isEmpty()) {
        String first = words.nextOnLine();
        Optional<Type> lengthType =
            first.equals("list") ? Optional.of(type(words.nextOnLine(), words)) : Optional.empty();
        Type type = type(lengthType.isEmpty() ? first : words.nextOnLine(), words);
        elements
            .get(elements.size() - 1)
            .properties
            .add(new Property(words.nextOnLine(), type, lengthType));
      }
      words.skipLine();
    }
    return elements;
  }

  private static Type type(String name, Words words) {
    return Arrays.stream(Type.values())
        .filter(type -> type.isNamed(name))
        .findFirst()
        .orElseThrow(() -> words.expected("a type such as float or int", name));
  }

  private static double binary(InputStream in, ByteBuffer bytes, Type type) throws IOException {
    if (in.readNBytes(bytes.array(), bytes.arrayOffset(), type.bytes) < type.bytes) {
      throw new EOFException();
    }
    return switch (type) {
      case CHAR -> bytes.get(0);
      case UCHAR -> Byte.toUnsignedInt(bytes.get(0));
      case SHORT -> bytes.getShort(0);
      case USHORT -> Short.toUnsignedInt(bytes.getShort(0));
      case INT -> bytes.getInt(0);
      case UINT -> (double) Integer.toUnsignedLong(bytes.getInt(0));
      case FLOAT -> bytes.getFloat(0);
      case DOUBLE -> bytes.getDouble(0);
    };
  }

  private static Mesh mesh(List<Element> elements, Values values, Path file) throws IOException {
    DoubleStream.Builder points = DoubleStream.builder();
    List<int[]> faces = new ArrayList<>();
    for (Element element : elements) {
      boolean vertices = element.name.equals("vertex");
      MeshFile.checkCount(vertices ? element.count / 3 : element.count, file.toString());
      double[] point = {Double.NaN, Double.NaN, Double.NaN};
      for (int n = 0; n < element.count && !element.properties.isEmpty(); n++) {
        for (Property property : element.properties) {
          if (property.lengthType.isPresent()) {
            int[] list = list(property, values);
            if (element.name.equals("face") && property.name.startsWith("vertex_ind")) {
              faces.add(list);
            }
          } else {
            double value = values.next(property.type);
            int axis = property.name.length() == 1 ? "xyz".indexOf(property.name) : -1;
            if (axis >= 0) {
              point[axis] = value;
            }
          }
        }
        if (vertices) {
          points.add(point[0]).add(point[1]).add(point[2]);
        }
      }
    }
    return split(points.build().toArray(), faces, file);
  }

  private static int[] list(Property property, Values values) throws IOException {
    IntStream.Builder items = IntStream.builder();
    for (long left = (long) values.next(property.lengthType.orElseThrow()); left > 0; left--) {
      items.add((int) values.next(property.type));
    }
    return items.build().toArray();
  }

  private static Mesh split(double[] points, List<int[]> faces, Path file) {
    if (faces.isEmpty()) {
      throw new InputException(file + ": has no faces; a cloud of points encloses nothing");
    }
    if (!Arrays.stream(points).allMatch(Double::isFinite)) {
      throw new InputException(file + ": a vertex lacks x, y or z, or one is not a number");
    }
    MeshFile.checkCount(faces.stream().mapToLong(face -> face.length - 2).sum(), file.toString());
    IntStream.Builder corners = IntStream.builder();
    for (int[] face : faces) {
      if (face.length < 3 || Arrays.stream(face).anyMatch(n -> n < 0 || n >= points.length / 3)) {
        throw new InputException(
            file + ": a face has fewer than 3 vertices, or one that is not there");
      }
      Ears.split(points, face, corners);
    }
    return new Mesh(points, corners.build().toArray());
  }
}
