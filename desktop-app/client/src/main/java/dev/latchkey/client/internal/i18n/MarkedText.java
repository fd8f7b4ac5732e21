package dev.latchkey.client.internal.i18n;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

/** Decodes a file that may begin with a byte-order mark, as Notepad and PowerShell write it. */
public final class MarkedText {
  private MarkedText() {}

  public static String of(byte[] bytes) {
    // Neither byte of UTF-16's mark occurs in UTF-8.
    boolean wide = bytes.length > 0 && Byte.toUnsignedInt(bytes[0]) >= 0xFE;
    return new String(bytes, wide ? UTF_16 : UTF_8).replace("\uFEFF", "");
  }
}
