/** The {@code vvof} command: options, progress, messages and exit codes. */
@NullMarked
package vvof.cli;

import org.jspecify.annotations.NullMarked;
