package dev.latchkey.server.ui.shop.views;

import dev.latchkey.protocol.Offers;
import dev.latchkey.protocol.Offers.Offer;
import dev.latchkey.protocol.Offers.PayOption;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Goods.Kind;
import dev.latchkey.server.sales.catalog.Unit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What can be bought, and how it can be paid for; {@code units} are those of its credits, and
 * {@code jobs} need a quote first. {@code totals} has the prices of one unit, by product.
 */
public record ShopListing(
    List<Shelf> shelves,
    List<Unit> units,
    List<Offers.Way> ways,
    List<JobOffer> jobs,
    Map<String, List<Money>> totals) {

  /** The offers of one kind. */
  public record Shelf(Kind kind, List<Offer> offers) {
    public boolean has(String productId) {
      return offers.stream().anyMatch(offer -> offer.id().equals(productId));
    }
  }

  /** The ways to pay that some products have in common. */
  public record Menu(List<String> products, List<PaymentChoice> ways) {
    public boolean serves(String productId) {
      return products.contains(productId);
    }

    public String productList() {
      return String.join(" ", products);
    }

    /** The way to preselect: the one asked for if it is here, else the first. */
    public String wayOr(String asked) {
      return ways.stream().map(PaymentChoice::value).anyMatch(asked::equals)
          ? asked
          : ways.get(0).value();
    }
  }

  public List<Menu> menus() {
    Map<List<PaymentChoice>, List<String>> products = new LinkedHashMap<>();
    for (Offer offer : offers()) {
      List<PaymentChoice> choices =
          ways.stream()
              .filter(way -> way.productId().equals(offer.id()))
              .map(way -> PaymentChoice.of(way.option(), way.price(), offer.price()))
              .toList();
      products.computeIfAbsent(choices, same -> new ArrayList<>()).add(offer.id());
    }
    return products.entrySet().stream()
        .map(each -> new Menu(each.getValue(), each.getKey()))
        .toList();
  }

  /** Those that pay for at least one product. */
  public List<PayOption> methods() {
    return ways.stream().map(Offers.Way::option).distinct().toList();
  }

  public List<Offer> offers() {
    return shelves.stream().flatMap(shelf -> shelf.offers().stream()).toList();
  }

  public boolean isOpen() {
    return !shelves.isEmpty() && !ways.isEmpty();
  }

  /** Such a shop has no need to speak of accounts. */
  public boolean sellsOnlyLicenses() {
    return shelves.stream()
        .allMatch(shelf -> shelf.kind() == Kind.LICENSE || shelf.kind() == Kind.CHANGE);
  }

  public String titleKey() {
    return sellsOnlyLicenses() && jobs.isEmpty() ? "shop.title" : "shop.title_mixed";
  }

  public boolean hasChange(String productId) {
    return shelves.stream().anyMatch(shelf -> shelf.kind() == Kind.CHANGE && shelf.has(productId));
  }

  public boolean takesQuantities() {
    return offers().stream().anyMatch(offer -> offer.choices().maxQuantity() > 1);
  }

  /** Only these can be separate codes, or gifts. */
  public boolean hasLicenses() {
    return shelves.stream().anyMatch(shelf -> shelf.kind() == Kind.LICENSE);
  }

  /** Whether the product's whole point is a number of devices. */
  public boolean addsSeats(String productId) {
    return offers().stream()
        .anyMatch(offer -> offer.id().equals(productId) && offer.adds().contains("seats"));
  }

  /** Whether a link names a product that is not on this page. */
  public boolean lacks(String productId) {
    return !productId.isEmpty() && !hasJob(productId) && !offerOr(productId).equals(productId);
  }

  public boolean hasJob(String productId) {
    return jobs.stream().anyMatch(job -> job.id().equals(productId));
  }

  /** The product to preselect: the one asked for if it is here, else the first. */
  public String offerOr(String asked) {
    List<String> ids = offers().stream().map(Offer::id).toList();
    return ids.isEmpty() || ids.contains(asked) ? asked : ids.get(0);
  }
}
