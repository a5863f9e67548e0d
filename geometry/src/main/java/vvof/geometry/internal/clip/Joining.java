package vvof.geometry.internal.clip;

/** Which entry each exit is joined to, where a face has several kept stretches. */
public enum Joining {
  /**
   * The k-th exit along a straight cut meets the k-th entry, so every chord lies inside the face.
   * Any other pairing gives the same volume, so an order spoilt by rounding does no harm.
   */
  ALONG_CUT,
  /** The next one round the loop, as Sutherland and Hodgman do. The cut may be curved. */
  AROUND_LOOP
}
