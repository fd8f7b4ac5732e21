package dev.latchkey.server.ui.shop.form;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.Gift;
import dev.latchkey.server.ui.shop.views.SelectedPayment;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The shop's form, as the buyer left it.
 *
 * @param link what of it may go into an address
 * @param email as typed
 * @param payment {@code gateway:method}
 * @param key the code of the license to change
 * @param giftEmail who is to get the goods in place of the buyer
 * @param giftMessage the buyer's words to them
 * @param browser this browser's secret, by which a repeated submit finds its order
 */
public record OrderForm(
    ShopLink link,
    String email,
    String payment,
    Secret key,
    String giftEmail,
    String giftMessage,
    String browser) {

  public static boolean isBrowserSecret(@Nullable String text) {
    return text != null && text.matches("[0-9a-f-]{36}");
  }

  public String productId() {
    return link.productId();
  }

  public OrderForm choosing(String product) {
    return new OrderForm(
        link.choosing(product), email, payment, key, giftEmail, giftMessage, browser);
  }

  public boolean isGift() {
    return !giftEmail.isBlank() || !giftMessage.isBlank();
  }

  @Nullable Gift gift() {
    return isGift() ? Gift.checked(giftEmail, giftMessage) : null;
  }

  int quantity() {
    String digits = link.quantity();
    int quantity =
        digits.isEmpty() ? 1 : digits.matches("[0-9]{1,9}") ? Integer.parseInt(digits) : 0;
    if (quantity < 1 || quantity > Product.MAX_QUANTITY) {
      throw Refusal.invalid("shop_quantity", Product.MAX_QUANTITY);
    }
    return quantity;
  }

  /** Empty when the form offered no way, as for a total of zero. */
  public Optional<SelectedPayment> way() {
    return payment.isBlank() ? Optional.empty() : Optional.of(SelectedPayment.parse(payment));
  }
}
