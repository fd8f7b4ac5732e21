package dev.latchkey.server.sales.payments.stripe;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.server.platform.http.OutboundHttp;
import dev.latchkey.server.sales.payments.GatewayProvider;
import dev.latchkey.server.services.setup.SettingsGroup;
import dev.latchkey.server.services.setup.SettingsGroup.Field;
import dev.latchkey.server.services.setup.SettingsGroup.Kind;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;

/**
 * Contributes Stripe to the server's gateways and to the console's settings. Its large library is
 * not loaded until there are settings.
 */
@Singleton
final class StripeModule {
  @Produces
  @Singleton
  GatewayProvider stripe(OutboundHttp http, ObjectMapper json, Clock clock) {
    return new GatewayProvider(
        StripeSettings.ID,
        environment ->
            StripeSettings.from(environment)
                .map(settings -> new StripeGateway(settings, http, json, clock)));
  }

  @Produces
  @Singleton
  SettingsGroup settings() {
    return new SettingsGroup(
        StripeSettings.ID.value(),
        List.of(
            new Field(StripeSettings.KEY, Kind.SECRET),
            new Field(StripeSettings.WEBHOOK_SECRET, Kind.SECRET),
            new Field(
                StripeSettings.CURRENCIES,
                Kind.OPTION,
                List.of("USD", "EUR", "GBP", "CNY", "HKD", "JPY"),
                SettingsGroup.Choosing.SEVERAL_OR_OTHERS),
            new Field(StripeSettings.API_URL, Kind.ADDRESS)),
        StripeSettings::from);
  }
}
