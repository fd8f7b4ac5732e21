package dev.latchkey.embeddedstore.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.CRC32C;

/** Text behind its own checksum, for the notes by which damage elsewhere is judged. */
final class CheckedText {
  private static final int PREFIX = 9;

  private CheckedText() {}

  static String wrap(String text) {
    CRC32C sum = new CRC32C();
    sum.update(text.getBytes(UTF_8));
    return HexFormat.of().toHexDigits((int) sum.getValue()) + " " + text;
  }

  static Optional<String> unwrap(String stored) {
    String text = stored.substring(Math.min(PREFIX, stored.length()));
    return wrap(text).equals(stored) ? Optional.of(text) : Optional.empty();
  }
}
