package vvof.solver;

import java.util.Optional;
import vvof.solver.internal.crystal.Cusps;
import vvof.solver.internal.crystal.Directed;
import vvof.solver.internal.crystal.EnergyTable;
import vvof.solver.internal.crystal.Mobility;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Wall;

/** The parts of a {@link Motion} that belong to the surfaces of solid bodies. */
record SurfaceLaws(double diffusion, Optional<EnergyTable> energy, Optional<Mobility> mobility) {
  static final SurfaceLaws NONE = new SurfaceLaws(0, Optional.empty(), Optional.empty());

  SurfaceLaws withDiffusion(double coefficient) {
    return new SurfaceLaws(coefficient, energy, mobility).withEnergy(energy);
  }

  /** At a cusp, surface diffusion would be left with explicit steps, of the order of h⁴. */
  SurfaceLaws withEnergy(Optional<EnergyTable> table) {
    return new SurfaceLaws(diffusion, diffuses() ? table.map(Cusps::round) : table, mobility);
  }

  SurfaceLaws withMobility(Optional<Mobility> function) {
    return new SurfaceLaws(diffusion, energy, function);
  }

  boolean isNone() {
    return !hasEnergy() && mobility.isEmpty();
  }

  boolean diffuses() {
    return diffusion > 0;
  }

  /** Whether a run reports the surface's energy. */
  boolean hasEnergy() {
    return diffuses() || energy.isPresent();
  }

  /** The mobility for a normal, over the typical one. */
  Directed variation() {
    return mobility
        .<Directed>map(given -> (x, y, z) -> given.function().at(x, y, z) / given.typical())
        .orElse((x, y, z) -> 1);
  }

  /** The largest product of mobility and stiffness, over the typical mobility. */
  double stiffest() {
    return energy.map(EnergyTable::stiffest).orElse(1.0)
        * mobility.map(given -> given.largest() / given.typical()).orElse(1.0);
  }

  /** Refuses the settings that these laws cannot work with. */
  void check(Domain domain, Motion motion, Scheme scheme) {
    if (isNone()) {
      return;
    }
    refuse(motion.forces.isPresent(), "capillary forces");
    refuse(motion.fluid.isPresent(), "a fluid");
    refuse(domain.hasWall(Wall::holdsAngle), "a rim's hold_angle");
    refuse(!scheme.isStandard(), "a scheme other than the standard one");
    if (energy.isPresent() && !motion.relaxes()) {
      throw new IllegalArgumentException(
          "anisotropy acts only through curvature or surface diffusion, and the motion has neither");
    }
    if (energy.filter(table -> table.dimensions() != domain.dimensions()).isPresent()
        || mobility.filter(given -> given.dimensions() != domain.dimensions()).isPresent()) {
      throw new IllegalArgumentException(
          "the motion's functions of the normal were made for a grid with other axes");
    }
    energy.ifPresent(
        table ->
            domain
                .faces(Wall.Sliding.class::isInstance)
                .forEach(face -> checkAngle(table, face, domain.wall(face).angle().orElseThrow())));
  }

  /** Among solids, what holds an unresolved place does not scale with the energy. */
  void checkAmongSolids() {
    if (energy.filter(table -> table.typical() < 0.5 || table.typical() > 2).isPresent()) {
      throw new IllegalArgumentException(
          "among solids, the anisotropy must have a mean between 0.5 and 2; put its scale into the coefficients");
    }
  }

  /** A film on the wall, of the body or of its surroundings, must cost more than it saves. */
  private static void checkAngle(EnergyTable table, int face, double degrees) {
    double pull = Math.cos(Math.toRadians(degrees));
    double[] film = new double[3];
    film[Face.axis(face)] = pull > 0 ? -Face.sign(face) : Face.sign(face);
    double cost = table.energy(film[0], film[1], film[2]);
    if (Math.abs(pull) >= cost) {
      throw new IllegalArgumentException(
          "with this anisotropy the surface has no angle at "
              + Side.of(face).label()
              + ": the cosine of the contact angle must be smaller in size than "
              + (float) cost
              + ", the energy of a surface that lies along that wall");
    }
  }

  private void refuse(boolean asked, String what) {
    if (asked) {
      throw new IllegalArgumentException(what + " cannot go with " + name());
    }
  }

  private String name() {
    return diffuses()
        ? "surface diffusion"
        : energy.isPresent() ? "anisotropy" : "a curvature coefficient that depends on the normal";
  }
}
