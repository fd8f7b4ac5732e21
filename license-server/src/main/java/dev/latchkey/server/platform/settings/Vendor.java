package dev.latchkey.server.platform.settings;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Optional;

/**
 * Who is selling.
 *
 * @param name on every page and mail
 * @param support how buyers reach the vendor: an address, a QQ group, a URL
 * @param zone in which the vendor's days begin
 */
public record Vendor(String name, Optional<String> support, ZoneId zone) {
  public static Vendor from(Environment environment) {
    return new Vendor(
        shortText(environment, "LATCHKEY_VENDOR_NAME").orElse("Latchkey"),
        shortText(environment, "LATCHKEY_SUPPORT")
            .or(() -> environment.text("SMTP_FROM"))
            .or(() -> environment.text("SMTP_USER")),
        environment
            .parsed("LATCHKEY_TIME_ZONE", ZoneId::of, "expected.time_zone")
            .orElse(ZoneId.of("Asia/Shanghai")));
  }

  public LocalDate dayOf(Instant instant) {
    return LocalDate.ofInstant(instant, zone);
  }

  private static Optional<String> shortText(Environment environment, String name) {
    Optional<String> text = environment.text(name);
    if (text.isPresent() && text.get().length() > 120) {
      throw Environment.malformed(name, "expected.short_text");
    }
    return text;
  }
}
