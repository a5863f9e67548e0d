package vvof.solver;

import vvof.geometry.Vector3;

/**
 * What the body does to one solid, within the box; per unit of depth on a planar 2D grid.
 *
 * @param force its pressure on the wetted area and its pull along the contact line. Without
 *     capillary forces the surface tension is taken as 1.
 */
public record SolidLoad(String name, double wettedArea, Vector3 force) {}
