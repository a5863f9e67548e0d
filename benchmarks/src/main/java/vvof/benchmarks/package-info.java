/** Timings of kernels and of whole runs. */
@NullMarked
package vvof.benchmarks;

import org.jspecify.annotations.NullMarked;
