package dev.latchkey.server.services.webhooks;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.i18n.Texts;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Endpoints and their logs, for routes and pages. */
@Singleton
public final class WebhookPresenter {
  public static final int MAX_ENDPOINTS = EndpointRepository.LIMIT;

  private static final int PAGE = 50;

  private final EndpointRepository endpoints;
  private final DeliveryQueue queue;

  WebhookPresenter(EndpointRepository endpoints, DeliveryQueue queue) {
    this.endpoints = endpoints;
    this.queue = queue;
  }

  /** One page of deliveries, newest first. */
  public record Log(List<DeliveryView> deliveries, int page, boolean more) {}

  /** An endpoint with given-up deliveries. Any member of staff may see this much. */
  public record Trouble(String endpointId, String host, boolean gone, long failed) {}

  public List<EndpointView> all() {
    return endpoints.all().stream().map(this::view).toList();
  }

  public EndpointView get(EndpointId id) {
    return view(endpoints.get(id));
  }

  public Log log(EndpointId id, @Nullable String state, @Nullable String page, Texts texts) {
    String digits = requireNonNullElse(page, "1");
    int number =
        Fields.number("page", digits.matches("\\d{1,6}") ? Integer.parseInt(digits) : 0, 1, 1_000);
    List<WebhookDelivery> found =
        queue.list(
            endpoints.get(id).id(),
            state == null || state.isEmpty()
                ? null
                : EnumNames.parse("state", WebhookDelivery.State.class, state),
            (number - 1) * PAGE,
            PAGE + 1);
    return new Log(
        found.stream().limit(PAGE).map(each -> DeliveryView.of(each, texts)).toList(),
        number,
        found.size() > PAGE);
  }

  public List<Trouble> needingAttention() {
    return endpoints.known().stream()
        .map(
            endpoint ->
                new Trouble(
                    endpoint.id().value(),
                    endpoint.host(),
                    endpoint.state() == Endpoint.State.GONE,
                    queue.count(endpoint.id(), WebhookDelivery.State.FAILED)))
        .filter(trouble -> trouble.failed() > 0)
        .toList();
  }

  private EndpointView view(Endpoint endpoint) {
    return new EndpointView(
        endpoint.id().value(),
        endpoint.url(),
        endpoint.events().stream().map(EventType::wireName).toList(),
        EnumNames.name(endpoint.state()),
        queue.count(endpoint.id(), WebhookDelivery.State.QUEUED),
        queue.count(endpoint.id(), WebhookDelivery.State.FAILED),
        endpoint.createdAt(),
        null);
  }
}
