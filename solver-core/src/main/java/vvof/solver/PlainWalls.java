package vvof.solver;

import java.util.List;
import java.util.stream.IntStream;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.wall.SeenContacts;

/** The contacts of a field with its walls, as they are seen with no angle assumed. */
final class PlainWalls {
  private final Domain domain;
  private final List<SeenContacts> seen;

  PlainWalls(FractionField field) {
    domain = field.grid().domain;
    seen =
        domain.faces(wall -> true).mapToObj(face -> new SeenContacts(field.tiles, face)).toList();
  }

  List<Contact> contacts() {
    return seen.stream().flatMap(wall -> wall.lines().stream()).map(Contact::of).toList();
  }

  /** Whether the surface meets some mirror askew, so that its image would add a kink. */
  boolean hasOblique() {
    return oblique().findAny().isPresent();
  }

  /** The box with another wall in place of each such mirror. */
  Domain obliqueAs(Wall wall) {
    Domain changed = domain;
    for (int face : oblique().toArray()) {
      changed = changed.withWall(face, wall);
    }
    return changed;
  }

  private IntStream oblique() {
    return domain.faces(wall -> !wall.isSolid()).filter(face -> seen.get(face).isOblique());
  }
}
