package dev.latchkey.server.model;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The products of the sequences in {@link Deals}. Prices are in fen. */
enum Item implements Facts.Choice {
  pro(1_000),
  pack(1_000),
  renewal(600),
  seat(400),
  /** Priced per seat. It leads to a product that has a term too. */
  upgrade(700),
  /** It leads to a perpetual product. */
  lifetime(3_000);

  static final int CREDITS = 100;

  /** From this quantity on, each unit costs a tenth less. */
  static final int TIER = 3;

  final int price;

  /** What a license can be of. Only the first is sold. */
  enum Edition {
    pro(2),
    max(5),
    life(3);

    final int seats;

    Edition(int seats) {
      this.seats = seats;
    }
  }

  Item(int price) {
    this.price = price;
  }

  @Override
  public long id() {
    return name().hashCode();
  }

  boolean isChange() {
    return this != pro && this != pack;
  }

  boolean isUpgrade() {
    return this == upgrade || this == lifetime;
  }

  /** The editions that a change is sold for. */
  Set<Edition> of() {
    return switch (this) {
      case upgrade -> EnumSet.of(Edition.pro);
      case renewal, lifetime -> EnumSet.of(Edition.pro, Edition.max);
      default -> EnumSet.allOf(Edition.class);
    };
  }

  /** A new app that sells them all. */
  static String newApp(Shop shop) {
    String app = Shop.newAppId();
    for (Edition edition : Edition.values()) {
      Map<String, Object> terms = new HashMap<>(Map.of("seats", edition.seats));
      terms.put("term", edition == Edition.life ? null : "P1Y");
      pro.sell(shop, app, edition, "license", terms);
    }
    pack.sell(shop, app, pack, "credits", Map.of("unit", Shop.UNIT, "amount", CREDITS));
    renewal.sellChange(shop, app, Map.of("term", "P1M"));
    seat.sellChange(shop, app, Map.of("seats", 1));
    upgrade.sellChange(
        shop, app, Map.of("becomes", Shop.productOf(app, Edition.max), "perSeat", true));
    lifetime.sellChange(shop, app, Map.of("becomes", Shop.productOf(app, Edition.life)));
    return app;
  }

  private void sellChange(Shop shop, String app, Map<String, Object> adds) {
    Map<String, Object> change = new HashMap<>(adds);
    change.put("of", of().stream().map(edition -> Shop.productOf(app, edition)).toList());
    sell(shop, app, this, "change", change);
  }

  private void sell(Shop shop, String app, Enum<?> name, String field, Map<String, Object> terms) {
    Map<String, Object> product = new HashMap<>();
    product.put("app", app);
    product.put("name", Map.of("en", name));
    product.put("listed", false);
    product.put("prices", Map.of("CNY", Deals.yuan(price)));
    product.put(field, terms);
    if (!isUpgrade()) {
      Map<String, String> lower = Map.of("CNY", Deals.yuan(price * 9 / 10));
      product.put("tiers", List.of(Map.of("from", TIER, "prices", lower)));
    }
    shop.staff().put("/api/v1/admin/products/" + Shop.productOf(app, name), product).expect(200);
  }
}
