package dev.latchkey.sandbox.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.UncheckedIOException;
import java.util.Optional;

/** JSON as PHP writes it, with everything outside ASCII escaped. */
public final class PhpJson {
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .disable(JsonWriteFeature.WRITE_HEX_UPPER_CASE)
          .build();

  private PhpJson() {}

  public static String write(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Empty unless {@code json} is an object with a string under that name. */
  public static Optional<String> textField(String json, String name) {
    try {
      return Optional.ofNullable(MAPPER.readTree(json).path(name).textValue());
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
  }
}
