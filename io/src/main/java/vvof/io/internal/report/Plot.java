package vvof.io.internal.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A chart as SVG, which needs no fonts on the machine that writes it. */
final class Plot {
  private static final int WIDTH = 480;
  private static final int HEIGHT = 310;
  private static final int LEFT = 74;
  private static final int RIGHT = WIDTH - 22;
  private static final int TOP = 34;
  private static final int BOTTOM = HEIGHT - 46;
  private static final int MOST_POINTS = 1000;

  /** A value that changes by less than this share of itself is drawn as the constant that it is. */
  private static final double FLAT = 1e-6;

  /** For curves that must be told apart. The first is that of a style's own blue. */
  static final List<String> COLOURS =
      List.of(
          "#1b5e9b", "#2e9b57", "#b8336a", "#7a52b3", "#c9a100", "#1ba3b3", "#7b4b2a", "#52606d");

  enum Style {
    LINE("fill='none' stroke='#1b5e9b' stroke-width='2'"),
    DASHES("fill='none' stroke='#d9620f' stroke-width='2' stroke-dasharray='6 6'"),
    DOTS("fill='#1b5e9b'"),
    RINGS("fill='none' stroke='#d9620f' stroke-width='2'");

    private final String attributes;

    Style(String attributes) {
      this.attributes = attributes;
    }

    private String in(int colour) {
      return attributes.replace(COLOURS.get(0), COLOURS.get(colour));
    }
  }

  private record Point(double x, double y) {}

  private record Series(String name, Style style, int colour, List<Point> points) {
    String attributes() {
      return style.in(colour);
    }
  }

  /** A range of values, laid over a range of pixels. */
  private record Axis(double low, double high, int from, int to, boolean logarithmic) {
    double place(double value) {
      double share =
          logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
      return Math.rint(10 * (from + share * (to - from))) / 10;
    }

    double[] ticks() {
      return logarithmic ? Ticks.logarithmic(low, high) : Ticks.linear(low, high, 5);
    }
  }

  private final String across;
  private final String title;
  private final boolean logarithmic;
  private final List<Series> all = new ArrayList<>();

  Plot(String across, String title, boolean logarithmic) {
    this.across = across;
    this.title = title;
    this.logarithmic = logarithmic;
  }

  /** Adds the points that the axes can show. A series without a name is not in the legend. */
  Plot add(String name, Style style, double[] x, double[] y) {
    return add(name, style, 0, x, y);
  }

  /** The same in one of the {@link #COLOURS}. */
  Plot add(String name, Style style, int colour, double[] x, double[] y) {
    int stride = x.length / MOST_POINTS + 1;
    List<Point> points =
        IntStream.range(0, x.length)
            .filter(n -> n % stride == 0 || n == x.length - 1)
            .filter(n -> Double.isFinite(x[n] + y[n]) && (!logarithmic || (x[n] > 0 && y[n] > 0)))
            .mapToObj(n -> new Point(x[n], y[n]))
            .toList();
    if (!points.isEmpty()) {
      all.add(
          new Series(
              name,
              points.size() == 1 && style == Style.LINE ? Style.DOTS : style,
              colour,
              points));
    }
    return this;
  }

