/** The motion of a surface among solids, and what it does to them. */
@NullMarked
package vvof.solver.internal.meniscus;

import org.jspecify.annotations.NullMarked;
