package dev.latchkey.server.platform.store;

import static java.util.Objects.requireNonNull;

import dev.latchkey.protocol.Translations;
import dev.latchkey.protocol.release.Platform;
import dev.latchkey.protocol.release.Version;
import dev.latchkey.server.platform.values.TextValue;
import java.lang.reflect.Constructor;
import java.time.Duration;
import java.time.LocalDate;
import java.time.Period;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.bson.BsonDocument;
import org.bson.BsonDocumentReader;
import org.bson.BsonDocumentWriter;
import org.bson.BsonReader;
import org.bson.BsonString;
import org.bson.BsonType;
import org.bson.BsonWriter;
import org.bson.codecs.BsonDocumentCodec;
import org.bson.codecs.Codec;
import org.bson.codecs.DecoderContext;
import org.bson.codecs.EncoderContext;
import org.bson.codecs.configuration.CodecProvider;
import org.bson.codecs.configuration.CodecRegistry;
import org.jspecify.annotations.Nullable;

/**
 * What the driver's record codec lacks: text values, periods, plain dates, versions, translations
 * and sealed interfaces.
 */
final class ValueCodecs implements CodecProvider {
  @Override
  public <T> @Nullable Codec<T> get(Class<T> type, CodecRegistry registry) {
    if (type.isRecord() && TextValue.class.isAssignableFrom(type)) {
      return new AsText<>(type, value -> ((TextValue) value).value(), constructorOf(type));
    }
    if (type == Period.class) {
      return new AsText<>(type, Object::toString, text -> type.cast(Period.parse(text)));
    }
    if (type == Duration.class) {
      return new AsText<>(type, Object::toString, text -> type.cast(Duration.parse(text)));
    }
    if (type == LocalDate.class) {
      return new AsText<>(type, Object::toString, text -> type.cast(LocalDate.parse(text)));
    }
    if (type == Version.class) {
      return new AsText<>(type, Object::toString, text -> type.cast(Version.parse(text)));
    }
    if (type == Platform.class) {
      return new AsText<>(
          type, value -> ((Platform) value).text(), text -> type.cast(Platform.parse(text)));
    }
    if (type == Translations.class) {
      return new ByLanguage<>(type);
    }
    return type.isInterface() && type.isSealed() ? new ByKind<>(type, registry) : null;
  }

  private static <T> Function<String, T> constructorOf(Class<T> type) {
    Constructor<?> canonical = type.getConstructors()[0];
    return text -> {
      try {
        return type.cast(canonical.newInstance(text));
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("Cannot read a stored " + type.getSimpleName(), e);
      }
    };
  }

  private record AsText<T>(
      Class<T> getEncoderClass, Function<T, String> write, Function<String, T> read)
      implements Codec<T> {
    @Override
    public void encode(BsonWriter writer, T value, EncoderContext context) {
      writer.writeString(write.apply(value));
    }

    @Override
    public T decode(BsonReader reader, DecoderContext context) {
      return read.apply(reader.readString());
    }
  }

  /** One member for each language, so that {@code {zh, en}} is the same as it always was. */
  private record ByLanguage<T>(Class<T> getEncoderClass) implements Codec<T> {
    @Override
    public void encode(BsonWriter writer, T value, EncoderContext context) {
      writer.writeStartDocument();
      ((Translations) value).byLanguage().forEach(writer::writeString);
      writer.writeEndDocument();
    }

    @Override
    public T decode(BsonReader reader, DecoderContext context) {
      Map<String, String> texts = new HashMap<>();
      reader.readStartDocument();
      while (reader.readBsonType() != BsonType.END_OF_DOCUMENT) {
        texts.put(reader.readName(), reader.readString());
      }
      reader.readEndDocument();
      return getEncoderClass.cast(new Translations(texts));
    }
  }

  private record ByKind<T>(Class<T> getEncoderClass, CodecRegistry registry) implements Codec<T> {
    private static final BsonDocumentCodec DOCUMENTS = new BsonDocumentCodec();

    @Override
    public void encode(BsonWriter writer, T value, EncoderContext context) {
      BsonDocument document = toDocument(value.getClass(), value, context);
      DOCUMENTS.encode(
          writer, document.append("kind", new BsonString(kindOf(value.getClass()))), context);
    }

    @Override
    public T decode(BsonReader reader, DecoderContext context) {
      BsonDocument document = DOCUMENTS.decode(reader, context);
      String kind = document.getString("kind").getValue();
      for (Class<?> member : getEncoderClass.getPermittedSubclasses()) {
        if (kindOf(member).equals(kind)) {
          return getEncoderClass.cast(
              registry.get(member).decode(new BsonDocumentReader(document), context));
        }
      }
      throw new IllegalStateException(
          "Unknown kind of " + getEncoderClass.getSimpleName() + ": " + kind);
    }

    private <M> BsonDocument toDocument(Class<M> member, Object value, EncoderContext context) {
      BsonDocument document = new BsonDocument();
      registry.get(member).encode(new BsonDocumentWriter(document), member.cast(value), context);
      return document;
    }

    private static String kindOf(Class<?> member) {
      return requireNonNull(member.getAnnotation(StoredAs.class), member.getName()).value();
    }
  }
}
