package vvof.solver;

/** What a block of cells is known to hold. */
public enum Fill {
  EMPTY,
  FULL,
  /** The cells may differ; read them. */
  MIXED
}
