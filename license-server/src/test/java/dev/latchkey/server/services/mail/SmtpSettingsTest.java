package dev.latchkey.server.services.mail;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.testing.Mutations;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SmtpSettingsTest {
  @Test
  void aDamagedSenderGivesOneAddressOrARefusal() {
    Mutations mutations = new Mutations(1);
    int read = 0;
    for (int i = 0; i < 1_000; i++) {
      String from = mutations.of("\"Lin, \\\"文\\\" Inc.\" <shop@example.com>");
      try {
        SmtpSettings settings =
            SmtpSettings.from(new Environment(Map.of("SMTP_HOST", "localhost", "SMTP_FROM", from)))
                .orElseThrow();
        assertThat(settings.fromName()).doesNotContainPattern("\\p{Cntrl}");
        assertThat(settings.fromAddress().value()).matches("[^\\s,<>\"@]+@[^\\s,<>\"@]+");
        read++;
      } catch (StartRefused refused) {
        assertThat(refused).hasMessageContaining("SMTP_FROM");
      }
    }

    assertThat(read).isPositive();
  }
}
