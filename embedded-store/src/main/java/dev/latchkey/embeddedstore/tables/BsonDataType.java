package dev.latchkey.embeddedstore.tables;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.WriteBuffer;
import org.h2.mvstore.type.BasicDataType;

/** Stores encoded documents, and gives the cache each one's true size rather than an average. */
public final class BsonDataType extends BasicDataType<byte[]> {
  private static final int ARRAY_OVERHEAD = 24;

  @Override
  public int getMemory(byte[] bson) {
    return ARRAY_OVERHEAD + bson.length;
  }

  @Override
  public boolean isMemoryEstimationAllowed() {
    return false;
  }

  @Override
  public void write(WriteBuffer buffer, byte[] bson) {
    buffer.putVarInt(bson.length).put(bson);
  }

  @Override
  public byte[] read(ByteBuffer buffer) {
    int length = DataUtils.readVarInt(buffer);
    // A damaged length must not use up the heap.
    byte[] bson = new byte[Objects.checkIndex(length, buffer.remaining() + 1)];
    buffer.get(bson);
    return bson;
  }

  @Override
  public byte[][] createStorage(int size) {
    return new byte[size][];
  }
}
