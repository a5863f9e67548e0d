package vvof.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The one place where a user's bytes become text. */
public final class TextInput {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private TextInput() {}

  /** Reads a text file of at most {@code maxBytes}, or says why it cannot. */
  public static String read(Path file, int maxBytes) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(maxBytes);
      if (in.read() >= 0) {
        throw new InputException(file + ": too large; the limit is " + maxBytes + " bytes");
      }
      return decode(bytes, file.toString());
    } catch (IOException e) {
      throw new InputException("cannot read " + file + ": " + FileErrors.reason(e), e);
    }
  }

  /** Decodes text, without a byte-order mark and with every line ending in {@code \n}. */
  public static String decode(byte[] bytes, String source) {
    try {
      String text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return (text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text).replace("\r\n", "\n");
    } catch (CharacterCodingException e) {
      throw new InputException(source + ": not UTF-8 text; save it as UTF-8", e);
    }
  }
}
