package dev.latchkey.embeddedstore.tables;

import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.exception.MongoServerError;
import de.bwaldvogel.mongo.wire.BsonConstants;
import de.bwaldvogel.mongo.wire.bson.BsonDecoder;
import de.bwaldvogel.mongo.wire.bson.BsonEncoder;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.function.Predicate;
import org.bson.BsonBinaryReader;
import org.bson.BsonReader;
import org.bson.BsonType;

/** Documents rest as bytes: every reader decodes its own copy, and the cache knows their size. */
public final class Bson {
  private static final int OBJECT_TOO_LARGE = 10334;

  private Bson() {}

  static byte[] encode(Document document) {
    ByteBuf buffer = Unpooled.buffer();
    try {
      BsonEncoder.encodeDocument(document, buffer);
      if (buffer.readableBytes() > BsonConstants.MAX_BSON_OBJECT_SIZE) {
        throw new MongoServerError(OBJECT_TOO_LARGE, "The document is larger than 16 MB");
      }
      return ByteBufUtil.getBytes(buffer);
    } finally {
      buffer.release();
    }
  }

  public static Document decode(byte[] bson) {
    return BsonDecoder.decodeBson(Unpooled.wrappedBuffer(bson));
  }

  /** Checks every length first, as {@link #decode} takes as much memory as a damaged one asks. */
  static Document decodeUnverified(byte[] bson) {
    try (BsonBinaryReader reader = new BsonBinaryReader(ByteBuffer.wrap(bson))) {
      reader.readBsonType();
      checkValue(reader);
    }
    return decode(bson);
  }

  private static void checkValue(BsonReader reader) {
    switch (reader.getCurrentBsonType()) {
      case DOCUMENT -> {
        reader.readStartDocument();
        while (reader.readBsonType() != BsonType.END_OF_DOCUMENT) {
          reader.skipName();
          checkValue(reader);
        }
        reader.readEndDocument();
      }
      case ARRAY -> {
        reader.readStartArray();
        while (reader.readBsonType() != BsonType.END_OF_DOCUMENT) {
          checkValue(reader);
        }
        reader.readEndArray();
      }
      case STRING -> reader.readString();
      default -> reader.skipValue();
    }
  }

  /** Skips the arrays and documents at the top level that are not wanted: they are the bulk. */
  static Document decode(byte[] bson, Predicate<String> wanted) {
    ByteBuf in = Unpooled.wrappedBuffer(bson).skipBytes(Integer.BYTES);
    Document document = new Document();
    for (byte type = in.readByte(); type != BsonConstants.TERMINATING_BYTE; type = in.readByte()) {
      String name = BsonDecoder.decodeCString(in);
      boolean nested =
          type == BsonConstants.TYPE_ARRAY || type == BsonConstants.TYPE_EMBEDDED_DOCUMENT;
      if (nested && !wanted.test(name)) {
        in.skipBytes(in.getIntLE(in.readerIndex()));
      } else {
        document.put(name, BsonDecoder.decodeValue(type, in));
      }
    }
    return document;
  }
}
