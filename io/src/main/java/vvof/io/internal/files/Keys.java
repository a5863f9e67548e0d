package vvof.io.internal.files;

/** The table of a case in which a format finds its own keys. Each getter checks its value. */
public interface Keys {
  boolean has(String key);

  String text(String key);

  boolean flag(String key, boolean fallback);
}
