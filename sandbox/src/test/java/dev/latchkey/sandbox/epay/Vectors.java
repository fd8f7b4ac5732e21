package dev.latchkey.sandbox.epay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.sandbox.web.Fields;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Signatures and replies recorded from the real gateway. */
final class Vectors {
  static final Merchant MERCHANT =
      new Merchant("1001", in("md5_requests").findFirst().orElseThrow().get("key").asText());

  private Vectors() {}

  static Stream<JsonNode> in(String section) {
    try (InputStream json = Vectors.class.getResourceAsStream("/epay/vectors.json")) {
      return new ObjectMapper().readTree(json).get(section).valueStream();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static JsonNode named(String section, String id) {
    return in(section)
        .filter(vector -> vector.get("id").asText().equals(id))
        .findAny()
        .orElseThrow();
  }

  static Fields params(JsonNode vector) {
    Map<String, String> params = new LinkedHashMap<>();
    vector.get("params").forEachEntry((name, value) -> params.put(name, value.asText()));
    return new Fields(params);
  }
}
