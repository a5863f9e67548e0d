/** Studies made of several runs: convergence and validation. */
@NullMarked
package vvof.cases.internal.study;

import org.jspecify.annotations.NullMarked;
