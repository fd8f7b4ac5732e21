package dev.latchkey.server.ui.shop.apps;

import dev.latchkey.server.goods.licenses.issuing.TermsFormatter;
import dev.latchkey.server.goods.subscriptions.PlanFormatter;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Plan;
import dev.latchkey.server.sales.storefront.Storefront;
import dev.latchkey.server.ui.shop.apps.Shelf.Fact;
import dev.latchkey.server.ui.shop.form.ShopLink;
import dev.latchkey.server.ui.shop.views.ShopListing;
import dev.latchkey.server.ui.shop.views.ShopListing.Item;
import jakarta.inject.Singleton;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sets products of one kind side by side. */
@Singleton
final class ShelfPresenter {
  private final PlanFormatter plans;
  private final Storefront storefront;

  ShelfPresenter(PlanFormatter plans, Storefront storefront) {
    this.storefront = storefront;
    this.plans = plans;
  }

  /** Each product's link carries on the choices of {@code link}. */
  List<Shelf> of(ShopListing shop, ShopLink link, Texts texts) {
    return Stream.of(Goods.Kind.values())
        .map(shop::itemsOf)
        .filter(items -> !items.isEmpty())
        .map(items -> shelf(items, link, texts))
        .toList();
  }

  private Shelf shelf(List<Item> items, ShopLink link, Texts texts) {
    List<String> features =
        items.stream().flatMap(item -> item.features().stream()).distinct().toList();
    List<List<Fact>> facts = items.stream().map(item -> factsOf(item, texts)).toList();
    List<String> headings =
        facts.stream().flatMap(List::stream).map(Fact::heading).distinct().toList();
    List<Shelf.Row> rows = new ArrayList<>();
    for (Item item : items) {
      List<Fact> own = facts.get(rows.size());
      rows.add(
          new Shelf.Row(
              item.offer(),
              item.per(),
              link.within("").buying(item.offer()).address(),
              headings.stream().map(heading -> under(heading, own)).toList(),
              features.stream()
                  .map(
                      id ->
                          new Shelf.Feature(
                              storefront.featureName(item.product().app(), id, texts),
                              item.features().contains(id)))
                  .toList(),
              Stream.concat(
                      Stream.ofNullable(item.saleEnd()), item.offer().choices().tiers().stream())
                  .toList()));
    }
    return new Shelf(items.get(0).product().goods().kind().key(), headings, rows);
  }

  private static Fact under(String heading, List<Fact> facts) {
    return facts.stream()
        .filter(fact -> fact.heading().equals(heading))
        .findFirst()
        .orElse(new Fact(heading, "—"));
  }

  private List<Fact> factsOf(Item item, Texts texts) {
    return item.product()
        .goods()
        .match(
            license -> factsOf(license, texts),
            plan -> factsOf(plan, texts),
            pack -> List.of(),
            job -> List.of(),
            quoted -> List.of(),
            change -> List.of());
  }

  private static List<Fact> factsOf(LicenseTerms terms, Texts texts) {
    List<Fact> facts = new ArrayList<>();
    facts.add(devices(terms, texts));
    facts.add(period("compare.term", terms.term(), "terms.perpetual", texts));
    facts.add(period("compare.updates", terms.updates(), "compare.all_updates", texts));
    if (terms.offlineLimit() != null) {
      facts.add(
          new Fact(
              texts.get("compare.offline"), TermsFormatter.period(terms.offlineLimit(), texts)));
    }
    return facts;
  }

  private List<Fact> factsOf(Plan plan, Texts texts) {
    List<Fact> facts = new ArrayList<>();
    facts.add(devices(plan.license(), texts));
    facts.add(new Fact(texts.get("compare.period"), PlanFormatter.period(plan, texts)));
    if (!plan.allowances().isEmpty()) {
      facts.add(
          new Fact(texts.get("compare.credits"), String.join("\n", plans.allowances(plan, texts))));
    }
    return facts;
  }

  private static Fact devices(LicenseTerms terms, Texts texts) {
    return new Fact(
        texts.get("compare.seats"),
        texts.get(terms.lease() == null ? "compare.fixed" : "compare.floating", terms.seats()));
  }

  private static Fact period(
      String headingKey, @Nullable Period length, String endlessKey, Texts texts) {
    return new Fact(
        texts.get(headingKey),
        length == null ? texts.get(endlessKey) : TermsFormatter.period(length, texts));
  }
}
