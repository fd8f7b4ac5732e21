package dev.latchkey.server.backoffice.support;

import dev.latchkey.server.goods.licenses.repository.SeatHistoryRepository;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.orders.repository.NoticeRepository;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.services.mail.Outbox;
import dev.latchkey.server.services.staff.MemberRepository;
import dev.latchkey.server.services.staff.Role;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is left to do before the first real sale. Every step is read off the system; none is ticked
 * by hand.
 */
@Singleton
public final class SetupChecklist {
  private final Site site;
  private final Environment environment;
  private final GatewayRegistry gateways;
  private final Outbox outbox;
  private final ProductRepository catalog;
  private final NoticeRepository notices;
  private final SeatHistoryRepository seats;
  private final MemberRepository members;

  SetupChecklist(
      Site site,
      Environment environment,
      GatewayRegistry gateways,
      Outbox outbox,
      ProductRepository catalog,
      NoticeRepository notices,
      SeatHistoryRepository seats,
      MemberRepository members) {
    this.site = site;
    this.environment = environment;
    this.gateways = gateways;
    this.outbox = outbox;
    this.catalog = catalog;
    this.notices = notices;
    this.seats = seats;
    this.members = members;
  }

  /** One step, and the page where it is done. */
  public record Step(String id, boolean done, String title, String help, @Nullable String page) {}

  public List<Step> steps(Texts texts) {
    return List.of(
        step(
            "address",
            site.isHttps() && environment.text("LATCHKEY_TRUSTED_PROXIES").isPresent(),
            null,
            texts),
        step("gateway", !gateways.configured().isEmpty(), "/console/settings", texts),
        step("mail", outbox.hasSentAny(), "/console/settings/mail", texts),
        step(
            "product",
            catalog.all().stream().anyMatch(Product::onSale),
            "/console/products",
            texts),
        step("purchase", notices.hasHeardOfAPayment(), "/", texts),
        step("activation", seats.hasAny(), "/console/products", texts),
        step(
            "authenticator",
            members.all().stream()
                .anyMatch(member -> member.role() == Role.OWNER && member.authenticator() != null),
            "/console/account",
            texts),
        step("master_key", environment.text("LATCHKEY_MASTER_KEY").isPresent(), null, texts));
  }

  private static Step step(String id, boolean done, @Nullable String page, Texts texts) {
    return new Step(
        id, done, texts.get("checklist." + id), texts.get("checklist." + id + ".help"), page);
  }
}
