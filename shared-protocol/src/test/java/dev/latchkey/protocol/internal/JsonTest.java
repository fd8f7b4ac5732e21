package dev.latchkey.protocol.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Jackson, which released apps read and write with, is the reference. */
class JsonTest {
  private static final JsonFactory JACKSON = new JsonFactory();
  private static final String SAMPLE =
      """
      {"text": "a\\"\\\\\\/\\b\\f\\n\\r\\t\\u00e9中", "number": -9223372036854775808, "flag": true,
       "absent": null, "object": {"texts": ["x", "y"], "no": false}, "other": [0, 1.5, -2e+3, 4E5, null, [], {}]}""";

  @Test
  void readsEveryKindOfValue() {
    JsonObject json = parse("\uFEFF " + SAMPLE);

    assertThat(json.text("text")).isEqualTo("a\"\\/\b\f\n\r\té中");
    assertThat(json.number("number")).isEqualTo(Long.MIN_VALUE);
    assertThat(json.flag("flag")).isTrue();
    assertThat(json.has("absent")).isFalse();
    assertThat(json.object("object").texts("texts")).containsExactly("x", "y");
    assertThat(json.object("object").flag("no")).isFalse();
    assertThatThrownBy(() -> parse("{\"n\":1.0}").number("n"))
        .isInstanceOf(MalformedJsonException.class);
  }

  @Test
  void acceptsDamagedTextOnlyWhereJacksonDoes() {
    String alphabet = "{}[]\",:\\/ \t\n\f+-.019eEunx中";
    Random random = new Random(1);
    int accepted = 0;
    for (int round = 0; round < 50_000; round++) {
      StringBuilder text = new StringBuilder(SAMPLE);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        int letter = random.nextInt(alphabet.length());
        text.replace(
            at, at + random.nextInt(3), alphabet.substring(letter, letter + random.nextInt(2)));
      }
      byte[] bytes = text.toString().getBytes(UTF_8);
      boolean valid = jacksonAccepts(bytes);
      assertThat(accepts(bytes)).as("%s", text).isEqualTo(valid);
      accepted += valid ? 1 : 0;
    }
    assertThat(accepted).isBetween(5_000, 45_000);
  }

  @Test
  void refusesCutOffTextBadEncodingAndDeepNesting() {
    for (int end = 0; end < SAMPLE.length(); end++) {
      assertThat(accepts(SAMPLE.substring(0, end).getBytes(UTF_8))).isFalse();
    }
    assertThat(accepts("{\"a\":\"é\"}".getBytes(ISO_8859_1))).isFalse();
    assertThat(accepts("[]".getBytes(UTF_8))).isFalse();
    for (String opening : List.of("[", "{\"a\":")) {
      assertThat(accepts(("{\"a\":" + opening.repeat(100_000)).getBytes(UTF_8))).isFalse();
    }
  }

  @Test
  void writesEveryCharacterAsJacksonDoesAndReadsItBack() throws IOException {
    StringBuilder all = new StringBuilder();
    for (int c = 0; c <= Character.MAX_VALUE; c++) {
      all.append((char) c);
    }
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    try (JsonGenerator json = JACKSON.createGenerator(expected)) {
      json.writeStartObject();
      json.writeStringField("all", all.toString());
      json.writeRaw(",\"list\":[{\"n\":-1,\"yes\":true},{}]");
    }

    byte[] written =
        new JsonBuilder()
            .text("all", all.toString())
            .objects(
                "list",
                List.of(new JsonBuilder().number("n", -1L).flag("yes", true), new JsonBuilder()))
            .toBytes();

    assertThat(written).isEqualTo(expected.toByteArray());
    assertThat(JsonObject.parse(written).text("all")).isEqualTo(all.toString());
  }

  private static JsonObject parse(String text) {
    return JsonObject.parse(text.getBytes(UTF_8));
  }

  private static boolean accepts(byte[] json) {
    try {
      JsonObject.parse(json);
      return true;
    } catch (MalformedJsonException e) {
      return false;
    }
  }

  private static boolean jacksonAccepts(byte[] json) {
    try (JsonParser parser = JACKSON.createParser(json)) {
      boolean object = parser.nextToken() == JsonToken.START_OBJECT;
      while (object && !parser.getParsingContext().inRoot()) {
        if (parser.nextToken() == JsonToken.VALUE_NUMBER_INT) {
          parser.getLongValue();
        }
        parser.finishToken();
      }
      return object;
    } catch (IOException e) {
      return false;
    }
  }
}
