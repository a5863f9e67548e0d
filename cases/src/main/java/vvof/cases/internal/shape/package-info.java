/** From the shapes of a case to a field. */
@NullMarked
package vvof.cases.internal.shape;

import org.jspecify.annotations.NullMarked;
