package dev.latchkey.server.goods.licenses.issuing;

import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.work.BackgroundTasks;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.repository.AccountOrderQuery;
import dev.latchkey.server.services.mail.MailContent;
import dev.latchkey.server.services.mail.Outbox;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * "I lost my code": mails a customer their codes or the way to their purchases, and tells the asker
 * nothing.
 */
@Singleton
public final class CodeRecoveryService {
  /** Room for the largest order of separate codes, and as many others. */
  private static final int MAX_CODES = 2_000;

  private static final int MAX_ORDERS_LISTED = 10;

  private final LicenseRepository licenses;
  private final AccountRepository accounts;
  private final AccountOrderQuery orders;
  private final LicenseMailComposer letters;
  private final Outbox outbox;
  private final RateLimiter limiter;
  private final BackgroundTasks tasks;

  CodeRecoveryService(
      LicenseRepository licenses,
      AccountRepository accounts,
      AccountOrderQuery orders,
      LicenseMailComposer letters,
      Outbox outbox,
      RateLimiter limiter,
      BackgroundTasks tasks) {
    this.licenses = licenses;
    this.accounts = accounts;
    this.orders = orders;
    this.letters = letters;
    this.outbox = outbox;
    this.limiter = limiter;
    this.tasks = tasks;
  }

  public void request(Email email, Lang lang, ClientAddress from) {
    limiter.spend(Limit.RECOVERIES_PER_ADDRESS, from.value());
    limiter.spend(Limit.RECOVERIES_PER_EMAIL, email.value());
    // Off the request's path, or its duration would show who is a customer.
    tasks.run(
        () ->
            letterTo(email, lang)
                .ifPresent(
                    letter ->
                        outbox.enqueue(
                            "recovery-" + UUID.randomUUID(), email.value(), email, letter)));
  }

  /** None for an address that is no customer's, or the form would send mail to anyone. */
  private Optional<MailContent> letterTo(Email email, Lang lang) {
    List<License> all = licenses.ownedBy(email, MAX_CODES);
    List<License> working = all.stream().filter(license -> !license.isRevoked()).toList();
    Optional<Account> account = accounts.find(Handle.of(email));
    List<Order> paid =
        account
            .map(found -> orders.paidOf(found, 0, MAX_ORDERS_LISTED))
            .orElseGet(() -> orders.paidUnder(email, MAX_ORDERS_LISTED));

    if (!working.isEmpty()) {
      boolean more =
          paid.stream()
              .anyMatch(
                  order ->
                      !order.email().equals(email)
                          || order.product().is(Goods.Kind.PACK)
                          || order.product().is(Goods.Kind.JOB));
      return Optional.of(letters.recovery(working, more, lang));
    }

    if (all.isEmpty() && paid.isEmpty() && account.isEmpty()) {
      return Optional.empty();
    }

    Texts texts = new Texts(lang);
    return Optional.of(
        letters.recoveryWithoutCodes(
            paid.stream().map(order -> lineOf(order, texts)).toList(), lang));
  }

  private static String lineOf(Order order, Texts texts) {
    return texts.format(
        order.refundedAt() == null ? "mail.recovery.order" : "mail.recovery.order_ended",
        List.of(texts.of(order.product().name()), order.no().value()));
  }
}
