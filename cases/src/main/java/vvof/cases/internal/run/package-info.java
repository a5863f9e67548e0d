/** Running and resuming a case. */
@NullMarked
package vvof.cases.internal.run;

import org.jspecify.annotations.NullMarked;
