package dev.latchkey.server.sales.payments.upay;

import dev.latchkey.server.platform.http.OutboundHttp;
import dev.latchkey.server.sales.payments.GatewayProvider;
import dev.latchkey.server.services.setup.SettingsGroup;
import dev.latchkey.server.services.setup.SettingsGroup.Field;
import dev.latchkey.server.services.setup.SettingsGroup.Kind;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;

/** Contributes UPAY_PRO to the server's gateways and to the console's settings. */
@Singleton
final class UpayModule {
  @Produces
  @Singleton
  GatewayProvider upay(OutboundHttp http) {
    return new GatewayProvider(
        UpayGateway.ID,
        environment ->
            UpaySettings.from(environment).map(settings -> new UpayGateway(settings, http)));
  }

  @Produces
  @Singleton
  SettingsGroup settings() {
    return new SettingsGroup(
        UpayGateway.ID.value(),
        List.of(
            new Field("UPAY_BASE_URL", Kind.ADDRESS),
            new Field("UPAY_SECRET_KEY", Kind.SECRET),
            new Field(
                "UPAY_COINS",
                Kind.OPTION,
                UpaySettings.KNOWN_COINS,
                SettingsGroup.Choosing.SEVERAL_OR_OTHERS),
            new Field(
                "UPAY_CURRENCY", Kind.OPTION, List.of("CNY", "USD", "USDT", "USDC", "EUR", "HKD"))),
        UpaySettings::from);
  }
}
