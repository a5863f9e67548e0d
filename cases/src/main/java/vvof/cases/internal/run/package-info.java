/** Runs a case, in memory or into a folder, and compares the result with its reference. */
@NullMarked
package vvof.cases.internal.run;

import org.jspecify.annotations.NullMarked;
