/** Whether a shape is at rest, or never will be. */
@NullMarked
package vvof.solver.internal.rest;

import org.jspecify.annotations.NullMarked;
