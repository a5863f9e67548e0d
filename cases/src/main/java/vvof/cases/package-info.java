/** Load a case, change it, run it and read its result. Start at {@link vvof.cases.CaseFile}. */
@NullMarked
package vvof.cases;

import org.jspecify.annotations.NullMarked;
