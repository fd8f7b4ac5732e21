package dev.latchkey.server.services.webhooks;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.RandomTokens;
import dev.latchkey.server.platform.crypto.Sealed;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EditGuard;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Endpoints, for owners. */
@Path("/api/v1/admin/webhooks")
@Access(Permission.MANAGE)
public class EndpointRoutes {
  private final EndpointRepository endpoints;
  private final DeliveryQueue queue;
  private final WebhookPresenter views;
  private final TargetRule rule;
  private final Vault vault;
  private final AuditLog audit;
  private final Clock clock;
  private final EditGuard edits;

  EndpointRoutes(
      EndpointRepository endpoints,
      DeliveryQueue queue,
      WebhookPresenter views,
      TargetRule rule,
      Vault vault,
      AuditLog audit,
      Clock clock,
      EditGuard edits) {
    this.edits = edits;
    this.endpoints = endpoints;
    this.queue = queue;
    this.views = views;
    this.rule = rule;
    this.vault = vault;
    this.audit = audit;
    this.clock = clock;
  }

  /** Where to send which events. It is on unless it says otherwise. */
  public record EndpointBody(
      @Nullable String url, @Nullable List<String> events, @Nullable Boolean on) {
    String checkedUrl() {
      return Fields.text("url", url, TargetRule.MAX_URL_LENGTH).strip();
    }

    List<EventType> types() {
      List<EventType> types =
          Fields.list("events", events, 100).stream()
              .map(EventType::parse)
              .distinct()
              .sorted()
              .toList();
      if (types.isEmpty()) {
        throw Refusal.invalid("webhook_no_events").at("events");
      }
      return types;
    }

    Endpoint.State state() {
      return requireNonNullElse(on, true) ? Endpoint.State.ON : Endpoint.State.OFF;
    }
  }

  @GET
  @Operation(summary = "List the webhook endpoints")
  public List<EndpointView> list() {
    return views.all();
  }

  @POST
  @ResponseStatus(201)
  @Access(value = Permission.MANAGE, audit = "webhook_add")
  @Operation(summary = "Add a webhook endpoint; only this reply has its secret")
  public EndpointView add(@Nullable EndpointBody body, RoutingContext request) {
    EndpointBody asked = Fields.body(body);
    List<EventType> types = asked.types();
    Secret secret = newSecret();
    Instant now = clock.instant();
    Endpoint endpoint =
        new Endpoint(
            EndpointId.random(),
            admitted(asked.checkedUrl()),
            types,
            asked.state(),
            new Endpoint.Secrets(seal(secret), null, now),
            now);
    audit.note(request, endpoint.id().value(), endpoint.host());
    endpoints.add(endpoint);
    return views.get(endpoint.id()).showing(secret);
  }

  @PUT
  @Path("/{id}")
  @Access(value = Permission.MANAGE, audit = "webhook_change")
  @Operation(summary = "Change an endpoint's URL or events, or turn it on or off")
  public EndpointView change(
      @RestPath String id, @Nullable EndpointBody body, RoutingContext request) {
    Endpoint old = endpoints.get(new EndpointId(id));
    EndpointBody asked = Fields.body(body);
    List<EventType> types = asked.types();
    // An endpoint whose name has stopped resolving can still be turned off.
    String url = asked.checkedUrl().equals(old.url()) ? old.url() : admitted(asked.checkedUrl());
    audit.note(
        request,
        id,
        texts ->
            URI.create(url).getHost()
                + " · "
                + texts.of("webhook.state", EnumNames.name(asked.state())));
    return edits.unlessChanged(
        request,
        () -> Optional.of(views.get(old.id()).editable()),
        () -> {
          endpoints.change(old.id(), stored -> stored.aimedAt(url, types).in(asked.state()));
          return views.get(old.id());
        });
  }

  @POST
  @Path("/{id}/secret")
  @Access(value = Permission.MANAGE, audit = "webhook_secret")
  @Operation(summary = "Make a new secret; the old one signs too for 24 hours")
  public EndpointView rotate(@RestPath String id, RoutingContext request) {
    audit.note(request, id, "");
    Secret secret = newSecret();
    endpoints.change(
        new EndpointId(id), stored -> stored.signedWith(seal(secret), clock.instant()));
    return views.get(new EndpointId(id)).showing(secret);
  }

  @DELETE
  @Path("/{id}")
  @Access(value = Permission.MANAGE, audit = "webhook_remove")
  @Operation(summary = "Remove an endpoint and its deliveries")
  public void remove(@RestPath String id, RoutingContext request) {
    Endpoint endpoint = endpoints.get(new EndpointId(id));
    audit.note(request, id, endpoint.host());
    endpoints.remove(endpoint.id());
    queue.removeAll(endpoint.id());
  }

  private String admitted(String url) {
    if (rule.judge(url) instanceof TargetRule.Refused refused) {
      throw Refusal.invalid("webhook_" + EnumNames.name(refused)).at("url");
    }
    return url;
  }

  private Sealed seal(Secret secret) {
    return vault.seal(Purpose.WEBHOOK_SECRET, secret.reveal());
  }

  private static Secret newSecret() {
    return new Secret("whsec_" + Base64.getEncoder().encodeToString(RandomTokens.bytes(32)));
  }
}
