package dev.latchkey.client.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** Reads the files of the conformance suite, whose README has their format. */
public final class Cases {
  public static final JsonNode SETUP = read("setup");

  private Cases() {}

  public static JsonNode read(String file) {
    try {
      return new ObjectMapper()
          .readTree(Path.of("../../shared-protocol/conformance", file + ".json").toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One test for each case of a file's member. */
  public static Stream<DynamicTest> each(
      String file, String member, ThrowingConsumer<JsonNode> check) {
    List<JsonNode> cases = list(read(file).get(member));
    assertThat(cases).isNotEmpty();
    return cases.stream()
        .map(
            each ->
                DynamicTest.dynamicTest(
                    file + ": " + each.path("name").asText(each.toString()),
                    () -> check.accept(each)));
  }

  public static List<JsonNode> list(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false).toList();
  }

  public static List<String> texts(JsonNode array) {
    return list(array).stream().map(JsonNode::asText).toList();
  }

  /** A copy of {@code base} with the members of {@code changes}, of which null removes one. */
  public static ObjectNode over(JsonNode base, JsonNode changes) {
    ObjectNode merged = base.deepCopy();
    for (Map.Entry<String, JsonNode> member : changes.properties()) {
      if (member.getValue().isNull()) {
        merged.remove(member.getKey());
      } else {
        merged.set(member.getKey(), member.getValue());
      }
    }
    return merged;
  }

  public static String publicKey(String name) {
    return SETUP.at("/keys/" + name + "/public").asText();
  }
}
