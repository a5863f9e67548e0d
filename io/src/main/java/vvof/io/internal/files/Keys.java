package vvof.io.internal.files;

/** The table of a case in which a format finds its own keys. Each getter checks its value. */
public interface Keys {
  boolean has(String key);

  String text(String key);

  boolean flag(String key, boolean fallback);

  /**
   * Notes a doubt about what the file gives. It reaches the summary, standard error and the report.
   * It may be called while the file is read, and more than once with the same words.
   */
  void warn(String kind, String message);
}
