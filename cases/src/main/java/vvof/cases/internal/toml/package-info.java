/** Text to checked tables, and back. */
@NullMarked
package vvof.cases.internal.toml;

import org.jspecify.annotations.NullMarked;
