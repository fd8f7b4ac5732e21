package dev.latchkey.server.ui.shop.views;

import dev.latchkey.protocol.Offers;
import dev.latchkey.protocol.Offers.Offer;
import dev.latchkey.protocol.Offers.PayOption;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.CreditPack;
import dev.latchkey.server.sales.catalog.Goods.Kind;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.Unit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What can be bought, and how it can be paid for. The {@code jobs} need a quote first. */
public record ShopListing(List<Item> items, List<Offers.Way> ways, List<JobOffer> jobs) {
  public static final ShopListing EMPTY = new ShopListing(List.of(), List.of(), List.of());

  /**
   * A product at today's price.
   *
   * @param product as the catalog has it
   * @param offer in words
   * @param totals the price of one unit in each currency
   * @param per the time that the price pays for, if it ends
   * @param saleEnd in words, while its price is a sale's
   */
  public record Item(
      Product product,
      Offer offer,
      List<Money> totals,
      @Nullable String per,
      @Nullable String saleEnd) {
    /** The one of its totals that the offer shows. */
    public Money price() {
      return totals.stream()
          .filter(total -> total.display().equals(offer.price()))
          .findFirst()
          .orElseThrow();
    }

    public boolean isChange() {
      return product.is(Kind.CHANGE);
    }

    /** Whether it only makes a license or its updates last longer. */
    public boolean isRenewal() {
      return isChange() && List.of("term", "updates").containsAll(offer.adds());
    }

    /** Whether the goods go to an account, where a license goes to an address. */
    public boolean isForAccount() {
      return product.is(Kind.PLAN) || product.is(Kind.PACK);
    }

    /** By their ids. */
    public List<String> features() {
      return product.goods().features();
    }

    public boolean addsSeats() {
      return offer.adds().contains("seats");
    }
  }

  /** The ways to pay for one product. */
  public record Menu(List<PaymentChoice> ways) {
    /** The way to preselect: the one asked for if it is here, else the first. */
    public String wayOr(String asked) {
      return ways.stream().map(PaymentChoice::value).anyMatch(asked::equals)
          ? asked
          : ways.get(0).value();
    }
  }

  public Optional<Item> item(String productId) {
    return items.stream().filter(item -> item.offer().id().equals(productId)).findFirst();
  }

  public List<Item> itemsOf(Kind kind) {
    return items.stream().filter(item -> item.product().is(kind)).toList();
  }

  public Optional<JobOffer> job(String productId) {
    return jobs.stream().filter(job -> job.id().equals(productId)).findFirst();
  }

  public Menu menuOf(Item item) {
    return new Menu(
        ways.stream()
            .filter(way -> way.productId().equals(item.offer().id()))
            .map(way -> PaymentChoice.of(way.option(), way.price(), item.offer().price()))
            .toList());
  }

  /** Those that pay for at least one product. */
  public List<PayOption> methods() {
    return ways.stream().map(Offers.Way::option).distinct().toList();
  }

  /** Kind by kind. */
  public List<Offer> offers() {
    return items.stream()
        .sorted(Comparator.comparing(item -> item.product().goods().kind()))
        .map(Item::offer)
        .toList();
  }

  /** Those of the credits on sale. */
  public List<Unit> units() {
    return items.stream()
        .flatMap(item -> item.product().goods().credits().stream())
        .map(CreditPack::unit)
        .distinct()
        .toList();
  }

  /** A shop that sells only licenses has no need to speak of accounts. */
  public boolean usesAccounts() {
    return items.stream().anyMatch(Item::isForAccount);
  }
}
