package vvof.geometry;

/**
 * What cutting a cell gives.
 *
 * @param cell the part on the material side, which may be empty and can be cut again
 * @param section where the plane meets the original cell
 */
public record Cut(Cell cell, Section section) {}
