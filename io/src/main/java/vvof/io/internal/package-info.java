/** File formats and the run folder. Shared between vvof's modules; not for outside use. */
@NullMarked
package vvof.io.internal;

import org.jspecify.annotations.NullMarked;
