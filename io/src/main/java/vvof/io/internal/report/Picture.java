package vvof.io.internal.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.text.Numbers;

/** The PNG of a run's last state. In 2D, earlier outlines lie behind it. */
final class Picture {
  private static final int WIDTH = 1000;
  private static final int HEIGHT = 700;
  private static final int MARGIN = 70;
  private static final int LEGEND = 150;
  private static final int MOST_OUTLINES = 8;
  private static final Color INK = new Color(0x1f2933);

  private final BufferedImage image;
  private final Graphics2D pen;
  private boolean hasFonts = true;

  private Picture(int width, int height) {
    image = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, width, height);
  }

  /** Draws the last frame; or the one before, if the body has vanished by then. */
  static void write(Path file, List<Frame> all, Optional<Frame> solids) {
    boolean vanished = all.size() > 1 && all.get(all.size() - 1).data().isEmpty();
    List<Frame> frames = vanished ? all.subList(0, all.size() - 1) : all;
    Frame last = frames.get(frames.size() - 1);
    Picture picture = last.isTwoD() ? planar(frames, last, solids) : shaded(last, solids);
    picture.label("t = " + Numbers.rounded(last.time(), 5), MARGIN, MARGIN - 22, 0);
    picture.pen.dispose();
    WholeFile.write(file, temporary -> Png.write(picture.image, temporary));
  }

  private static Picture planar(List<Frame> frames, Frame last, Optional<Frame> solids) {
    double scale = Math.min(WIDTH / last.size().get(0), HEIGHT / last.size().get(1));
    Rectangle2D box =
        new Rectangle2D.Double(
            1.5 * MARGIN, MARGIN, scale * last.size().get(0), scale * last.size().get(1));
    Picture picture = new Picture((int) box.getMaxX() + MARGIN, (int) box.getMaxY() + MARGIN);
    Graphics2D pen = picture.pen;
    Path2D body = Outlines.path(last, box);
    pen.setColor(new Color(0xcfe3f3));
    pen.fill(body);
    pen.setStroke(new BasicStroke(1.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.setColor(new Color(0x9aa5b1));
    for (Frame earlier : RunReport.spread(frames, MOST_OUTLINES)) {
      // An earlier release kept only half of a body of revolution.
      double width = scale * earlier.size().get(0);
      pen.draw(
          Outlines.path(
              earlier,
              new Rectangle2D.Double(box.getMaxX() - width, box.getY(), width, box.getHeight())));
    }
    pen.setStroke(new BasicStroke(2.5f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.setColor(new Color(0x1b5e9b));
    pen.draw(body);
    solids.map(frame -> Outlines.path(frame, box)).ifPresent(picture::fillSolid);
    pen.setColor(INK);
    pen.draw(box);
    if (last.arrows() != null) {
      pen.setStroke(new BasicStroke(1.1f));
      pen.draw(last.arrows().path(box));
    }
    picture.axes(last, box, scale);
    return picture;
  }

  private void fillSolid(Path2D outline) {
    pen.setColor(new Color(DiscPainter.SOLID));
    pen.fill(outline);
    pen.draw(outline);
  }

  private void axes(Frame frame, Rectangle2D box, double scale) {
    pen.setStroke(new BasicStroke(1.5f));
    double left = frame.low().get(0);
    for (double tick : Ticks.linear(left, left + frame.size().get(0), box.getWidth() / 130)) {
      double x = box.getX() + scale * (tick - left);
      line(x, box.getMaxY(), 0, 7);
      label(Ticks.label(tick), x, box.getMaxY() + 30, 0.5);
    }
    label("x", box.getCenterX(), box.getMaxY() + 58, 0.5);
    label("y", 14, box.getCenterY() + 7, 0);
    double bottom = frame.low().get(1);
    for (double tick : Ticks.linear(bottom, bottom + frame.size().get(1), box.getHeight() / 130)) {
      double y = box.getMaxY() - scale * (tick - bottom);
      line(box.getX(), y, -7, 0);
      label(Ticks.label(tick), box.getX() - 12, y + 7, 1);
    }
  }

  private static Picture shaded(Frame frame, Optional<Frame> solids) {
    DiscPainter painter = new DiscPainter(frame, solids, WIDTH, HEIGHT);
    int height = Math.max(painter.height, HEIGHT / 2);
    int width = Math.max(painter.width, WIDTH / 4);
    Picture picture = new Picture(width + 2 * MARGIN + LEGEND, height + 2 * MARGIN);
    BufferedImage surface =
        new BufferedImage(painter.width, painter.height, BufferedImage.TYPE_INT_RGB);
    surface.getRaster().setDataElements(0, 0, painter.width, painter.height, painter.paint());
    picture.pen.drawImage(surface, MARGIN, MARGIN + (height - painter.height) / 2, null);
    picture.legend(frame, width + 2 * MARGIN, MARGIN + height / 2 - 150, 300);
    double length = Ticks.step(width / painter.scale() / 6);
    picture.pen.setStroke(new BasicStroke(3));
    picture.line(MARGIN, height + MARGIN + 30, length * painter.scale(), 0);
    picture.label(
        Ticks.label(length), MARGIN + length * painter.scale() + 12, height + MARGIN + 37, 0);
    return picture;
  }

  private void legend(Frame frame, int x, int top, int height) {
    for (int row = 0; row < height; row++) {
      float[] colour = Colours.at(1 - row / (height - 1.0));
      pen.setColor(new Color((int) colour[0], (int) colour[1], (int) colour[2]));
      pen.fillRect(x, top + row, 22, 1);
    }
    pen.setColor(INK);
    label("curvature", x, top - 20, 0);
    double low = frame.curvature().get(0);
    double high = frame.curvature().get(1);
    for (double tick : Ticks.linear(low, high, 5)) {
      double y = top + height * (high - tick) / (high - low);
      line(x + 22, y, 6, 0);
      label(Ticks.label(tick), x + 34, y + 7, 0);
    }
  }

  private void line(double x, double y, double dx, double dy) {
    pen.draw(new Line2D.Double(x, y, x + dx, y + dy));
  }

  /** Writes text with the given share of its width left of x. Without fonts, there is none. */
  private void label(String text, double x, double y, double share) {
    try {
      if (hasFonts) {
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 20));
        pen.drawString(
            text, (float) (x - share * pen.getFontMetrics().stringWidth(text)), (float) y);
      }
    } catch (RuntimeException | LinkageError | InternalError noFonts) {
      hasFonts = false;
    }
  }
}
