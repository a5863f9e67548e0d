package vvof.io.internal.mesh;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import vvof.geometry.Vector3;
import vvof.io.internal.files.InputException;
import vvof.io.internal.text.Decimals;
import vvof.io.internal.text.Words;

/**
 * The input file of VOFTools' test programs: eleven values, each on the line after its label, with
 * {@code !} comments. A label may wrap, as the manual prints it.
 *
 * @param point absent if the file has {@code -} for it, as the manual's tables do
 */
public record VofVarDef(
    int cellType,
    int shape,
    double fraction,
    Vector3 normal,
    @Nullable Vector3 point,
    int divisions,
    double tolerance) {

  private static final List<String> NAMES =
      List.of("ICELLTYPE", "ISHAPE", "F", "XNC", "YNC", "ZNC", "XP", "YP", "ZP", "NC", "TOL");

  private static final Pattern FIRST_LABEL = Pattern.compile("(?i)ICELLTYPE\\h*+:");

  /** Fortran reads no further than a comma, but a digit after one is likely a decimal. */
  private static final Pattern AFTER_VALUE = Pattern.compile("(?s)([,;](?!\\d)|\\h).*");

  /** Whether a text has the first label, or begins with words, as no OFF file without a keyword. */
  public static boolean beginsWithLabel(String text) {
    String start = text.stripLeading();
    return FIRST_LABEL.matcher(text).find()
        || (!start.isEmpty() && start.charAt(0) != '#' && !Character.isDigit(start.charAt(0)));
  }

  /** Reads decoded text; {@code source} names it in messages. */
  public static VofVarDef parse(String text, String source) {
    List<Double> values = new ArrayList<>();
    Decimals decimals = new Decimals();
    boolean inTitle = FIRST_LABEL.matcher(text).find();
    boolean valueIsDue = false;
    Iterator<String> lines = text.lines().iterator();
    for (int number = 1; lines.hasNext() && values.size() < NAMES.size(); number++) {
      String whole = lines.next();
      inTitle &= !FIRST_LABEL.matcher(whole).find();
      String line = whole.replaceFirst("(?s)[!#].*", "").replaceAll("\\h", " ").strip();
      if (line.isEmpty() || inTitle) {
        continue;
      }
      String word = AFTER_VALUE.matcher(line).replaceFirst("");
      if (valueIsDue || word.equals("-") || !Double.isNaN(new Decimals().read(word))) {
        values.add(value(word, decimals, NAMES.get(values.size()), source + ":" + number + ": "));
      }
      valueIsDue = line.endsWith(":");
    }
    Optional<String> doubt = decimals.doubt('.');
    if (doubt.isPresent()) {
      throw new InputException(source + ": " + doubt.get());
    }
    if (values.isEmpty()) {
      throw new InputException(source + ": neither an OFF file nor a vofvardef file");
    }
    if (values.size() < NAMES.size()) {
      throw new InputException(
          source + ": the vofvardef file ends before " + NAMES.get(values.size()));
    }
    double z = values.get(8).isNaN() ? 0 : values.get(8);
    Vector3 point = new Vector3(values.get(6), values.get(7), z);
    return new VofVarDef(
        values.get(0).intValue(),
        values.get(1).intValue(),
        values.get(2),
        new Vector3(values.get(3), values.get(4), values.get(5)),
        point.isFinite() ? point : null,
        values.get(9).intValue(),
        values.get(10));
  }

  private static double value(String word, Decimals decimals, String name, String where) {
    if (word.equals("-") && List.of("XP", "YP", "ZP").contains(name)) {
      return Double.NaN;
    }
    boolean whole = List.of("ICELLTYPE", "ISHAPE", "NC").contains(name);
    double value = decimals.read(word);
    if (!Double.isFinite(value) || (whole && value != (int) value)) {
      String kind = whole ? "a whole number" : "a number";
      throw new InputException(
          where + "expected " + kind + " for " + name + ", but found " + Words.quoted(word));
    }
    return value;
  }
}
