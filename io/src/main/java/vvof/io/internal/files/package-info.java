/** Safe writes, and failures in words. */
@NullMarked
package vvof.io.internal.files;

import org.jspecify.annotations.NullMarked;
