/** Writes fraction fields to files that other programs read. */
@NullMarked
package vvof.io;

import org.jspecify.annotations.NullMarked;