  /** Empty if there is nothing to draw. */
  String toSvg() {
    if (all.isEmpty()) {
      return "";
    }
    Axis x = axis(Point::x, LEFT, RIGHT, 0);
    Axis y = axis(Point::y, BOTTOM, TOP, 0.06);
    StringBuilder svg = new StringBuilder();
    svg.append(
        ("<svg xmlns='http://www.w3.org/2000/svg' class='plot' viewBox='0 0 %s %s' role='img'"
                + " aria-label='%s' font-family='system-ui,sans-serif' font-size='13' fill='#1f2933'>")
            .formatted(WIDTH, HEIGHT, Page.escape(title)));
    for (double tick : logarithmic ? levels() : x.ticks()) {
      svg.append(line(x.place(tick), TOP, x.place(tick), BOTTOM, "stroke='#e4e7eb'"));
      svg.append(text(x.place(tick), BOTTOM + 18, "middle", Ticks.label(tick)));
    }
    for (double tick : y.ticks()) {
      svg.append(line(LEFT, y.place(tick), RIGHT, y.place(tick), "stroke='#e4e7eb'"));
      svg.append(text(LEFT - 7, y.place(tick) + 4, "end", Ticks.label(tick)));
    }
    svg.append(
        "<path d='M%s %sV%sH%s' fill='none' stroke='#52606d'/>"
            .formatted(LEFT, TOP, BOTTOM, RIGHT));
    svg.append("<g font-weight='600'>").append(text(LEFT, 20, "start", title)).append("</g>");
    svg.append(text((LEFT + RIGHT) / 2.0, HEIGHT - 8, "middle", across));
    all.forEach(series -> svg.append(draw(series, x, y)));
    if (!logarithmic) {
      // The page's script moves this to the slider's time.
      svg.append(
          line(
              LEFT,
              TOP,
              LEFT,
              BOTTOM,
              "class='now' data-axis='%s %s %s'".formatted(x.low, x.high, RIGHT - LEFT)));
    }
    return svg.append(legend()).append("</svg>\n").toString();
  }

  /** A logarithmic plot is of a study's grids, so its ticks stand at those, or at some of them. */
  private double[] levels() {
    return RunReport.spread(all.get(0).points, 8).stream().mapToDouble(Point::x).toArray();
  }

  private Axis axis(ToDoubleFunction<Point> coordinate, int from, int to, double padding) {
    DoubleSummaryStatistics range =
        all.stream()
            .flatMap(series -> series.points.stream())
            .mapToDouble(coordinate)
            .summaryStatistics();
    double low = range.getMin();
    double high = range.getMax();
    if (logarithmic) {
      return new Axis(low / 1.5, high * 1.5, from, to, true);
    }
    double pad = padding * (high - low);
    if (high - low <= FLAT * Math.abs(high)) {
      pad = high == 0 ? 1 : 0.01 * Math.abs(high);
    }
    return new Axis(low - pad, high + pad, from, to, false);
  }

  private static String draw(Series series, Axis x, Axis y) {
    if (series.style == Style.DOTS || series.style == Style.RINGS) {
      return series.points.stream()
          .map(point -> circle(x.place(point.x), y.place(point.y), series))
          .collect(Collectors.joining());
    }
    return series.points.stream()
        .map(point -> x.place(point.x) + "," + y.place(point.y))
        .collect(Collectors.joining(" ", "<polyline " + series.attributes() + " points='", "'/>"));
  }

  private String legend() {
    StringBuilder svg = new StringBuilder();
    double x = RIGHT;
    for (int n = all.size() - 1; n >= 0 && all.size() > 1; n--) {
      Series series = all.get(n);
      if (!series.name.isEmpty()) {
        x -= 7.5 * series.name.length();
        svg.append(text(x, 20, "start", series.name));
        boolean marks = series.style == Style.DOTS || series.style == Style.RINGS;
        svg.append(
            marks ? circle(x - 11, 16, series) : line(x - 24, 16, x - 6, 16, series.attributes()));
        x -= 40;
      }
    }
    return svg.toString();
  }

  private static String circle(double x, double y, Series series) {
    return "<circle cx='%s' cy='%s' r='4' %s/>".formatted(x, y, series.attributes());
  }

  private static String line(double x1, double y1, double x2, double y2, String attributes) {
    return "<line x1='%s' y1='%s' x2='%s' y2='%s' %s/>".formatted(x1, y1, x2, y2, attributes);
  }

  private static String text(double x, double y, String anchor, String text) {
    return "<text x='%s' y='%s' text-anchor='%s'>%s</text>"
        .formatted(x, y, anchor, Page.escape(text));
  }
}
