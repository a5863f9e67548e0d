/** The pages and pictures of runs and studies, made from their folders alone. */
@NullMarked
package vvof.io.internal.report;

import org.jspecify.annotations.NullMarked;
