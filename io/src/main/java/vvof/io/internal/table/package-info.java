/** CSV files. */
@NullMarked
package vvof.io.internal.table;

import org.jspecify.annotations.NullMarked;
