package dev.latchkey.server.platform.values;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Tells Unicode encodings apart. */
public final class Encodings {
  /** A superset of GBK. */
  public static final Charset CHINESE = Charset.forName("GB18030");

  private Encodings() {}

  /** What the start of a file shows; UTF-8 when it shows nothing. */
  public static Charset markedIn(byte[] head) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    if (start.startsWith("\u00FF\u00FE\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (start.startsWith("\0\0\u00FE\u00FF")) {
      return Charset.forName("UTF-32BE");
    }
    if (start.startsWith("\u00FF\u00FE") || start.startsWith("\u00FE\u00FF")) {
      return StandardCharsets.UTF_16;
    }
    // Without a mark, UTF-16 shows in the zero half of each ASCII character.
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (zeros[0] + zeros[1] <= head.length / 8) {
      return StandardCharsets.UTF_8;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }
}
