package dev.latchkey.embeddedstore.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * Ties a document's bytes to its collection and position. It follows the BSON, where a release
 * without checksums overlooks it.
 */
final class Checksum {
  private static final byte CRC_32C = 1;

  // No power of two, so that one flipped bit in a length cannot hide the checksum.
  private static final int BYTES = 5;

  private Checksum() {}

  static byte[] append(String table, String position, byte[] bson) {
    return ByteBuffer.allocate(bson.length + BYTES)
        .put(bson)
        .put(CRC_32C)
        .putInt(of(table, position, bson, bson.length))
        .array();
  }

  static boolean fits(String table, String position, byte[] stored) {
    int length = stored.length - BYTES;
    return length > 0
        && stored[length] == CRC_32C
        && ByteBuffer.wrap(stored).getInt(length + 1) == of(table, position, stored, length);
  }

  static boolean isAbsent(byte[] stored) {
    return stored.length > Integer.BYTES
        && ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN).getInt() == stored.length;
  }

  static byte[] strip(byte[] stored) {
    return isAbsent(stored) ? stored : Arrays.copyOf(stored, stored.length - BYTES);
  }

  private static int of(String table, String position, byte[] bytes, int length) {
    CRC32C sum = new CRC32C();
    sum.update((table + "$" + position).getBytes(UTF_8));
    sum.update(bytes, 0, length);
    return (int) sum.getValue();
  }
}
