package dev.latchkey.server.sales.orders.receipts;

import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.Vendor;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The vendor, as printed on receipts and quotes.
 *
 * @param name the legal name, or else the shop's
 * @param details an address, a tax number and the like, a line each
 */
public record Seller(String name, List<String> details) {
  static final String NAME = "LATCHKEY_SELLER_NAME";
  static final String DETAILS = "LATCHKEY_SELLER_DETAILS";
  private static final int MAX_LENGTH = 500;

  public static Seller from(Environment settings) {
    return new Seller(
        text(settings, NAME).orElseGet(() -> Vendor.from(settings).name()),
        text(settings, DETAILS).stream()
            .flatMap(all -> Stream.of(all.split("[|｜]")))
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .toList());
  }

  private static Optional<String> text(Environment settings, String name) {
    Optional<String> text = settings.text(name);
    if (text.filter(value -> value.length() > MAX_LENGTH).isPresent()) {
      throw Environment.malformed(name, Message.of("expected.seller", MAX_LENGTH));
    }
    return text;
  }
}
