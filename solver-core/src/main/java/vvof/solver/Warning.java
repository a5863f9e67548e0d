package vvof.solver;

/**
 * A doubt about a result.
 *
 * @param kind a fixed word for programs to test, such as {@code thin}
 * @param message the doubt and what to do about it, for people
 */
public record Warning(String kind, String message) {}
