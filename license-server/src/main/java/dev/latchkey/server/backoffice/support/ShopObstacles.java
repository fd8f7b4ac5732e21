package dev.latchkey.server.backoffice.support;

import dev.latchkey.server.backoffice.catalog.Availability;
import dev.latchkey.server.backoffice.catalog.AvailabilityService;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.services.mail.MailDispatcher;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** What keeps the shop from selling or delivering, although no single order shows it. */
@Singleton
public final class ShopObstacles {
  private final ProductRepository catalog;
  private final AvailabilityService availability;
  private final MailDispatcher mail;

  ShopObstacles(ProductRepository catalog, AvailabilityService availability, MailDispatcher mail) {
    this.catalog = catalog;
    this.availability = availability;
    this.mail = mail;
  }

  /**
   * Something that affects every buyer.
   *
   * @param kind sales_stopped, nothing_buyable or mail_unset
   * @param title what is wrong
   * @param advice what follows from it, and what to do
   * @param page where the owner puts it right
   */
  public record Obstacle(String kind, String title, String advice, String page) {}

  /** A product that the owner put on sale, and that nobody can pay for. */
  public record UnbuyableProduct(String id, String name, String reason) {}

  List<Obstacle> all(Texts texts) {
    List<Obstacle> found = new ArrayList<>();
    if (!catalog.salesOpen()) {
      found.add(obstacle("sales_stopped", "/console/products", texts));
    }
    List<Availability> states = catalog.all().stream().map(availability.now()).toList();
    if (states.stream().anyMatch(Availability::isBlocked)
        && states.stream().noneMatch(Availability::canBeBought)) {
      found.add(obstacle("nothing_buyable", "/console/settings", texts));
    }
    if (!mail.isSetUp()) {
      found.add(obstacle("mail_unset", "/console/settings/mail", texts));
    }
    return found;
  }

  List<UnbuyableProduct> unbuyableProducts(Texts texts) {
    Function<Product, Availability> state = availability.now();
    return availability.blocked().stream()
        .limit(AttentionService.LISTED)
        .map(
            product ->
                new UnbuyableProduct(
                    product.id().value(),
                    texts.of(product.name()),
                    texts.of("availability.why", state.apply(product).key())))
        .toList();
  }

  private static Obstacle obstacle(String kind, String page, Texts texts) {
    return new Obstacle(
        kind, texts.of("obstacle", kind), texts.of("obstacle", kind + ".advice"), page);
  }
}
