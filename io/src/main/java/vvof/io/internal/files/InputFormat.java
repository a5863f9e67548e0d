package vvof.io.internal.files;

import java.util.List;

/** A kind of file that can be a shape: how it is known, and what a case calls it. */
public interface InputFormat {
  /** The values of a shape's {@code type} that mean it. A file given alone gets the first. */
  List<String> types();

  /** Its name for people. */
  String title();

  /** Its own keys, beside those that every mesh or every array has. */
  default List<String> keys() {
    return List.of();
  }

  /** Whether the content shows a file to be of this format, whatever its name. */
  default boolean hasSignature(FileHead file) {
    return false;
  }

  /** The endings of names, such as {@code .tif}, which decide where no format has a signature. */
  List<String> endings();
}
