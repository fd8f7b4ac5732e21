package dev.latchkey.installer;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swagger.v3.core.util.Yaml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.openapitools.openapidiff.core.OpenApiCompare;
import org.openapitools.openapidiff.core.model.Changed;
import org.openapitools.openapidiff.core.model.ChangedOpenApi;
import org.openapitools.openapidiff.core.model.ChangedOperation;
import org.openapitools.openapidiff.core.model.ChangedSchema;
import org.openapitools.openapidiff.core.model.ComposedChanged;

/**
 * A program written against the last release's OpenAPI document still works. {@code
 * .ci/record-release} writes that document. The first test is the guard; the others plant changes,
 * to show what it refuses and what it lets through.
 */
class ReleasedApiIT {
  private static final Path RELEASED = Path.of("src/test/released/openapi.yaml");
  private static final String PLACE_ORDER = "POST /api/v1/orders";

  @Test
  void thePackagedServerKeepsIt() throws IOException {
    String served = Vendor.shared().server().http().get("/q/openapi").expect(200).body();

    assertThat(breaksIn(parse(served))).isEmpty();
  }

  @Test
  void aRemovedRouteBreaksIt() throws IOException {
    ObjectNode next = released();
    next.withObject("/paths").remove("/api/v1/orders");

    assertThat(breaksIn(next)).containsExactly(PLACE_ORDER + " is gone");
  }

  @Test
  void aRemovedFieldBreaksItEvenInARenamedSchema() throws IOException {
    ObjectNode next = releasedWithRenamedSchemas();
    fields(next, "RenamedPlacedOrder").remove("payUrl");
    fields(next, "RenamedNewOrder").remove("quoteId");

    assertThat(breaksIn(next))
        .containsExactlyInAnyOrder(
            PLACE_ORDER + " lost payUrl",
            PLACE_ORDER + "/{orderNo}/payment lost payUrl",
            PLACE_ORDER + " lost quoteId");
  }

  @Test
  void aNewlyRequiredRequestFieldBreaksIt() throws IOException {
    ObjectNode next = released();
    next.withArray("/components/schemas/NewOrder/required").add("method");

    assertThat(breaksIn(next)).containsExactly(PLACE_ORDER + " changed incompatibly");
  }

  @Test
  void aChangedTypeBreaksItEvenInsideAList() throws IOException {
    ObjectNode next = released();
    fields(next, "NewOrder").putObject("productId").put("type", "integer");
    fields(next, "Jwk").putObject("kid").put("type", "integer");

    assertThat(breaksIn(next))
        .contains(PLACE_ORDER + " changed incompatibly", "GET /api/v1/keys changed incompatibly");
  }

  @Test
  void additionsAndRenamedSchemasKeepIt() throws IOException {
    ObjectNode next = releasedWithRenamedSchemas();
    next.withObject("/paths").set("/api/v1/prices", next.at("/paths/~1api~1v1~1orders"));
    fields(next, "RenamedNewOrder").putObject("coupon").put("type", "string");
    fields(next, "RenamedPlacedOrder").putObject("discount").put("type", "string");

    assertThat(breaksIn(next)).isEmpty();
  }

  private static List<String> breaksIn(ObjectNode next) throws IOException {
    ChangedOpenApi diff = OpenApiCompare.fromContents(released().toString(), next.toString());
    List<String> breaks = new ArrayList<>();
    diff.getMissingEndpoints()
        .forEach(route -> breaks.add(route.getMethod() + " " + route.getPathUrl() + " is gone"));
    for (ChangedOperation operation : diff.getChangedOperations()) {
      String route = operation.getHttpMethod() + " " + operation.getPathUrl();
      lostFields(operation).distinct().forEach(field -> breaks.add(route + " lost " + field));
      if (operation.isIncompatible()) {
        breaks.add(route + " changed incompatibly");
      }
    }
    return breaks;
  }

  /** The library lets an optional field go, and the document marks no field as required. */
  private static Stream<String> lostFields(@Nullable Changed change) {
    return Stream.concat(
        change instanceof ChangedSchema schema
            ? schema.getMissingProperties().keySet().stream()
            : Stream.empty(),
        change instanceof ComposedChanged whole
            ? whole.getChangedElements().stream().flatMap(ReleasedApiIT::lostFields)
            : Stream.empty());
  }

  private static ObjectNode released() throws IOException {
    return parse(Files.readString(RELEASED));
  }

  private static ObjectNode releasedWithRenamedSchemas() throws IOException {
    ObjectNode next = parse(Files.readString(RELEASED).replace("/schemas/", "/schemas/Renamed"));
    ObjectNode renamed = next.objectNode();
    next.at("/components/schemas")
        .forEachEntry((name, schema) -> renamed.set("Renamed" + name, schema));
    next.withObject("/components").set("schemas", renamed);
    return next;
  }

  /** As OpenAPI 3.0, since the library overlooks a changed type in a 3.1 document. */
  private static ObjectNode parse(String yaml) throws IOException {
    return ((ObjectNode) Yaml.mapper().readTree(yaml)).put("openapi", "3.0.3");
  }

  private static ObjectNode fields(ObjectNode document, String schema) {
    return (ObjectNode) document.requiredAt("/components/schemas/" + schema + "/properties");
  }
}
