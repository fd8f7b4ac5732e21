package dev.latchkey.server.backoffice.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.bson.BsonDocument;
import org.bson.BsonValue;

/** A set of ids at eight bytes each, so that millions fit. */
final class CompactIdSet {
  private final long[] sorted;

  private CompactIdSet(LongStream hashes) {
    sorted = hashes.sorted().toArray();
  }

  /** The ids that {@code source} hands to its argument. */
  static CompactIdSet from(Consumer<Consumer<BsonValue>> source) {
    LongStream.Builder hashes = LongStream.builder();
    source.accept(id -> hashes.add(hashOf(id)));
    return new CompactIdSet(hashes.build());
  }

  static BsonValue of(BsonDocument document) {
    return requireNonNull(document.get("_id"));
  }

  boolean has(BsonDocument document) {
    return Arrays.binarySearch(sorted, hashOf(of(document))) >= 0;
  }

  private static long hashOf(BsonValue id) {
    return ByteBuffer.wrap(FileFormat.newDigest().digest(id.toString().getBytes(UTF_8))).getLong();
  }
}
