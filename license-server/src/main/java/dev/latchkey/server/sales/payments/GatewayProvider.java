package dev.latchkey.server.sales.payments;

import dev.latchkey.server.platform.settings.Environment;
import java.util.Optional;
import java.util.function.Function;

/** What each gateway's package contributes: its id, and how to build it if it is configured. */
public record GatewayProvider(GatewayId id, Function<Environment, Optional<Gateway>> build) {}
