package vvof.cases;

import java.util.function.Supplier;
import vvof.io.internal.files.InputException;

/** A case, or a request about one, is at fault. The message names the file, line or key. */
public final class CaseException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  CaseException(String message) {
    super(message);
  }

  private CaseException(InputException cause) {
    super(cause.getMessage(), cause);
  }

  /** Does some work, and turns its refusal of the input into this public exception. */
  static <T> T onBadInput(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new CaseException(e);
    }
  }
}
