package dev.latchkey.installer;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A request, and what an earlier release answered.
 *
 * @param about what stored thing it shows
 * @param reply the JSON fields that must come back, with a signed token's claims in its place
 * @param contains text that must come back, where the fields are not compared
 */
record RecordedCall(
    String about,
    String method,
    String path,
    Map<String, String> headers,
    String body,
    int status,
    @Nullable JsonNode reply,
    @Nullable String contains) {

  void assertAnsweredAlikeBy(Server server) {
    Reply actual =
        new Http(server.http().root(), headers)
            .with("Accept-Language", "en")
            .send(method, path, "application/json", body);
    String call = "%s (%s %s)".formatted(about, method, path);
    assertThat(actual.status()).as("%s: %s", call, actual.body()).isEqualTo(status);
    if (contains != null) {
      assertThat(actual.body()).as(call).contains(contains);
    }
    if (reply != null) {
      JsonNode json = actual.json();
      if (reply.has("token")) {
        ((ObjectNode) json).set("token", actual.claims());
      }
      assertIncludes(json, reply, call + " ");
    }
  }

  /** An object may have gained fields since; a list may not have gained items. */
  private static void assertIncludes(JsonNode actual, JsonNode recorded, String where) {
    if (recorded.isObject()) {
      recorded.forEachEntry(
          (name, value) -> assertIncludes(actual.path(name), value, where + "/" + name));
    } else if (recorded.isArray()) {
      assertThat(actual.getNodeType()).as(where).isEqualTo(recorded.getNodeType());
      assertThat(actual).as(where).hasSameSizeAs(recorded);
      for (int i = 0; i < recorded.size(); i++) {
        assertIncludes(actual.get(i), recorded.get(i), where + "/" + i);
      }
    } else {
      assertThat(actual.toString()).as(where).isEqualTo(recorded.toString());
    }
  }
}
