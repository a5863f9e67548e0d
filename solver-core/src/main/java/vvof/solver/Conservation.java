package vvof.solver;

/** Which volumes a multiplier in the normal speed holds fixed. */
public enum Conservation {
  NONE,
  /** The total: large pieces grow at the cost of small ones. */
  TOTAL,
  /** That of each piece, through merges and splits. */
  EACH,
  /** That of each piece, and no two ever join: like grains, they press flat against their gap. */
  APART;

  boolean isByPiece() {
    return this == EACH || this == APART;
  }
}
