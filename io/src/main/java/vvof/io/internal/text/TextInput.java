package vvof.io.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.files.InputException;

/**
 * The one place where a user's bytes become text: UTF-8, UTF-16 or UTF-32, with or without a
 * byte-order mark, or else Windows-1252. Every format has its keywords and numbers in ASCII, so
 * another code page garbles only comments and names.
 */
public final class TextInput {
  private static final Charset LEGACY = Charset.forName("windows-1252");
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final String DOS_END_OF_FILE = "\u001A";
  private static final int SNIFFED_BYTES = 1024;

  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "PK\u0003\u0004", "a zip archive or a workbook; unpack it, or save it as text",
          "\u001F\u008B", "compressed with gzip; unpack it",
          "\u00D0\u00CF\u0011\u00E0", "an Office file; save it as text",
          "{\\rtf", "rich text; save it as plain text");

  private TextInput() {}

  /** Reads a text file of at most {@code maxBytes}, or says why it cannot. */
  public static String read(Path file, int maxBytes) {
    return decode(bytes(file, maxBytes), file.toString());
  }

  /** The same for a file of vvof's own that has only ASCII, and needs no decoding. */
  public static String readAscii(Path file, int maxBytes) {
    return new String(bytes(file, maxBytes), StandardCharsets.ISO_8859_1);
  }

  private static byte[] bytes(Path file, int maxBytes) {
    FileErrors.checkReachable(file);
    try (InputStream in = Files.newInputStream(file)) {
      // A pipe has no size, so the limit is tested again after reading.
      long size = Files.size(file);
      if (size <= maxBytes) {
        byte[] bytes = size > 0 ? Files.readAllBytes(file) : in.readNBytes(maxBytes);
        if (size > 0 || in.read() < 0) {
          return bytes;
        }
      }
      throw new InputException(file + ": too large; the limit is " + (maxBytes >> 20) + " MB");
    } catch (IOException e) {
      throw new InputException("cannot read " + file + ": " + FileErrors.reason(e), e);
    }
  }

  /** Decodes text, without byte-order marks and with every line ending in {@code \n}. */
  public static String decode(byte[] bytes, String source) {
    String start = new String(bytes, 0, Math.min(bytes.length, 8), StandardCharsets.ISO_8859_1);
    NOT_TEXT.forEach(
        (signature, kind) -> {
          if (start.startsWith(signature)) {
            throw new InputException(source + ": not plain text, but " + kind);
          }
        });
    Charset charset =
        wideCharset(bytes).orElseGet(() -> isUtf8(bytes) ? StandardCharsets.UTF_8 : LEGACY);
    int skipped = start.startsWith("\u00EF\u00BB\u00BF") ? 3 : 0;
    String text =
        new String(bytes, skipped, bytes.length - skipped, charset)
            .replace(BYTE_ORDER_MARK, "")
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', '\n');
    return text.endsWith(DOS_END_OF_FILE) ? text.substring(0, text.length() - 1) : text;
  }

  /** UTF-16 or UTF-32, from the mark, or from where the zero bytes of ASCII characters fall. */
  public static Optional<Charset> wideCharset(byte[] bytes) {
    int units = Math.min(bytes.length, SNIFFED_BYTES) / 4;
    int[] zeros = new int[4];
    for (int n = 0; n < 4 * units; n++) {
      zeros[n % 4] += bytes[n] == 0 ? 1 : 0;
    }
    StringBuilder pattern = new StringBuilder();
    for (int count : zeros) {
      pattern.append(2 * count > units ? '0' : 10 * count <= units ? 'x' : '?');
    }
    int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    return Optional.ofNullable(
            switch (pattern.toString()) {
              case "x000", "x?00" -> "UTF-32LE";
              case "000x", "00?x" -> "UTF-32BE";
              case "x0x0" -> "UTF-16LE";
              case "0x0x" -> "UTF-16BE";
              default -> mark == 0xFFFE ? "UTF-16LE" : mark == 0xFEFF ? "UTF-16BE" : null;
            })
        .map(Charset::forName);
  }

  private static boolean isUtf8(byte[] bytes) {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer discarded = CharBuffer.allocate(1 << 13);
    CoderResult result;
    do {
      result = decoder.decode(in, discarded.clear(), true);
    } while (result.isOverflow());
    return !result.isError();
  }
}
