package dev.latchkey.server.ui.console;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.services.webhooks.EndpointId;
import dev.latchkey.server.services.webhooks.EndpointView;
import dev.latchkey.server.services.webhooks.EventType;
import dev.latchkey.server.services.webhooks.WebhookDelivery;
import dev.latchkey.server.services.webhooks.WebhookPresenter;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The owner's webhook endpoints, and the log of each. */
@Path("/")
@Access(Permission.MANAGE)
public class WebhookPages {
  private final ConsoleLayoutFactory layouts;
  private final WebhookPresenter views;

  WebhookPages(ConsoleLayoutFactory layouts, WebhookPresenter views) {
    this.layouts = layouts;
    this.views = views;
  }

  /** The event types about one thing, such as orders. */
  public record Family(String name, List<Choice> choices) {}

  /** A checkbox. */
  public record Choice(String type, boolean chosen) {}

  @CheckedTemplate(basePath = "ui/console")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance webhooks(
        ConsoleLayout f, List<EndpointView> endpoints, List<Family> families, int limit);

    static native TemplateInstance webhook(
        ConsoleLayout f,
        EndpointView endpoint,
        List<Family> families,
        WebhookPresenter.Log log,
        List<String> states,
        String state);
  }

  @GET
  @Path("/console/webhooks")
  @Operation(hidden = true)
  public Response all(RoutingContext request) {
    return ConsoleLayoutFactory.show(
        Templates.webhooks(
            layouts.of(request), views.all(), families(List.of()), WebhookPresenter.MAX_ENDPOINTS));
  }

  @GET
  @Path("/console/webhooks/{id}")
  @Operation(hidden = true)
  public Response one(
      @RestPath String id,
      @RestQuery @Nullable String state,
      @RestQuery @Nullable String page,
      RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    EndpointView endpoint = views.get(new EndpointId(id));
    return ConsoleLayoutFactory.show(
        Templates.webhook(
            frame,
            endpoint,
            families(endpoint.events()),
            views.log(new EndpointId(id), state, page, frame.t()),
            Stream.of(WebhookDelivery.State.values()).map(EnumNames::name).toList(),
            requireNonNullElse(state, "")));
  }

  private static List<Family> families(List<String> chosen) {
    return EventType.choices().stream()
        .map(type -> new Choice(type.wireName(), chosen.contains(type.wireName())))
        .collect(
            Collectors.groupingBy(
                choice -> choice.type().substring(0, choice.type().indexOf('.')),
                LinkedHashMap::new,
                Collectors.toList()))
        .entrySet()
        .stream()
        .map(entry -> new Family(entry.getKey(), entry.getValue()))
        .toList();
  }
}
