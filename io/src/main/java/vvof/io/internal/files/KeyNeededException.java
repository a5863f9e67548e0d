package vvof.io.internal.files;

/** A file that can be read once a key of the case settles a doubt. The message names that key. */
public final class KeyNeededException extends InputException {
  private static final long serialVersionUID = 1L;

  private final String setting;

  public KeyNeededException(String message, String setting) {
    super(message);
    this.setting = setting;
  }

  /** The key with its value or a placeholder, such as {@code shape.threshold=VALUE}. */
  public String setting() {
    return setting;
  }
}
