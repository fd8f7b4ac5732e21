package dev.latchkey.server.platform.http.filters;

import static java.util.Objects.requireNonNullElseGet;

import dev.latchkey.server.platform.errors.Problem;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Permission;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.MediaType;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;
import org.jboss.resteasy.reactive.ResponseStatus;

/**
 * Corrects /q/openapi at build time. The scanner takes a RoutingContext for a request's body, and
 * knows nothing of {@link ResponseStatus}, {@link Access} or {@link Problem}.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class OpenApiCorrections implements OASFilter {
  private static final String CONTEXT = "RoutingContext";
  private static final String PROBLEM = "Problem";

  @Override
  public Operation filterOperation(Operation operation) {
    Method method = methodOf(operation);
    operation.setOperationId(method.getDeclaringClass().getSimpleName() + "_" + method.getName());
    correctBody(operation, method);
    correctResponses(operation.getResponses(), method);
    Access access =
        requireNonNullElseGet(
            method.getAnnotation(Access.class),
            () -> method.getDeclaringClass().getAnnotation(Access.class));
    if (access.value() != Permission.PUBLIC) {
      operation.addSecurityRequirement(
          OASFactory.createSecurityRequirement()
              .addScheme("bearer", EnumNames.name(access.value())));
    }
    return operation;
  }

  @Override
  public void filterOpenAPI(OpenAPI document) {
    Schema problem = OASFactory.createSchema().addType(SchemaType.OBJECT);
    for (RecordComponent member : Problem.class.getRecordComponents()) {
      SchemaType type = member.getType() == String.class ? SchemaType.STRING : SchemaType.INTEGER;
      problem.addProperty(member.getName(), OASFactory.createSchema().addType(type));
    }
    document.getComponents().addSchema(PROBLEM, problem).removeSchema(CONTEXT);
  }

  private static void correctBody(Operation operation, Method method) {
    if (operation.getRequestBody() == null) {
      return;
    }
    for (MediaType body : operation.getRequestBody().getContent().getMediaTypes().values()) {
      if (String.valueOf(body.getSchema().getRef()).endsWith("/" + CONTEXT)) {
        if (List.of(method.getParameterTypes()).contains(byte[].class)) {
          body.setSchema(OASFactory.createSchema().addType(SchemaType.STRING).format("binary"));
        } else {
          operation.setRequestBody(null);
        }
      }
    }
  }

  private static void correctResponses(APIResponses responses, Method method) {
    ResponseStatus declared = method.getAnnotation(ResponseStatus.class);
    if (declared != null) {
      move(responses, "200", declared.value());
    } else if (method.getReturnType() == void.class) {
      move(responses, "201", 204);
    }
    responses.removeAPIResponse("400");
    // The compatibility routes and the gateways' notices have errors of their own shape.
    if (isVersioned(method)) {
      Content problem =
          OASFactory.createContent()
              .addMediaType(
                  "application/problem+json",
                  OASFactory.createMediaType().schema(OASFactory.createSchema().ref(PROBLEM)));
      responses.setDefaultValue(
          OASFactory.createAPIResponse()
              .description("Refused, with a stable code")
              .content(problem));
    }
  }

  private static void move(APIResponses responses, String guessed, int status) {
    APIResponse response = responses.getAPIResponse(guessed);
    if (response != null) {
      responses.removeAPIResponse(guessed);
      responses.addAPIResponse(
          Integer.toString(status),
          response.description(Response.Status.fromStatusCode(status).getReasonPhrase()));
    }
  }

  private static boolean isVersioned(Method method) {
    return Stream.of(method.getDeclaringClass(), method)
        .flatMap(it -> Stream.of(it.getAnnotationsByType(Path.class)))
        .map(Path::value)
        .collect(Collectors.joining())
        .contains("api/v1");
  }

  // application.properties has the scanner name each operation package.Class_method.
  private static Method methodOf(Operation operation) {
    String[] names = operation.getOperationId().split("_", 2);
    try {
      return Stream.of(
              Class.forName(names[0], false, OpenApiCorrections.class.getClassLoader())
                  .getMethods())
          .filter(method -> method.getName().equals(names[1]))
          .findFirst()
          .orElseThrow();
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
