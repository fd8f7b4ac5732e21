package dev.latchkey.server.sales.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import java.util.List;
import java.util.Optional;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * A product. An order keeps a copy, so a later change does not touch what was bought.
 *
 * @param id its id
 * @param app the app that it is for
 * @param name its name
 * @param description the vendor's text about it
 * @param label a badge such as "Best value"
 * @param prices the list price of one unit in each currency
 * @param goods what one unit buys
 * @param onSale whether it can be ordered
 * @param listed false when only a link leads to it
 * @param sale lower prices for a while
 * @param tiers lower prices for larger quantities, in ascending order
 */
public record Product(
    @BsonId ProductId id,
    AppId app,
    Translations name,
    @Nullable Translations description,
    @Nullable Translations label,
    List<Money> prices,
    Goods goods,
    boolean onSale,
    Boolean listed,
    @Nullable Sale sale,
    List<VolumeTier> tiers) {
  /** The most units in one order. */
  public static final int MAX_QUANTITY = 1_000;

  /** Products and copies from before database format 4 have none of the last three. */
  public Product {
    listed = requireNonNullElse(listed, true);
    tiers = requireNonNullElse(tiers, List.of());
  }

  /** One that is listed, and always sold at its list prices. */
  public Product(
      ProductId id,
      AppId app,
      Translations name,
      @Nullable Translations description,
      @Nullable Translations label,
      List<Money> prices,
      Goods goods,
      boolean onSale) {
    this(id, app, name, description, label, prices, goods, onSale, true, null, List.of());
  }

  public boolean isPricedPerSeat() {
    return goods instanceof LicenseChange change && change.perSeat();
  }

  public Product with(Goods other) {
    return new Product(
        id, app, name, description, label, prices, other, onSale, listed, sale, tiers);
  }

  Product with(AppId other) {
    return new Product(
        id, other, name, description, label, prices, goods, onSale, listed, sale, tiers);
  }

  public boolean is(Goods.Kind kind) {
    return goods.kind() == kind;
  }

  public boolean isPackOf(Unit unit) {
    return goods instanceof CreditPack pack && pack.unit().equals(unit);
  }

  public Optional<Money> priceIn(CurrencyCode currency) {
    return Money.in(currency, prices);
  }
}
