package dev.latchkey.server.ui.shop.form;

import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Sealed;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.http.Cookies;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.orders.model.Gift;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;

/** Keeps what must not go into an address in a sealed cookie, while the buyer is on other pages. */
@Singleton
public final class KeptForms {
  private static final String COOKIE = "order_form";
  private static final Duration LIFETIME = Duration.ofMinutes(30);

  /** The limit of an address, and room for a code with some text around it. */
  private static final int MAX_LENGTH = 254;

  private final Cookies cookies;
  private final Vault vault;

  KeptForms(Cookies cookies, Vault vault) {
    this.cookies = cookies;
    this.vault = vault;
  }

  /** For the page at {@code address}. */
  public void keep(OrderForm form, String address, RoutingContext request) {
    String lines =
        String.join(
            "\n",
            vault.hash(Purpose.ORDER_FORM, address),
            PlainText.line(form.email(), MAX_LENGTH),
            PlainText.line(form.payment(), MAX_LENGTH),
            PlainText.line(form.key().reveal(), MAX_LENGTH),
            PlainText.line(form.giftEmail(), MAX_LENGTH),
            PlainText.line(form.giftMessage(), Gift.MAX_MESSAGE_LENGTH));
    cookies.set(request, COOKIE, vault.seal(Purpose.ORDER_FORM, lines).value(), "", LIFETIME);
  }

  /** The form that was kept for this address, or else the blank one. */
  public OrderForm restore(OrderForm blank, String address, RoutingContext request) {
    List<String> kept = read(request);
    return kept.isEmpty() || !kept.get(0).equals(vault.hash(Purpose.ORDER_FORM, address))
        ? blank
        : new OrderForm(
            blank.link(),
            kept.get(1),
            kept.get(2),
            new Secret(kept.get(3)),
            kept.get(4),
            kept.get(5),
            blank.browser());
  }

  public void forget(RoutingContext request) {
    if (!Cookies.read(request, COOKIE).isEmpty()) {
      cookies.set(request, COOKIE, "", "", Duration.ZERO);
    }
  }

  private List<String> read(RoutingContext request) {
    String cookie = Cookies.read(request, COOKIE);
    try {
      return cookie.isEmpty()
          ? List.of()
          : List.of(vault.open(Purpose.ORDER_FORM, new Sealed(cookie)).split("\n", -1));
    } catch (RuntimeException notOurs) {
      return List.of();
    }
  }
}
