package vvof.geometry;

/** An axis-aligned box. With {@code minZ == maxZ} it is a rectangle, and its volume is its area. */
public record Box(double minX, double minY, double minZ, double maxX, double maxY, double maxZ) {}
