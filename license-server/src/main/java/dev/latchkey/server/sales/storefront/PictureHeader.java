package dev.latchkey.server.sales.storefront;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * What a picture's own bytes say that it is. Only formats that cannot hold script are known, and
 * nothing is decoded, so a crafted file costs no memory.
 */
record PictureHeader(String mediaType, int width, int height) {

  /** Empty for any other format, and for a file that was cut short. */
  static Optional<PictureHeader> of(byte[] content) {
    String text = new String(content, StandardCharsets.ISO_8859_1);
    ByteBuffer bytes = ByteBuffer.wrap(content);
    Optional<PictureHeader> header = Optional.empty();
    try {
      if (text.startsWith("\211PNG\r\n\32\n\0\0\0\rIHDR") && text.contains("\0\0\0\0IEND")) {
        header = Optional.of(new PictureHeader("image/png", bytes.getInt(16), bytes.getInt(20)));
      } else if (text.startsWith("\377\330\377")) {
        header = ofJpeg(bytes, text.lastIndexOf("\377\331"));
      } else if (text.startsWith("RIFF") && text.startsWith("WEBP", 8)) {
        header = ofWebp(bytes.order(ByteOrder.LITTLE_ENDIAN), text.substring(12, 16));
      }
    } catch (IndexOutOfBoundsException cutShort) {
      return Optional.empty();
    }
    return header.filter(found -> found.width() > 0 && found.height() > 0);
  }

  /** Steps from segment to segment, past any thumbnail, to the start of the frame. */
  private static Optional<PictureHeader> ofJpeg(ByteBuffer bytes, int end) {
    int at = 2;
    while (at < end && bytes.get(at) == (byte) 0xFF) {
      int marker = Byte.toUnsignedInt(bytes.get(at + 1));
      // Baseline, extended and progressive: the frames that browsers decode.
      if (marker >= 0xC0 && marker <= 0xC2) {
        return Optional.of(
            new PictureHeader("image/jpeg", bytes.getChar(at + 7), bytes.getChar(at + 5)));
      }
      at += marker == 0xFF ? 1 : 2 + bytes.getChar(at + 2);
    }
    return Optional.empty();
  }

  private static Optional<PictureHeader> ofWebp(ByteBuffer bytes, String firstChunk) {
    if (Integer.toUnsignedLong(bytes.getInt(4)) + 8 > bytes.limit()) {
      return Optional.empty();
    }
    return switch (firstChunk) {
      case "VP8 " -> webp(bytes.getChar(26) & 0x3FFF, bytes.getChar(28) & 0x3FFF);
      case "VP8L" -> webp((bytes.getInt(21) & 0x3FFF) + 1, ((bytes.getInt(21) >> 14) & 0x3FFF) + 1);
      case "VP8X" -> webp((bytes.getInt(23) >>> 8) + 1, (bytes.getInt(26) >>> 8) + 1);
      default -> Optional.empty();
    };
  }

  private static Optional<PictureHeader> webp(int width, int height) {
    return Optional.of(new PictureHeader("image/webp", width, height));
  }
}
