package dev.latchkey.server.compat;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.NeverThrottled;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.orders.notices.NoticeReceiver;
import dev.latchkey.server.sales.payments.GatewayId;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The old address for 易支付's notices. */
@Path("/api/payment-callback")
@NeverThrottled
@Access(Permission.PUBLIC)
public class CompatCallbackRoutes {
  static final GatewayId EPAY = new GatewayId("epay");

  private final NoticeReceiver receiver;

  CompatCallbackRoutes(NoticeReceiver receiver) {
    this.receiver = receiver;
  }

  @GET
  @Operation(summary = "Compatibility: take an 易支付 notice from the query")
  public Response get(RoutingContext request) {
    return receiver.receive(EPAY, request, new byte[0]);
  }

  @POST
  @Consumes(MediaType.WILDCARD)
  @Operation(summary = "Compatibility: take an 易支付 notice from the body")
  public Response post(RoutingContext request, byte[] body) {
    return receiver.receive(EPAY, request, body);
  }
}
