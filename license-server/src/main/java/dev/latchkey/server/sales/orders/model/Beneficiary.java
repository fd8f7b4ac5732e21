package dev.latchkey.server.sales.orders.model;

import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountId;
import java.util.Locale;

/**
 * The account that an order is for. Anyone may buy credits for any account, so only {@code proven}
 * says that the buyer was signed in to it.
 */
public record Beneficiary(AccountId account, boolean proven) {

  /** Where an account's orders go when the buyer gives no address. */
  public static Email addressOf(Account account) {
    return account.handle().email().orElseGet(() -> standInFor(account));
  }

  /** At a reserved domain, which the outbox never mails. */
  public static Email standInFor(Account account) {
    return new Email(account.id().value().toLowerCase(Locale.ROOT) + "@account.invalid");
  }
}
