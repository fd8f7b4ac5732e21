package dev.latchkey.server.sales.orders.api;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.model.Gift;
import dev.latchkey.server.sales.orders.model.Selection;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.PaymentMethod;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What to buy. With {@code expectedPrice}, any other total is refused. */
public record NewOrder(
    @Nullable String productId,
    @Nullable String email,
    @Nullable String gateway,
    @Nullable String method,
    @Nullable String accountId,
    @Nullable String quoteId,
    @Nullable String payerId,
    @Nullable Integer quantity,
    @Nullable Boolean separateCodes,
    @Nullable String coupon,
    @Nullable String key,
    @Nullable String ref,
    @Nullable GiftBody gift,
    @Nullable String currency,
    @Nullable Amount expectedPrice) {

  /** Who gets the goods in place of the buyer, and a message for them. */
  public record GiftBody(@Nullable String email, @Nullable String message) {}

  public Selection toSelection() {
    return Selection.checked(productId, quoteId, quantity, separateCodes, coupon, key);
  }

  public @Nullable Gift toGift() {
    return gift == null ? null : Gift.checked(gift.email(), gift.message());
  }

  public @Nullable GatewayId toGateway() {
    String id = Fields.optionalText("gateway", gateway, 32);
    return id == null ? null : new GatewayId(id);
  }

  public @Nullable PaymentMethod toMethod() {
    return methodIn(method);
  }

  public @Nullable CurrencyCode toCurrency() {
    String code = Fields.optionalText("currency", currency, 8);
    return code == null ? null : new CurrencyCode(code.toUpperCase(Locale.ROOT));
  }

  public @Nullable Money toExpectedPrice() {
    if (expectedPrice == null) {
      return null;
    }
    String amount = Fields.required("expectedPrice.amount", expectedPrice.amount());
    return CurrencyCode.parse(Fields.required("expectedPrice.currency", expectedPrice.currency()))
        .flatMap(currency -> Money.parse(amount, currency))
        .orElseThrow(() -> Refusal.invalid("expected_price"));
  }

  static @Nullable PaymentMethod methodIn(@Nullable String text) {
    String name = Fields.optionalText("method", text, 32);
    return name == null ? null : new PaymentMethod(name);
  }
}
