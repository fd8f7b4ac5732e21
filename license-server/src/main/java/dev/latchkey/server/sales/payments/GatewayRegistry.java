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
  private final List<GatewayProvider> providers;
  private final Supplier<List<Gateway>> configured;

  GatewayRegistry(@All List<GatewayProvider> providers, LiveSettings settings) {
    this.providers = providers;
    this.configured =
        settings.derive(
            now ->
                providers.stream()
                    .flatMap(provider -> provider.build().apply(now).stream())
                    .toList());
  }

  public List<Gateway> configured() {
    return configured.get();
  }

  /** Empty when the gateway is off or unknown. */
  public Optional<Gateway> find(GatewayId id) {
    return configured().stream().filter(gateway -> gateway.id().equals(id)).findFirst();
  }

  public boolean sendsNotices(GatewayId id) {
    return exists(id) && !GatewayId.WITHOUT_SERVICE.contains(id);
  }

  public boolean exists(GatewayId id) {
    return providers.stream().anyMatch(provider -> provider.id().equals(id));
  }
}
