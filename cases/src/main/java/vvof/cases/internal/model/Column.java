package vvof.cases.internal.model;

import java.util.function.ToDoubleFunction;

/** A column of the history: its name, and how a row's value is read. */
public record Column(String name, ToDoubleFunction<Sample> value) {}
