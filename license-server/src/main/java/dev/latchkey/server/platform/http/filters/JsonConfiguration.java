package dev.latchkey.server.platform.http.filters;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.protocol.Translations;
import io.quarkus.jackson.ObjectMapperCustomizer;
import jakarta.inject.Singleton;
import java.util.Map;

/** Replies leave out null members, and 2.5 seats is an error instead of 2. */
@Singleton
final class JsonConfiguration implements ObjectMapperCustomizer {
  /** Writes a text as {@code {"zh": ..., "en": ...}}. */
  private interface ByLanguage {
    @JsonValue
    Map<String, String> byLanguage();
  }

  @Override
  public void customize(ObjectMapper mapper) {
    mapper.setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);
    mapper.disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT);
    mapper.addMixIn(Translations.class, ByLanguage.class);
  }
}
