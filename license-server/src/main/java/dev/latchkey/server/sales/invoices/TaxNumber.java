package dev.latchkey.server.sales.invoices;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.TextValue;
import java.text.Normalizer;
import java.util.Locale;

/** A 统一社会信用代码 of GB 32100, which is an organisation's 税号. */
public record TaxNumber(String value) implements TextValue {
  private static final String ALPHABET = "0123456789ABCDEFGHJKLMNPQRTUWXY";
  private static final int LENGTH = 18;

  /**
   * In any case or width, and with spaces or hyphens. The older numbers of 15, 17 and 20 characters
   * are refused: they cannot be checked, and a slip of the finger makes one.
   */
  static TaxNumber parse(String typed) {
    String text =
        Normalizer.normalize(typed, Normalizer.Form.NFKC)
            .replaceAll("[\\s\\p{Cf}\\p{Pd}]", "")
            .toUpperCase(Locale.ROOT);
    if (text.length() != LENGTH) {
      throw Refusal.invalid("tax_number_length", text.length()).at("taxNumber");
    }
    if (text.chars().anyMatch(each -> ALPHABET.indexOf(each) < 0)) {
      throw Refusal.invalid("tax_number_letters").at("taxNumber");
    }
    int sum = ALPHABET.indexOf(text.charAt(LENGTH - 1));
    int weight = 1;
    for (int i = 0; i < LENGTH - 1; i++) {
      sum += weight * ALPHABET.indexOf(text.charAt(i));
      weight = weight * 3 % ALPHABET.length();
    }
    if (sum % ALPHABET.length() != 0) {
      throw Refusal.invalid("tax_number_check").at("taxNumber");
    }
    return new TaxNumber(text);
  }
}
