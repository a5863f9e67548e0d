package vvof.solver;

/** A change in the number of pieces, and the number after it. */
public record TopologyEvent(double time, int components) {}
