package dev.latchkey.client.internal.shop;

import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.client.internal.store.EncryptedStore;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The orders on disk, newest first. There are several because a buyer may pay one, see nothing
 * happen yet, and place another.
 */
public final class PendingOrderRepository {

  private static final int MAX_ORDERS = 5;
  private static final Duration KEPT_FOR = Duration.ofDays(30);

  private final EncryptedStore store;
  private final @Nullable String unit;
  private final String name;
  private final Clock clock;

  /** Those for packs of {@code unit}, or for licenses if it is null. */
  public PendingOrderRepository(EncryptedStore store, @Nullable String unit, Clock clock) {
    this.store = store;
    this.unit = unit;
    this.name = unit == null ? "orders.bin" : "packs-" + unit + ".bin";
    this.clock = clock;
  }

  public List<PlacedOrder> all() throws ProblemException {
    List<PlacedOrder> orders = new ArrayList<>();
    for (JsonObject json :
        store.readIfIntact(name).map(file -> file.objects("orders")).orElse(List.of())) {
      PlacedOrder order = PlacedOrder.fromFile(json);
      if (clock.instant().isBefore(order.placedAt().plus(KEPT_FOR))) {
        orders.add(order);
      }
    }
    return orders;
  }

  @Nullable String unit() {
    return unit;
  }

  void requireWritable() throws ProblemException {
    store.requireWritable();
  }

  // Codes for others arrive by mail, so such an order too is watched only while it is the newest.
  void add(PlacedOrder order) throws ProblemException {
    store.exclusively(
        () ->
            save(
                Stream.concat(
                    Stream.of(order),
                    all().stream()
                        .filter(it -> !it.isForOthers() && !it.number().equals(order.number())))));
  }

  public void remove(PlacedOrder order) throws ProblemException {
    store.exclusively(() -> save(all().stream().filter(it -> !it.number().equals(order.number()))));
  }

  /** Forgets an order together with the other attempts at the same thing. */
  void removeAllLike(PlacedOrder order) throws ProblemException {
    store.exclusively(
        () -> save(all().stream().filter(it -> !it.subject().servesLike(order.subject()))));
  }

  // The server adds a pack's credits by itself, so only the order on screen needs watching.
  private void save(Stream<PlacedOrder> orders) throws ProblemException {
    store.write(
        name,
        new JsonBuilder()
            .objects(
                "orders",
                orders.limit(unit == null ? MAX_ORDERS : 1).map(PlacedOrder::toJson).toList()));
  }
}
