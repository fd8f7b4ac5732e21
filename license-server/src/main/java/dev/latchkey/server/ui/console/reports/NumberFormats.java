package dev.latchkey.server.ui.console.reports;

import dev.latchkey.server.platform.values.Money;
import io.quarkus.qute.TemplateExtension;
import java.math.BigDecimal;
import java.util.Locale;

/** Large numbers, as the templates show them. */
@TemplateExtension
public final class NumberFormats {
  private NumberFormats() {}

  /** As in {@code -1,234.50}. */
  public static String grouped(Money money) {
    BigDecimal amount = new BigDecimal(money.decimal());
    return String.format(Locale.ROOT, "%,." + amount.scale() + "f", amount);
  }

  static String grouped(Integer count) {
    return grouped(count.longValue());
  }

  public static String grouped(Long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }
}
