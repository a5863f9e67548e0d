/** Writing a run's folder. */
@NullMarked
package vvof.cases.internal.output;

import org.jspecify.annotations.NullMarked;
