package dev.latchkey.server.services.webhooks;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** An endpoint's deliveries, for owners. */
@Path("/api/v1/admin/webhooks")
@Access(Permission.MANAGE)
public class DeliveryRoutes {
  private final EndpointRepository endpoints;
  private final DeliveryQueue queue;
  private final WebhookPublisher webhooks;
  private final WebhookPresenter views;
  private final AuditLog audit;

  DeliveryRoutes(
      EndpointRepository endpoints,
      DeliveryQueue queue,
      WebhookPublisher webhooks,
      WebhookPresenter views,
      AuditLog audit) {
    this.endpoints = endpoints;
    this.queue = queue;
    this.webhooks = webhooks;
    this.views = views;
    this.audit = audit;
  }

  @GET
  @Path("/{id}/deliveries")
  @Operation(summary = "List an endpoint's deliveries and their attempts, 50 a page")
  public WebhookPresenter.Log list(
      @RestPath String id,
      @RestQuery @Nullable String state,
      @RestQuery @Nullable String page,
      RoutingContext request) {
    return views.log(new EndpointId(id), state, page, Texts.of(request));
  }

  @POST
  @Path("/{id}/test")
  @Access(value = Permission.MANAGE, audit = "webhook_test")
  @Operation(summary = "Queue a test event")
  public void test(@RestPath String id, RoutingContext request) {
    audit.note(request, id, "");
    webhooks.sendTest(switchedOn(id));
  }

  @POST
  @Path("/{id}/deliveries/{deliveryId}/replay")
  @Access(value = Permission.MANAGE, audit = "webhook_replay")
  @Operation(summary = "Send a delivery again now, with the same id and body")
  public void replay(@RestPath String id, @RestPath String deliveryId, RoutingContext request) {
    audit.note(request, id, deliveryId);
    queue.replay(switchedOn(id), deliveryId);
  }

  @POST
  @Path("/{id}/failed/replay")
  @Access(value = Permission.MANAGE, audit = "webhook_replay_failed")
  @Operation(summary = "Send all given-up deliveries again")
  public void replayFailed(@RestPath String id, RoutingContext request) {
    audit.note(request, id, "");
    queue.replayFailed(switchedOn(id));
  }

  @POST
  @Path("/{id}/failed/dismiss")
  @Access(value = Permission.MANAGE, audit = "webhook_dismiss")
  @Operation(summary = "Take the given-up deliveries off the list of what needs attention")
  public void dismissFailed(@RestPath String id, RoutingContext request) {
    audit.note(request, id, "");
    queue.dismissFailed(endpoints.get(new EndpointId(id)).id());
  }

  private EndpointId switchedOn(String id) {
    Endpoint endpoint = endpoints.get(new EndpointId(id));
    if (!endpoint.isOn()) {
      throw Refusal.invalid("webhook_off");
    }
    return endpoint.id();
  }
}
