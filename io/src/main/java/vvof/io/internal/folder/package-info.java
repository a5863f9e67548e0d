/** The run folder and its checkpoints. */
@NullMarked
package vvof.io.internal.folder;

import org.jspecify.annotations.NullMarked;
