package dev.latchkey.embeddedstore.net;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import de.bwaldvogel.mongo.wire.OpCode;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.CorruptedFrameException;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import java.nio.ByteBuffer;
import org.bson.BsonBinaryReader;
import org.bson.BsonType;
import org.bson.ByteBufNIO;
import org.bson.io.BsonInput;
import org.bson.io.ByteBufferBsonInput;

/**
 * Passes on only small messages of one sound document, and ends the connection on any other. The
 * library's decoder allocates whatever length a value claims, so a stranger's few bytes could
 * otherwise exhaust the heap.
 */
final class HandshakeFilter extends LengthFieldBasedFrameDecoder {
  private static final int MAX_BYTES = 4096;
  private static final int LENGTH_BYTES = 4;

  HandshakeFilter() {
    // A message starts with its length, which counts itself too.
    super(LITTLE_ENDIAN, MAX_BYTES, 0, LENGTH_BYTES, -LENGTH_BYTES, 0, true);
  }

  @Override
  protected ByteBuf extractFrame(ChannelHandlerContext context, ByteBuf in, int index, int length) {
    ByteBuffer message = ByteBuffer.wrap(ByteBufUtil.getBytes(in, index, length));
    try (BsonInput input = new ByteBufferBsonInput(new ByteBufNIO(message))) {
      skipToDocument(input);
      BsonBinaryReader reader = new BsonBinaryReader(input);
      reader.readStartDocument();
      skipValues(reader);
      reader.readEndDocument();
      require(!input.hasRemaining());
    }
    return super.extractFrame(context, in, index, length);
  }

  private static void skipToDocument(BsonInput input) {
    // The length, this message's id, and that of the one it answers.
    input.skip(3 * Integer.BYTES);
    OpCode kind = OpCode.getById(input.readInt32());
    int flags = input.readInt32();
    if (kind == OpCode.OP_QUERY) {
      input.skipCString();
      // How many documents to skip and to return.
      input.skip(2 * Integer.BYTES);
    } else {
      require(kind == OpCode.OP_MSG && flags == 0 && input.readByte() == 0);
    }
  }

  /** The driver's reader fails where a length reaches past the message or its document. */
  private static void skipValues(BsonBinaryReader reader) {
    while (reader.readBsonType() != BsonType.END_OF_DOCUMENT) {
      reader.skipName();
      switch (reader.getCurrentBsonType()) {
        case DOCUMENT -> {
          reader.readStartDocument();
          skipValues(reader);
          reader.readEndDocument();
        }
        case ARRAY -> {
          reader.readStartArray();
          skipElements(reader);
          reader.readEndArray();
        }
        default -> skipPlainValue(reader);
      }
    }
  }

  private static void skipElements(BsonBinaryReader reader) {
    while (reader.readBsonType() != BsonType.END_OF_DOCUMENT) {
      skipPlainValue(reader);
    }
  }

  private static void skipPlainValue(BsonBinaryReader reader) {
    switch (reader.getCurrentBsonType()) {
      case STRING, BINARY, BOOLEAN, INT32, INT64, DOUBLE, NULL -> reader.skipValue();
      default -> require(false);
    }
  }

  private static void require(boolean sound) {
    if (!sound) {
      throw new CorruptedFrameException("Not a handshake or a sign-in");
    }
  }
}
