package vvof.io.internal.mesh;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vvof.io.internal.text.Words;

/**
 * The vertices and polygons of a text file in Geomview's Object File Format. Colours, normals and
 * texture coordinates are skipped. Whether the polygons enclose anything is for the caller to say.
 */
public final class OffFile {

  /** Some exporters put the counts right after the keyword, with no space. */
  private static final Pattern KEYWORD = Pattern.compile("(?i:(?:ST)?C?N?)(4?n?)(?i:OFF)(\\d*)");

  private static final Pattern KEYWORD_LINE =
      Pattern.compile("(?m)^\\h*+" + KEYWORD + "(?=\\h*+(#|$|BINARY|\\d++\\h++\\d))");

  /** The keyword is optional. */
  private static final Pattern COUNTS = Pattern.compile("\\d++(\\h++\\d++){0,2}");

  private final double[] coordinates;
  private final int[][] faces;

  private OffFile(double[] coordinates, int[][] faces) {
    this.coordinates = coordinates;
    this.faces = faces;
  }

  /** The x, y and z of each vertex in turn, all finite. The array is not copied. */
  double[] coordinates() {
    return coordinates;
  }

  /** Each face's vertex numbers, from 0, all in range and at least three. It is not copied. */
  int[][] faces() {
    return faces;
  }

  /** Whether a line near the top is the OFF keyword. */
  public static boolean hasKeyword(String text) {
    return new Words(text, "").skipTitle(KEYWORD_LINE)
        || KEYWORD.matcher(new Words(text, "").next()).matches();
  }

  /** Whether a text has the keyword, or begins with the counts. */
  static boolean isOff(String text) {
    Words words = new Words(text, "");
    String first = words.next() + " " + words.nextOnLine() + " " + words.nextOnLine();
    return hasKeyword(text) || COUNTS.matcher(first.strip()).matches();
  }

  /** Reads decoded text; {@code source} names it in messages. */
  public static OffFile parse(String text, String source) {
    Words words = new Words(text, source);
    words.skipTitle(KEYWORD_LINE);
    // A vertex or a face takes six characters at least.
    int most = text.length() / 6;
    int vertexCount = count(words, firstCount(words), "the number of vertices", most);
    int faceCount = count(words, words.next(), "the number of faces", most);
    MeshFile.checkCount(faceCount, source);
    words.skipLine();
    double[] coordinates = new double[3 * vertexCount];
    for (int n = 0; n < coordinates.length; n += 3) {
      coordinates[n] = words.number(words.next(), "a vertex's x");
      coordinates[n + 1] = words.number(words.nextOnLine(), "a vertex's y");
      coordinates[n + 2] = words.number(words.nextOnLine(), "a vertex's z");
      words.skipLine();
    }
    int[][] faces = new int[faceCount][];
    Arrays.setAll(faces, face -> face(words, vertexCount, text.length() / 2));
    if (!words.next().isEmpty()) {
      throw words.error("there is more after the " + faceCount + " faces that the header counts");
    }
    words.checkDecimalMarks();
    return new OffFile(coordinates, faces);
  }

  private static String firstCount(Words words) {
    String word = words.next();
    Matcher keyword = KEYWORD.matcher(word);
    if (!keyword.matches()) {
      if (!word.matches("\\d+")) {
        throw words.expected("the keyword OFF", word);
      }
      return word;
    }
    if (!keyword.group(1).isEmpty()) {
      throw words.error(word + " is not supported; vertices must have x, y and z");
    }
    String count = keyword.group(2).isEmpty() ? words.next() : keyword.group(2);
    if (count.equals("BINARY")) {
      throw words.error("binary OFF is not supported; save it as text");
    }
    return count;
  }

  private static int[] face(Words words, int vertexCount, int mostCorners) {
    int[] face = new int[count(words, words.next(), "a face's number of vertices", mostCorners)];
    if (face.length < 3) {
      throw words.error("a face needs at least 3 vertices, but this has " + face.length);
    }
    for (int n = 0; n < face.length; n++) {
      face[n] = words.integer(words.next(), "a vertex number");
      if (face[n] < 0 || face[n] >= vertexCount) {
        throw words.error(
            "there is no vertex " + face[n] + "; the " + vertexCount + " are numbered from 0");
      }
    }
    words.skipLine();
    return face;
  }

  /** Bounded by the text's length, so that a wrong count cannot exhaust the memory. */
  private static int count(Words words, String word, String what, int most) {
    int count = words.integer(word, what);
    if (count < 0 || count > most) {
      throw words.error(what + " is " + count + ", which a file of this size cannot hold");
    }
    return count;
  }
}
