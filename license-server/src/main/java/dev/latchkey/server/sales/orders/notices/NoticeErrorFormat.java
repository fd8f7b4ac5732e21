package dev.latchkey.server.sales.orders.notices;

import dev.latchkey.server.platform.errors.ErrorFormat;
import dev.latchkey.server.platform.errors.Refusal;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Optional;

/**
 * Tells a gateway no more than "fail" when the server is at fault. Some look for their
 * acknowledgement anywhere in the body, whatever the status.
 */
@Singleton
@Priority(20)
final class NoticeErrorFormat implements ErrorFormat {
  @Override
  public Optional<Response.ResponseBuilder> render(Refusal refusal, RoutingContext request) {
    String path = request.normalizedPath();
    int status = refusal.code().status();
    return status >= 500
            && (path.startsWith("/pay/notify/") || path.startsWith("/api/payment-callback"))
        ? Optional.of(Response.status(status).entity("fail").type(MediaType.TEXT_PLAIN))
        : Optional.empty();
  }
}
