package dev.latchkey.server.sales.orders.direct;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.orders.model.Referrer;
import dev.latchkey.server.sales.orders.model.Selection;
import io.vertx.ext.web.RoutingContext;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What staff, or another shop, agreed with a buyer.
 *
 * @param selection the goods
 * @param total the price of all of them
 * @param ref the referrer
 * @param company who is billed
 * @param note the vendor's words
 */
record AgreedSale(
    Selection selection,
    Money total,
    @Nullable String ref,
    @Nullable String company,
    @Nullable String note) {

  /** The fields that both kinds of request have. */
  interface Body {
    @Nullable String productId();

    @Nullable Integer quantity();

    @Nullable Boolean separateCodes();

    @Nullable String key();

    @Nullable String coupon();

    @Nullable Amount price();

    @Nullable String ref();

    @Nullable String company();

    @Nullable String note();

    @Nullable Object gift();

    @Nullable Object accountId();

    @Nullable Object gateway();

    @Nullable Object quoteId();

    @Nullable Object currency();

    @Nullable Object expectedPrice();
  }

  static AgreedSale checked(Body body) {
    Fields.absent("gift", body.gift());
    Fields.absent("accountId", body.accountId());
    Fields.absent("gateway", body.gateway());
    Fields.absent("quoteId", body.quoteId());
    Fields.absent("currency", body.currency());
    Fields.absent("expectedPrice", body.expectedPrice());
    Amount price = Fields.required("price", body.price());
    String amount = Fields.text("price.amount", price.amount(), 32).strip();
    CurrencyCode currency =
        CurrencyCode.parse(
                Fields.text("price.currency", price.currency(), 8).strip().toUpperCase(Locale.ROOT))
            .orElseThrow(() -> Refusal.invalid("agreed_price").at("price.currency"));
    return new AgreedSale(
        Selection.checked(
            body.productId(),
            null,
            body.quantity(),
            body.separateCodes(),
            body.coupon(),
            body.key()),
        Money.typed(amount, currency)
            .orElseThrow(() -> Refusal.invalid("agreed_price").at("price.amount")),
        Referrer.checked(body.ref()),
        Fields.optionalText("company", body.company(), 120),
        Fields.optionalText("note", body.note(), 500));
  }

  /** Null for the language of the request. */
  static Lang langOf(@Nullable String tag, RoutingContext request) {
    return tag == null
        ? Texts.of(request).lang()
        : Lang.ofTag(tag)
            .orElseThrow(
                () ->
                    Refusal.invalid(
                        "order_lang",
                        Lang.installed().stream()
                            .map(Lang::code)
                            .collect(Collectors.joining(", "))));
  }

  /** All of it, and the rest of its request, as one text. It may hold an activation code. */
  String contents(@Nullable Object... more) {
    Secret key = selection.key();
    return Stream.concat(
            Stream.<@Nullable Object>of(
                selection.productId().value(),
                selection.quantity(),
                selection.separateCodes(),
                selection.coupon(),
                key == null ? null : key.reveal().strip(),
                total.display(),
                ref,
                company,
                note),
            Stream.of(more))
        .map(part -> Objects.toString(part, ""))
        .collect(Collectors.joining("\n"));
  }
}
