package dev.latchkey.server.sales.orders.model;

import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountId;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The account that an order is for.
 *
 * @param account anyone may buy credits for any account
 * @param proven the buyer was signed in as its owner
 * @param seatOn the id of the license that the buyer signed in with, if the order's mail goes to
 *     that license's owner. A seat may pay for the team's plan, but is shown no code that is new to
 *     it
 */
public record Beneficiary(AccountId account, boolean proven, @Nullable String seatOn) {

  public static Beneficiary owner(AccountId account) {
    return new Beneficiary(account, true, null);
  }

  public static Beneficiary unproven(AccountId account) {
    return new Beneficiary(account, false, null);
  }

  /** Where an account's orders go when the buyer gives no address. */
  public static Email addressOf(Account account) {
    return account.handle().email().orElseGet(() -> standInFor(account));
  }

  /** At a reserved domain, which the outbox never mails. */
  public static Email standInFor(Account account) {
    return new Email(account.id().value().toLowerCase(Locale.ROOT) + "@account.invalid");
  }
}
