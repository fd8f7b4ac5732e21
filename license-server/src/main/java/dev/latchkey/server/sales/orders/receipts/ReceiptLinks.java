package dev.latchkey.server.sales.orders.receipts;

import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.services.mail.MailContent;
import jakarta.inject.Singleton;
import java.net.URI;

/**
 * A receipt gets forwarded, so its token is not the order's, which shows the code. It is tied to
 * the order's address: a link that went to a mistyped one dies when staff correct that.
 */
@Singleton
public final class ReceiptLinks {
  private final Vault vault;
  private final Site site;

  ReceiptLinks(Vault vault, Site site) {
    this.vault = vault;
    this.site = site;
  }

  public static String pathOf(OrderNo no) {
    return "/orders/" + no.inUrl() + "/receipt";
  }

  public Secret tokenOf(Order order) {
    return new Secret(
        vault.hash(Purpose.RECEIPT, order.email().value() + " " + order.no().value()));
  }

  public String pathWithToken(Order order) {
    return pathOf(order.no()) + "?token=" + tokenOf(order).reveal();
  }

  public URI to(Order order) {
    return site.url(pathWithToken(order));
  }

  /** For the mail to the one who paid. */
  public MailContent addTo(MailContent mail, Order order) {
    return mail.withLink(new Texts(order.lang()).get("receipt.link"), to(order));
  }
}
