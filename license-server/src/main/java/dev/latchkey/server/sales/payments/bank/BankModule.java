package dev.latchkey.server.sales.payments.bank;

import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.GatewayProvider;
import dev.latchkey.server.services.setup.SettingsGroup;
import dev.latchkey.server.services.setup.SettingsGroup.Field;
import dev.latchkey.server.services.setup.SettingsGroup.Kind;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;

/** Contributes bank transfers to the server's gateways and to the console's settings. */
@Singleton
final class BankModule {

  @Produces
  @Singleton
  GatewayProvider bank() {
    return new GatewayProvider(
        GatewayId.BANK,
        environment ->
            BankSettings.from(environment).map(settings -> new BankGateway(settings, Lang.ZH)));
  }

  @Produces
  @Singleton
  SettingsGroup settings() {
    return new SettingsGroup(
        GatewayId.BANK.value(),
        List.of(
            new Field(BankSettings.CHINESE, Kind.ACCOUNT),
            new Field(BankSettings.ENGLISH, Kind.ACCOUNT),
            new Field(
                BankSettings.CURRENCIES,
                Kind.OPTION,
                List.of("CNY", "USD", "EUR", "GBP", "HKD", "JPY"),
                SettingsGroup.Choosing.SEVERAL_OR_OTHERS),
            new Field(BankSettings.DAYS, Kind.OPTION)),
        BankSettings::from);
  }
}
