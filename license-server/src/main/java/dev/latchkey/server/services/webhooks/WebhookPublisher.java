package dev.latchkey.server.services.webhooks;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** Where features report their events. One that no endpoint wants costs no round trip. */
@Singleton
public final class WebhookPublisher {
  private final EndpointRepository endpoints;
  private final DeliveryQueue queue;
  private final ObjectMapper json;
  private final Clock clock;

  WebhookPublisher(
      EndpointRepository endpoints, DeliveryQueue queue, ObjectMapper json, Clock clock) {
    this.endpoints = endpoints;
    this.queue = queue;
    this.json = json;
    this.clock = clock;
  }

  /** False when there is no endpoint, so that nobody need work an event out. */
  public boolean inUse() {
    return !endpoints.known().isEmpty();
  }

  public void emit(Event event) {
    emit(List.of(event));
  }

  /** The events are safe once this returns. Emitting one again changes nothing. */
  public void emit(List<Event> events) {
    enqueue(wanted(events));
  }

  void sendTest(EndpointId to) {
    Instant now = clock.instant();
    Event test =
        new Event(
            EventType.WEBHOOK_TEST,
            UUID.randomUUID().toString(),
            now,
            new Payload.OfTest(to.value()));
    queue.add(List.of(WebhookDelivery.of(WebhookMessage.of(test, json), to, now)));
  }

  List<WebhookMessage> wanted(List<Event> events) {
    return events.stream()
        .filter(event -> takers(event.type(), event.at()).findAny().isPresent())
        .map(event -> WebhookMessage.of(event, json))
        .toList();
  }

  void enqueue(List<WebhookMessage> messages) {
    Instant now = clock.instant();
    queue.add(
        messages.stream()
            .flatMap(
                message ->
                    takers(message.type(), message.at())
                        .map(endpoint -> WebhookDelivery.of(message, endpoint.id(), now)))
            .toList());
  }

  /** None for an event so old that its first delivery may have been purged. */
  private Stream<Endpoint> takers(EventType type, Instant at) {
    return at.isBefore(clock.instant().minus(WebhookDelivery.KEPT))
        ? Stream.empty()
        : endpoints.known().stream().filter(endpoint -> endpoint.wants(type, at));
  }
}
