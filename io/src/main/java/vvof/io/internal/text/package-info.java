/** Bytes to words and numbers, and back. */
@NullMarked
package vvof.io.internal.text;

import org.jspecify.annotations.NullMarked;
