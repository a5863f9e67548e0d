/** Arithmetic formulas in x, y, z and t. A formula can do nothing but compute a number. */
@NullMarked
package vvof.cases.internal.formula;

import org.jspecify.annotations.NullMarked;
