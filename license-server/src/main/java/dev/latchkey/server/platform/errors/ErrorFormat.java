package dev.latchkey.server.platform.errors;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import java.util.Optional;

/** Shows refusals to callers that do not read problem details: browsers and older clients. */
public interface ErrorFormat {
  /** Empty when the request is not this format's. */
  Optional<Response.ResponseBuilder> render(Refusal refusal, RoutingContext request);
}
