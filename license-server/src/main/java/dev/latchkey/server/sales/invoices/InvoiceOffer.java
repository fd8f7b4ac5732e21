package dev.latchkey.server.sales.invoices;

import dev.latchkey.server.platform.settings.Environment;
import java.util.Locale;

/** Which 发票 the vendor issues. */
public enum InvoiceOffer {
  OFF,
  /** 普票 only. */
  ORDINARY,
  /** 普票 and 专票. */
  SPECIAL;

  static final String SETTING = "LATCHKEY_INVOICES";

  static InvoiceOffer from(Environment settings) {
    return settings
        .parsed(SETTING, text -> valueOf(text.toUpperCase(Locale.ROOT)), "expected.invoices")
        .orElse(OFF);
  }
}
