package dev.latchkey.server.goods.credits.metering;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.goods.credits.wallet.CreditLot;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.sales.catalog.Unit;
import dev.latchkey.server.sales.catalog.api.ProductBody;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A unit's rules on the wire, in both directions. */
public record UnitBody(
    @Nullable String unit,
    ProductBody.@Nullable Text name,
    @Nullable Integer freePerWeek,
    @Nullable Integer signUpGift,
    @Nullable Integer firstPurchaseGift,
    @Nullable List<String> order,
    @Nullable Boolean metered) {
  public static UnitBody of(UnitRules rules) {
    return new UnitBody(
        rules.unit().value(),
        ProductBody.Text.of(rules.name()),
        Math.toIntExact(rules.freePerWeek()),
        Math.toIntExact(rules.signUpGift()),
        Math.toIntExact(rules.firstPurchaseGift()),
        rules.order().stream().map(EnumNames::name).toList(),
        rules.metered());
  }

  /** For the audit log. */
  public Message inWords() {
    return Message.of(
        "unit.saved",
        requireNonNullElse(freePerWeek, 0),
        requireNonNullElse(signUpGift, 0),
        requireNonNullElse(firstPurchaseGift, 0),
        Message.of(Boolean.FALSE.equals(metered) ? "rules.metering_off" : "rules.metering_on"));
  }

  UnitRules replacing(UnitRules old, Instant now) {
    UnitRules plain = UnitRules.plain(old.unit());
    List<CreditLot.Kind> kinds =
        order == null
            ? plain.order()
            : Fields.list("order", order, plain.order().size()).stream()
                .map(kind -> EnumNames.parse("order", CreditLot.Kind.class, String.valueOf(kind)))
                .toList();
    if (!kinds.containsAll(plain.order())) {
      throw Refusal.invalid("spending_order").at("order");
    }
    return new UnitRules(
        old.unit(),
        name == null ? plain.name() : name.checked("name", 30),
        amount("freePerWeek", freePerWeek),
        amount("signUpGift", signUpGift),
        old.signUpGift() > 0 ? old.giftSince() : now,
        amount("firstPurchaseGift", firstPurchaseGift),
        kinds,
        metered == null || metered);
  }

  private static int amount(String field, @Nullable Integer value) {
    return Fields.number(field, requireNonNullElse(value, 0), 0, Unit.MAX_AMOUNT);
  }
}
