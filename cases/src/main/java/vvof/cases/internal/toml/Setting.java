package vvof.cases.internal.toml;

/**
 * A value of a case file: a number, boolean, string, list or {@link Table}.
 *
 * @param origin where it came from: a file and line, or what an override is called
 * @param overridden whether it came from an override
 */
public record Setting(Object value, String origin, boolean overridden) {}
