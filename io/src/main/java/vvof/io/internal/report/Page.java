package vvof.io.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.text.Numbers;
import vvof.io.internal.text.TextInput;

/** One HTML file that loads nothing else. Whatever it is given as text is escaped. */
final class Page {
  private static final String TEMPLATE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" \
      content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
      <link rel="icon" href="data:,">
      <title>%1$s · vvof</title>
      <style>
      %2$s</style>
      </head>
      <body>
      <h1>%1$s</h1>
      %3$s""";

  private static final Pattern CONTROL = Pattern.compile("[\\p{Cntrl}&&[^\\n\\t]]");
  private static final int MOST_ROWS = 100;
  private static final int LONGEST_LISTING = 200_000;

  private final String title;
  private final StringBuilder body = new StringBuilder();

  /** In pieces, which are long, and are never joined. */
  private final List<String> scripts = new ArrayList<>();

  Page(String title) {
    this.title = title;
  }

  void heading(String text) {
    markup("<h2>" + escape(text) + "</h2>\n");
  }

  void paragraph(String style, String text) {
    markup("<p class=\"" + style + "\">" + escape(text) + "</p>\n");
  }

  void table(List<String> header, List<List<String>> rows) {
    markup("<table>\n" + row("th", header));
    rows.stream().limit(MOST_ROWS).forEach(cells -> markup(row("td", cells)));
    markup("</table>\n");
    if (rows.size() > MOST_ROWS) {
      paragraph("note", "And " + (rows.size() - MOST_ROWS) + " more rows.");
    }
  }

  /** Shows the folder's case file, if it has one. */
  void caseAsRun(RunFolder folder) {
    if (Files.exists(folder.caseFile())) {
      listing("The case as run", TextInput.read(folder.caseFile(), 1 << 24));
    }
  }

  void listing(String heading, String text) {
    heading(heading);
    markup(
        "<pre>"
            + escape(
                text.length() > LONGEST_LISTING
                    ? text.substring(0, text.offsetByCodePoints(0, LONGEST_LISTING / 2)) + "\n…"
                    : text)
            + "</pre>\n");
  }

  /** Adds HTML that is already safe. */
  void markup(String html) {
    body.append(html);
  }

  /** Adds a script that is already safe. It runs once the whole page is there. */
  void script(String... code) {
    scripts.add("<script>\n");
    scripts.addAll(List.of(code));
    scripts.add("</script>\n");
  }

  void write(Path file) {
    List<String> pieces = new ArrayList<>(scripts);
    pieces.add(0, TEMPLATE.formatted(escape(title), resource("report.css"), body));
    pieces.add("</body>\n</html>\n");
    WholeFile.write(
        file,
        temporary -> {
          try (OutputStream out = Files.newOutputStream(temporary)) {
            for (String piece : pieces) {
              out.write(piece.getBytes(StandardCharsets.UTF_8));
            }
          }
        });
  }

  private static String row(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> "<" + tag + ">" + escape(cell) + "</" + tag + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  static String number(double value, int digits) {
    return Double.isNaN(value) ? "–" : Numbers.rounded(value, digits);
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;")
        .transform(safe -> CONTROL.matcher(safe).replaceAll("?"));
  }

  static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the bundled " + name, e);
    }
  }
}
