package dev.latchkey.embeddedstore.file;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.type.StringDataType;

/** MVStore's strings, except that a damaged length cannot use up the heap and end the JVM. */
public final class TextDataType extends StringDataType {
  @Override
  public String read(ByteBuffer buffer) {
    int length = DataUtils.readVarInt(buffer);
    return DataUtils.readString(buffer, Objects.checkIndex(length, buffer.remaining() + 1));
  }
}
