package dev.latchkey.server.services.mail;

import dev.latchkey.server.services.setup.SettingsGroup;
import dev.latchkey.server.services.setup.SettingsGroup.Field;
import dev.latchkey.server.services.setup.SettingsGroup.Kind;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;

/** Contributes the mail server to the console's settings. */
@Singleton
final class MailModule {
  @Produces
  @Singleton
  SettingsGroup settings() {
    return new SettingsGroup(
        "mail",
        List.of(
            new Field("SMTP_HOST", Kind.ADDRESS),
            new Field("SMTP_PORT", Kind.OPTION),
            new Field("SMTP_USER", Kind.ACCOUNT),
            new Field("SMTP_PASS", Kind.SECRET),
            new Field("SMTP_FROM", Kind.OPTION),
            new Field("SMTP_TLS", Kind.OPTION, List.of("implicit", "starttls", "optional", "none")),
            new Field("SMTP_PER_MINUTE", Kind.OPTION)),
        SmtpSettings::from);
  }
}
