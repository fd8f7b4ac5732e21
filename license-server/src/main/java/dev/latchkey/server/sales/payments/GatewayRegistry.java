package dev.latchkey.server.sales.payments;

import dev.latchkey.server.services.setup.LiveSettings;
import io.quarkus.arc.All;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** All gateways of this release, as they are configured now. */
@Singleton
public final class GatewayRegistry {
  private final List<GatewayProvider> slots;
  private final Supplier<List<Gateway>> configured;

  GatewayRegistry(@All List<GatewayProvider> slots, LiveSettings settings) {
    this.slots = slots;
    this.configured =
        settings.derive(
            now -> slots.stream().flatMap(slot -> slot.build().apply(now).stream()).toList());
  }

  public List<Gateway> configured() {
    return configured.get();
  }

  /** Empty when the gateway is off or unknown. */
  public Optional<Gateway> find(GatewayId id) {
    return configured().stream().filter(gateway -> gateway.id().equals(id)).findFirst();
  }

  public boolean exists(GatewayId id) {
    return slots.stream().anyMatch(slot -> slot.id().equals(id));
  }
}
