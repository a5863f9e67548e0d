/** A checked case. */
@NullMarked
package vvof.cases.internal.model;

import org.jspecify.annotations.NullMarked;
