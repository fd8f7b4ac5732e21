package dev.latchkey.server.platform.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.protocol.Translations;
import dev.latchkey.server.harness.RouteTable;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Holds the published description to routes.txt, which AccessTest holds to the code. */
@QuarkusTest
class OpenApiTest extends ServerTest {
  private static final String API = " /api/v1/";

  private final Map<String, JsonNode> operations = new TreeMap<>();
  private JsonNode document;

  @BeforeEach
  void download() {
    document = http.get("/q/openapi?format=json").expect(200).json();
    for (var path : document.get("paths").properties()) {
      for (var verb : path.getValue().properties()) {
        operations.put(
            verb.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(), verb.getValue());
      }
    }
  }

  @Test
  void itHasEveryApiRouteAndNoRouteThatDoesNotExist() throws IOException {
    Set<String> routes = RouteTable.read().keySet();
    assertThat(operations.keySet())
        .containsAll(routes.stream().filter(route -> route.contains(API)).toList())
        .isSubsetOf(routes);
  }

  @Test
  void aTextNamesChineseAndEnglishAndStatesTheLimitOfLanguages() {
    Map.of("ProductBody/properties/name", "Text", "OrderView/properties/product", "LocalizedText")
        .forEach(
            (member, name) -> {
              JsonNode schemas = document.at("/components/schemas");
              assertThat(schemas.at("/" + member + "/$ref").asText()).endsWith("/" + name);
              assertThat(schemas.get(name).get("properties").fieldNames())
                  .toIterable()
                  .containsExactly("zh", "en");
              assertThat(schemas.get(name).get("description").asText())
                  .contains("up to " + Translations.MAX_LANGUAGES + " languages");
            });
  }

  @Test
  void everyOperationHasASummaryOfItsOwn() {
    assertThat(operations).isNotEmpty();
    assertThat(operations.values())
        .map(it -> it.path("summary").asText())
        .doesNotContain("")
        .doesNotHaveDuplicates();
  }

  @Test
  void itAsksForATokenJustWhereTheRouteDoes() throws IOException {
    Map<String, String> table = RouteTable.read();
    assertThat(operations)
        .allSatisfy(
            (route, operation) ->
                assertThat(operation.has("security"))
                    .as(route)
                    .isEqualTo(!table.get(route).equals("anyone")));
  }

  @Test
  void readsTakeNoBodyAndEverySchemaIsDefinedAndUsed() {
    assertThat(operations.entrySet())
        .filteredOn(it -> it.getKey().startsWith("GET ") && it.getValue().has("requestBody"))
        .isEmpty();
    assertThat(document.findValuesAsText("$ref").stream().distinct())
        .containsExactlyInAnyOrderElementsOf(
            document.at("/components/schemas").properties().stream()
                .map(schema -> "#/components/schemas/" + schema.getKey())
                .toList());
  }

  @Test
  void realRepliesHaveTheStatusAndTypeThatItSays() {
    assertDescribed("POST /api/v1/orders", http.post("/api/v1/orders", purchase()), 201);
    assertDescribed("POST /api/v1/orders", http.post("/api/v1/orders", "{}"), 400);
    assertDescribed("GET /api/v1/keys", http.get("/api/v1/keys"), 200);
    assertDescribed(
        "GET /api/v1/admin/orders.csv", admin.get("/api/v1/admin/orders.csv?email=" + email), 200);
    assertDescribed(
        "POST /api/v1/admin/mails/test",
        admin.post("/api/v1/admin/mails/test", Map.of("email", email)),
        204);
  }

  private void assertDescribed(String route, Reply reply, int status) {
    reply.expect(status);
    JsonNode response =
        operations.get(route).path("responses").path(status < 400 ? "" + status : "default");
    assertThat(response.isObject()).as("%s describes %d", route, status).isTrue();
    if (status != 204) {
      assertThat(response.path("content").fieldNames())
          .toIterable()
          .contains(reply.header("Content-Type").split(";", 2)[0]);
    }
  }

  @Test
  void itIsYamlUnlessJsonIsAskedFor() {
    assertThat(http.get("/q/openapi").expect(200).body())
        .contains("\n  /api/v1/licenses/validate:\n");
  }
}
