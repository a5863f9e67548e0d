package vvof.solver.internal.solid;

import vvof.geometry.Shape;
import vvof.solver.internal.grid.Wetting;

/**
 * One solid.
 *
 * @param voxel the size of a scan's steps, which are to be smoothed away; 0 for an exact shape
 */
public record Obstacle(String name, Shape shape, Wetting wetting, double voxel) {}
