/** The case file, the named cases and their references. Users rely on the file, not this code. */
@NullMarked
package vvof.cases.internal;

import org.jspecify.annotations.NullMarked;
