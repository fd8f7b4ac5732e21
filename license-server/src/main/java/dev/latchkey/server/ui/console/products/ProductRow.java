package dev.latchkey.server.ui.console.products;

import dev.latchkey.server.backoffice.catalog.Availability;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.Sale;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A product as the console sums it up.
 *
 * @param id its id
 * @param name in the reader's language
 * @param kind what it sells
 * @param price the list price in each currency
 * @param notes what the price is for, and which lower prices hold
 * @param state whether it can really be bought
 * @param listed false when only a link leads to it
 */
public record ProductRow(
    String id,
    String name,
    Goods.Kind kind,
    String price,
    List<String> notes,
    Availability state,
    boolean listed) {
  static ProductRow of(Product product, Availability state, Instant now, Texts texts) {
    List<String> notes = new ArrayList<>(basisOf(product.goods(), texts).stream().toList());
    Sale sale = product.sale();
    if (sale != null && !sale.window().hasEnded(now)) {
      notes.add(
          texts.get(
              sale.window().hasBegun(now) ? "product.sale.running" : "product.sale.planned",
              inWords(sale.prices())));
    }
    if (!product.tiers().isEmpty()) {
      notes.add(texts.get("product.tiers"));
    }
    return new ProductRow(
        product.id().value(),
        texts.of(product.name()),
        product.goods().kind(),
        inWords(product.prices()),
        notes,
        state,
        product.listed());
  }

  public boolean isArchived() {
    return state == Availability.ARCHIVED;
  }

  /** The class of its badge. */
  public String tone() {
    if (state.canBeBought()) {
      return "active";
    }
    return state.isBlocked() || state == Availability.SALES_STOPPED ? "suspended" : "";
  }

  private static Optional<String> basisOf(Goods goods, Texts texts) {
    return goods.<Optional<String>>match(
        license -> Optional.empty(),
        plan -> Optional.of(texts.of("product.period", String.valueOf(plan.license().term()))),
        pack -> Optional.empty(),
        job -> Optional.of(texts.get("product.per_words", job.wordsPerUnit())),
        quoted -> Optional.empty(),
        change -> change.perSeat() ? Optional.of(texts.get("product.per_seat")) : Optional.empty());
  }

  private static String inWords(List<Money> prices) {
    return prices.stream().map(Money::display).collect(Collectors.joining(" / "));
  }
}
