package dev.latchkey.client;

import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.client.internal.shop.CheckoutService;
import dev.latchkey.protocol.Offers;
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
    /** It was paid, and this call activated or renewed its license. */
    ACTIVATED,
    /** It was paid, and the pack's credits are in the account. */
    CREDITED,
    /** It was paid, but the code is given only by email, and the buyer has to enter it. */
    CODE_MAILED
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
   * Places an order.
   *
   * @param email where the code or the receipt is sent; up to 254 characters
   * @param locale the language of that mail
   */
  public Outcome<Order> order(
      Offers.Offer offer, Offers.PayOption option, String email, Locale locale) {
    return coordinator.askSynced(
        services ->
            new Order(
                services
                    .reported()
                    .checkout()
                    .place(services.orders(unit), offer, option, email, locale)));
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

  private CheckoutService.Progress follow(ClientServices services) throws ProblemException {
    CheckoutService checkout = services.online().checkout();
    CheckoutService.Progress progress = checkout.poll(services.orders(unit));
    if (progress instanceof CheckoutService.Paid paid
        && coordinator.changeStatus(locked -> checkout.collect(services.orders(unit), paid))
            instanceof Outcome.Failure<?> failure) {
      throw new ProblemException(((LocalizedProblem) failure.problem()).detail());
    }
    return progress;
  }
}
