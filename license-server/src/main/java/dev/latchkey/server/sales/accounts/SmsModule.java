package dev.latchkey.server.sales.accounts;

import dev.latchkey.server.services.setup.SettingsGroup;
import dev.latchkey.server.services.setup.SettingsGroup.Field;
import dev.latchkey.server.services.setup.SettingsGroup.Kind;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;

/** Contributes the text message endpoint to the console's settings. */
@Singleton
final class SmsModule {
  @Produces
  @Singleton
  SettingsGroup settings() {
    return new SettingsGroup(
        "sms",
        List.of(
            new Field("SMS_URL", Kind.ADDRESS),
            new Field("SMS_TOKEN", Kind.SECRET),
            new Field("SMS_COUNTRIES", Kind.OPTION)),
        SmsSettings::from);
  }
}
