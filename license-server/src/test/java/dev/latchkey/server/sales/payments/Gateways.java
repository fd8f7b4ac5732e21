package dev.latchkey.server.sales.payments;

import dev.latchkey.server.services.setup.LiveSettings;
import java.util.Optional;
import java.util.stream.Stream;

/** For a test that needs other gateways than the server's environment sets up. */
public final class Gateways {
  private Gateways() {}

  public static GatewayRegistry only(LiveSettings settings, Gateway... gateways) {
    return new GatewayRegistry(
        Stream.of(gateways)
            .map(gateway -> new GatewayProvider(gateway.id(), any -> Optional.of(gateway)))
            .toList(),
        settings);
  }
}
