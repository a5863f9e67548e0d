package vvof.solver;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.wall.SeenContacts;

/** The contacts of a field with its walls, as they are seen with no angle assumed. */
final class PlainWalls {
  /** A larger standard error of an angle, in degrees, is worth a warning. */
  private static final double LARGEST_ERROR = 2;

  private final Domain domain;
  private final Tiles tiles;
  private final Map<Integer, SeenContacts> seen = new HashMap<>();

  PlainWalls(FractionField field) {
    domain = field.grid().domain;
    tiles = field.tiles;
  }

  /** The fits are costly, and a run needs none on a wall that has an angle. */
  private SeenContacts on(int face) {
    return seen.computeIfAbsent(face, key -> new SeenContacts(tiles, face));
  }

  List<Contact> contacts() {
    return domain
        .faces(wall -> true)
        .boxed()
        .flatMap(face -> on(face).lines().stream())
        .map(Contact::of)
        .toList();
  }

  /** Whether the surface meets some mirror askew, so that its image would add a kink. */
  boolean hasOblique() {
    return oblique().findAny().isPresent();
  }

  /**
   * The box in which each such mirror has the angle that was seen, or is {@code wall} if several
   * were.
   */
  Domain obliqueAs(Wall wall) {
    Domain changed = domain;
    for (int face : oblique().toArray()) {
      OptionalDouble angle = on(face).commonAngle();
      changed =
          changed.withWall(face, angle.isPresent() ? new Wall.Sliding(angle.getAsDouble()) : wall);
    }
    return changed;
  }

  /** A warning if the angles on some walls are in doubt. */
  List<Warning> warnings() {
    int[] faces = oblique().filter(face -> on(face).angleError() > LARGEST_ERROR).toArray();
    if (faces.length == 0) {
      return List.of();
    }
    String sides =
        IntStream.of(faces)
            .mapToObj(face -> Side.of(face).label())
            .collect(Collectors.joining(", "));
    double error =
        IntStream.of(faces).mapToDouble(face -> on(face).angleError()).max().orElseThrow();
    return List.of(
        new Warning(
            "angle",
            "the contact angles on %s may be off by %s degrees, since little of the edge is seen there or it is rough; use a finer or a grey image"
                .formatted(sides, Math.min(90, Math.round(error)))));
  }

  private IntStream oblique() {
    return domain.faces(wall -> !wall.isSolid()).filter(face -> on(face).isOblique());
  }
}
