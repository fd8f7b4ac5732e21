package dev.latchkey.server.goods.batches.redeem;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountAccess;
import dev.latchkey.server.sales.accounts.AccountSession;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.sales.payments.Payer;
import org.jspecify.annotations.Nullable;

/**
 * Who presents a code.
 *
 * @param buyer whom the goods go to
 * @param provenAddress the address that they signed in with by a mailed code
 * @param payer where they are
 */
public record Redeemer(Buyer buyer, @Nullable Email provenAddress, Payer payer) {
  /** For someone who signed in with a one-time code. */
  public static Redeemer signedIn(Account account, Lang lang, Payer payer) {
    return new Redeemer(
        new Buyer(Beneficiary.addressOf(account), Beneficiary.owner(account.id()), lang),
        account.handle().email().orElse(null),
        payer);
  }

  static Redeemer of(AccountAccess.Caller caller, Lang lang, Payer payer) {
    Account account = caller.account();
    AccountSession session = caller.session();
    if (session != null && session.proof() == Handle.Kind.EMAIL) {
      return signedIn(account, lang, payer);
    }
    // As with a seat's purchase, the mail goes to the license's owner.
    Email email = requireNonNullElse(caller.licenseOwner(), Beneficiary.addressOf(account));
    return new Redeemer(
        new Buyer(email, new Beneficiary(account.id(), caller.isOwner(), caller.license()), lang),
        null,
        payer);
  }
}
