/** What a run measures. */
@NullMarked
package vvof.cases.internal.result;

import org.jspecify.annotations.NullMarked;
