package dev.latchkey.server.sales.catalog;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import java.util.List;
import java.util.Optional;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/** A product. An order keeps a copy, so a later change does not touch what was bought. */
public record Product(
    @BsonId ProductId id,
    AppId app,
    Translations name,
    @Nullable Translations description,
    @Nullable Translations label,
    List<Money> prices,
    Goods goods,
    boolean onSale) {

  public boolean is(Goods.Kind kind) {
    return goods.kind() == kind;
  }

  public boolean isPackOf(Unit unit) {
    return goods instanceof CreditPack pack && pack.unit().equals(unit);
  }

  public Optional<Money> priceIn(CurrencyCode currency) {
    return prices.stream().filter(price -> price.currency().equals(currency)).findFirst();
  }
}
