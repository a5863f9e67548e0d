package vvof.io.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vvof.geometry.internal.mesh.Ears;
import vvof.geometry.internal.mesh.Mesh;
import vvof.io.internal.files.InputException;
import vvof.io.internal.text.Words;

/** The text forms of a mesh: ASCII STL, OBJ and OFF. */
final class MeshText {
  /** What no OBJ or OFF file holds outside a comment. */
  private static final Pattern FACET =
      Pattern.compile("(?im)^[^#\\n]*?\\bouter\\h++loop[\\s\\h]++vertex");

  private static final Pattern STL_START = Pattern.compile("(?im)^\\h*+(solid|facet\\h++normal)");

  /** An OBJ line that ends in a backslash goes on in the next, unless that is in a comment. */
  private static final Pattern CONTINUED = Pattern.compile("(?m)^([^#\\n]*)\\\\\\h*+\\n");

  private final Words words;
  private final String source;
  private final DoubleStream.Builder coordinates = DoubleStream.builder();
  private final IntStream.Builder corners = IntStream.builder();
  private final List<int[]> polygons = new ArrayList<>();
  private int vertices;
  private int triangles;

  private MeshText(String text, String source) {
    words = new Words(text, source);
    this.source = source;
  }

  static Mesh parse(String text, String source) {
    boolean stl = new Words(text, source).skipTitle(FACET);
    if (!stl && OffFile.isOff(text)) {
      OffFile off = OffFile.parse(text, source);
      MeshText mesh = new MeshText("", source);
      Arrays.stream(off.faces()).forEach(mesh::addFace);
      return mesh.toMesh(off.coordinates());
    }
    boolean continued = !stl && text.indexOf('\\') >= 0;
    MeshText mesh =
        new MeshText(continued ? CONTINUED.matcher(text).replaceAll("$1 ") : text, source);
    if (stl) {
      mesh.readStl();
    } else {
      mesh.readObj();
    }
    if (mesh.triangles == 0) {
      throw new InputException(source + ": no faces found; a mesh is an STL, OBJ or OFF file");
    }
    mesh.words.checkDecimalMarks();
    return mesh.toMesh(mesh.coordinates.build().toArray());
  }

  private Mesh toMesh(double[] points) {
    polygons.forEach(face -> Ears.split(points, face, corners));
    return new Mesh(points, corners.build().toArray());
  }

  private void readStl() {
    words.skipTitle(STL_START);
    int loopStart = 0;
    boolean inName = false;
    while (true) {
      // A solid's name is the rest of its line, unless the whole file is on that line.
      String word = inName ? words.nextOnLine() : words.next();
      if (inName) {
        inName = !word.isEmpty() && !word.equalsIgnoreCase("normal");
        continue;
      }
      switch (word.toLowerCase(Locale.ROOT)) {
        case "vertex" -> addVertex(words::next);
        case "endloop" -> {
          addFace(IntStream.range(loopStart, vertices).toArray());
          loopStart = vertices;
        }
        case "solid", "endsolid" -> inName = true;
        case "" -> {
          if (loopStart < vertices) {
            throw words.expected("endloop", word);
          }
          return;
        }
        default -> {}
      }
    }
  }

  private void readObj() {
    int highest = -1;
    for (String word = words.next(); !word.isEmpty(); word = words.next()) {
      if (word.equalsIgnoreCase("v")) {
        addVertex(words::nextOnLine);
      } else if (word.equalsIgnoreCase("f")) {
        int[] face =
            Stream.generate(words::nextOnLine)
                .takeWhile(corner -> !corner.isEmpty())
                .mapToInt(this::objVertex)
                .toArray();
        addFace(face);
        highest = Math.max(highest, Arrays.stream(face).max().orElseThrow());
      } else if (word.equals("surf")) {
        throw words.error("free-form surfaces are not supported; export polygons");
      }
      words.skipLine();
    }
    if (highest >= vertices) {
      throw new InputException(
          source + ": a face uses vertex " + (highest + 1L) + ", but there are only " + vertices);
    }
  }

  /** A corner is vertex/texture/normal. Vertices count from 1, or back from the latest. */
  private int objVertex(String corner) {
    int slash = corner.indexOf('/');
    int number = words.integer(slash < 0 ? corner : corner.substring(0, slash), "a vertex number");
    if (number == 0 || number < -vertices) {
      throw words.error("there is no vertex " + number + "; they are numbered from 1");
    }
    return number > 0 ? number - 1 : vertices + number;
  }

  private void addVertex(Supplier<String> next) {
    for (int axis = 0; axis < 3; axis++) {
      coordinates.add(words.number(next.get(), "a vertex's coordinate"));
    }
    vertices++;
    MeshFile.checkCount(vertices / 3, source);
  }

  private void addFace(int[] face) {
    if (face.length < 3) {
      throw words.error("a face needs at least 3 vertices, but this has " + face.length);
    }
    triangles += face.length - 2;
    MeshFile.checkCount(triangles, source);
    if (face.length == 3) {
      corners.add(face[0]).add(face[1]).add(face[2]);
    } else {
      polygons.add(face);
    }
  }
}
