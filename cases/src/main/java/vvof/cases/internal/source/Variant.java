package vvof.cases.internal.source;

/**
 * A case with some keys changed, as its reference file lists for validation.
 *
 * @param slow whether only a full validation runs it
 */
public record Variant(String name, boolean slow, CaseSource source) {}
