package dev.latchkey.server.sales.orders.notices;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.NeverThrottled;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.payments.GatewayId;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** Where gateways report. */
@Path("/pay/notify/{gateway}")
@NeverThrottled
@Access(Permission.PUBLIC)
public class NoticeRoutes {
  private final NoticeReceiver receiver;

  NoticeRoutes(NoticeReceiver receiver) {
    this.receiver = receiver;
  }

  @GET
  @Operation(summary = "Take a gateway's notice from the query")
  public Response get(@RestPath String gateway, RoutingContext request) {
    return receiver.receive(new GatewayId(gateway), request, new byte[0]);
  }

  @POST
  @Consumes(MediaType.WILDCARD)
  @Operation(summary = "Take a gateway's notice from the body")
  public Response post(@RestPath String gateway, RoutingContext request, byte[] body) {
    return receiver.receive(new GatewayId(gateway), request, body);
  }
}
