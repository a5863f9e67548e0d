/** Finding a case and its answers. */
@NullMarked
package vvof.cases.internal.source;

import org.jspecify.annotations.NullMarked;
