package dev.latchkey.server.sales.payments.appstore;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.server.sales.payments.GatewayProvider;
import dev.latchkey.server.services.setup.SettingsGroup;
import dev.latchkey.server.services.setup.SettingsGroup.Field;
import dev.latchkey.server.services.setup.SettingsGroup.Kind;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;

/** Contributes the App Store. Apple's library is not loaded until it is configured. */
@Singleton
final class AppStoreModule {
  private static final List<String> SWITCH = List.of("off", "on");

  @Produces
  @Singleton
  GatewayProvider appStore(ObjectMapper json) {
    return new GatewayProvider(
        AppStoreSettings.ID,
        environment ->
            AppStoreSettings.from(environment)
                .map(settings -> new AppStoreGateway(settings, json)));
  }

  @Produces
  @Singleton
  SettingsGroup settings() {
    return new SettingsGroup(
        AppStoreSettings.ID.value(),
        List.of(
            new Field("APPSTORE_BUNDLE_ID", Kind.ACCOUNT),
            new Field("APPSTORE_APP_ID", Kind.ACCOUNT),
            new Field("APPSTORE_ROOT_CERTIFICATES", Kind.ACCOUNT),
            new Field("APPSTORE_PRODUCTS", Kind.OPTION),
            new Field("APPSTORE_ENVIRONMENT", Kind.OPTION, List.of("production", "sandbox")),
            new Field("APPSTORE_ACCEPT_SANDBOX", Kind.OPTION, SWITCH),
            new Field("APPSTORE_ONLINE_CHECKS", Kind.OPTION, SWITCH)),
        AppStoreSettings::from);
  }
}
