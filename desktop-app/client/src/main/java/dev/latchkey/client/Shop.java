package dev.latchkey.client;

import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.client.internal.shop.Amount;
import dev.latchkey.client.internal.shop.CheckoutService;
import dev.latchkey.client.internal.shop.OrderRequest;
import dev.latchkey.client.internal.shop.RedeemService;
import dev.latchkey.client.internal.shop.Selection;
import dev.latchkey.protocol.Offers;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Buying inside the app. Orders are kept on disk, and after {@link Latchkey#start} the background
 * thread activates a paid one, also after a restart. The calls wait for the network or the disk.
 */
public final class Shop {
  /** Later releases add constants, so give every switch over this type a default. */
  public enum Payment {
    /** No order is waiting: none was placed, or it has been activated already. */
    NONE,
    PENDING,
    /** The time to pay is over. A payment that still arrives is honoured. */
    EXPIRED,
    /** It was paid, and this call activated, renewed or upgraded its license. */
    ACTIVATED,
    /** It was paid, and the pack's credits are in the account. */
    CREDITED,
    /** It was paid, but the code is given only by email, and the buyer has to enter it. */
    CODE_MAILED,
    /** It was paid, and is a gift or separate codes. See {@link Shop#codes}. */
    DELIVERED
  }

  private final ChangeCoordinator coordinator;
  // That of the packs which it sells; null for licenses and plans.
  private final @Nullable String unit;

  Shop(ChangeCoordinator coordinator, @Nullable String unit) {
    this.coordinator = coordinator;
    this.unit = unit;
  }

  /** The products, the ways to pay and the trial's length, worded for {@code locale}. */
  public Outcome<Offers> offers(Locale locale) {
    return coordinator.ask(services -> services.online().checkout().offers(unit, locale));
  }

  /**
   * The renewals, upgrades and seats on sale for the license that is held, also after it has
   * expired. The most fitting comes first. A server that sells no such changes gives none.
   */
  public Outcome<Offers> changes(Locale locale) {
    return coordinator.askSynced(services -> services.online().checkout().changes(null, locale));
  }

  /** Those for another code, such as one that {@link Latchkey#activate} found no seat for. */
  public Outcome<Offers> changes(String code, Locale locale) {
    return coordinator.ask(services -> services.online().checkout().changes(code, locale));
  }

  /**
   * Asks what a purchase costs, and reserves nothing. A server from before coupons answers {@link
   * Problem.Kind#SERVER_TOO_OLD}; it still takes an order for one unit of an offer.
   *
   * @param option the way to pay, which decides the currency; null if the purchase is free
   * @param email where the code or the receipt is sent; may be blank if no order follows
   * @param locale the language of the lines, and of that mail
   */
  public Outcome<Price> price(
      Purchase purchase, Offers.@Nullable PayOption option, String email, Locale locale) {
    OrderRequest request = new OrderRequest(purchase.selection, option, email, locale);
    return coordinator.askSynced(
        services ->
            services
                .reported()
                .checkout()
                .price(services.orders(unit), request, json -> new Price(request, json)));
  }

  /**
   * Orders what was priced. The server refuses if the total has changed since. A second call with
   * the same price gives the same order.
   */
  public Outcome<Order> order(Price price) {
    return place(price.request, price.total);
  }

  /**
   * Orders one unit, at whatever it costs now.
   *
   * @param email where the code or the receipt is sent; up to 254 characters
   * @param locale the language of that mail
   */
  public Outcome<Order> order(
      Offers.Offer offer, Offers.PayOption option, String email, Locale locale) {
    return place(new OrderRequest(Selection.of(offer), option, email, locale), null);
  }

  /** Keeps an unpaid order and its lines, and changes how it is paid. */
  public Outcome<Order> payAnotherWay(Order order, Offers.PayOption option, Locale locale) {
    return coordinator.ask(
        services ->
            new Order(
                services
                    .online()
                    .checkout()
                    .payAnotherWay(services.orders(unit), order.placed, option, locale)));
  }

  /**
   * Redeems a reseller's code for the {@link Account} that this computer uses. A plan is activated
   * here, and a renewal or an upgrade goes to the license that is held. A license's own code is
   * claimed for the address that is signed in. After a failure, the same call can be repeated.
   *
   * @param code as it was typed or pasted; up to 2,000 characters
   * @return the server's sentence about what the code gave
   */
  public Outcome<String> redeem(String code, Locale locale) {
    return coordinator.askSynced(
        services -> {
          RedeemService redeeming = services.reported().redeeming();
          RedeemService.Redeemed redeemed = redeeming.redeem(code, locale);
          change(locked -> redeeming.collect(redeemed));
          return redeemed.message();
        });
  }

  /** All of a paid order's activation codes. A gift's go only to its recipient. */
  public Outcome<List<String>> codes(Order order) {
    return coordinator.ask(services -> services.online().checkout().codesOf(order.placed));
  }

  /** The newest order that is not known to be paid. */
  public Optional<Order> pendingOrder() {
    return coordinator
        .find(services -> services.orders(unit).all().stream().findFirst())
        .map(Order::new);
  }

  /** Asks whether an order was paid, and activates it if so. Call it every few seconds at most. */
  public Outcome<Payment> checkPayment() {
    return coordinator.ask(
        services -> {
          CheckoutService.Progress progress = follow(services);
          if (progress instanceof CheckoutService.Settled settled) {
            services.orders(unit).remove(settled.order());
            if (settled.order().isForOthers()) {
              return Payment.DELIVERED;
            }
            return unit == null ? Payment.CODE_MAILED : Payment.CREDITED;
          }
          if (progress instanceof CheckoutService.Unpaid unpaid) {
            return switch (unpaid) {
              case NONE -> Payment.NONE;
              case PENDING -> Payment.PENDING;
              case EXPIRED -> Payment.EXPIRED;
            };
          }
          return Payment.ACTIVATED;
        });
  }

  /** Leaves an order whose code was mailed for {@link #checkPayment}, whose caller can say so. */
  void activateIfPaid() {
    coordinator.ask(this::follow);
  }

  private Outcome<Order> place(OrderRequest request, @Nullable Amount total) {
    return coordinator.askSynced(
        services ->
            new Order(services.reported().checkout().place(services.orders(unit), request, total)));
  }

  private CheckoutService.Progress follow(ClientServices services) throws ProblemException {
    CheckoutService checkout = services.online().checkout();
    CheckoutService.Progress progress = checkout.poll(services.orders(unit));
    if (progress instanceof CheckoutService.Paid paid) {
      change(locked -> checkout.collect(services.orders(unit), paid));
    }
    return progress;
  }

  private void change(ChangeCoordinator.Change change) throws ProblemException {
    if (coordinator.changeStatus(change) instanceof Outcome.Failure<?> failure) {
      throw new ProblemException(((LocalizedProblem) failure.problem()).detail());
    }
  }
}
