package dev.latchkey.server.ui.shop.form;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.ui.shop.views.ShopListing;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The totals that a page showed, each for the choices and notes that it was shown with. They come
 * back with the form. They are not signed, since they can only make the checkout refuse.
 */
public record ShownTotals(String text) {
  private static final Pattern ENTRY = Pattern.compile("\\S{8}\\.([A-Z]{3,4})\\.(\\d{1,18})");

  /** Those of one unit, as the product's summary gives them. */
  public static ShownTotals of(ShopListing.Item item) {
    return of(digest(item.offer().id(), 1, "", List.of()), item.totals());
  }

  static ShownTotals of(String digest, List<Money> totals) {
    return new ShownTotals(
        totals.stream()
            .map(total -> digest + "." + total.currency().value() + "." + total.minorUnits())
            .collect(Collectors.joining(" ")));
  }

  static String digest(String productId, int quantity, String coupon, List<String> notes) {
    String terms = productId + "\n" + quantity + "\n" + coupon + "\n" + String.join("\n", notes);
    return Bytes.toBase64Url(Bytes.sha256(terms.getBytes(UTF_8))).substring(0, 8);
  }

  public ShownTotals and(ShownTotals others) {
    return new ShownTotals(text + " " + others.text);
  }

  /** Empty if the buyer has seen no total for these choices and notes. */
  List<Money> under(String digest) {
    return ENTRY
        .matcher(text)
        .results()
        .filter(entry -> entry.group().startsWith(digest + "."))
        .map(entry -> new Money(Long.parseLong(entry.group(2)), new CurrencyCode(entry.group(1))))
        .filter(total -> CurrencyCode.parse(total.currency().value()).isPresent())
        .toList();
  }
}
