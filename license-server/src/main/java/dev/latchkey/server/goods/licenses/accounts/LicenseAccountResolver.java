package dev.latchkey.server.goods.licenses.accounts;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.accounts.AccountMerger;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which account a license reaches. Anyone can buy a license under any address, so it has an account
 * of its own until its owner has proved the address.
 */
@Singleton
public final class LicenseAccountResolver {
  private final AccountRepository accounts;
  private final LicenseRepository licenses;
  private final OrderRepository orders;
  private final AccountMerger merger;

  LicenseAccountResolver(
      AccountRepository accounts,
      LicenseRepository licenses,
      OrderRepository orders,
      AccountMerger merger) {
    this.accounts = accounts;
    this.licenses = licenses;
    this.orders = orders;
    this.merger = merger;
  }

  /**
   * The name of the license's account, which may not exist yet. A license starts again under
   * another name when its account is joined to somebody's by way of a different license.
   */
  public Handle handleOf(LicenseId id) {
    return firstNotLost(id.value(), id);
  }

  /** The license that an account was made for. */
  public static Optional<LicenseId> licenseOf(Account account) {
    return account.handle().kind() == Handle.Kind.LICENSE
        ? Optional.of(new LicenseId(account.handle().name().split(" ", 2)[0]))
        : Optional.empty();
  }

  /** Opens the license's own account at the first use. */
  public Account of(License license) {
    if (license.purchase().subscribed() != null) {
      return find(license).orElseGet(() -> accounts.open(handleOf(license.id())));
    }
    Handle own = handleOf(license.id());
    Account first = under(own, license);
    boolean formerOwners =
        first.handle().email().filter(address -> !address.equals(license.owner())).isPresent()
            && boughtFor(license) == null;
    if (!formerOwners) {
      return first;
    }
    return under(firstNotLost(own.name() + " " + license.owner().value(), license.id()), license);
  }

  /** As {@link #of}, but empty for a license that has no account yet. */
  public Optional<Account> find(License license) {
    Optional<Account> first = accounts.find(handleOf(license.id()));
    License.Subscribed subscribed = license.purchase().subscribed();
    if (subscribed == null) {
      return first.map(found -> of(license));
    }
    // Once it is joined, it goes wherever its subscription goes.
    return first.map(own -> own.isNameless() ? own : accounts.get(subscribed.account()));
  }

  /** For a new license whose code only the owner of {@code account} will see. */
  public void link(LicenseId id, AccountId account) {
    if (accounts.tryMarkReachedByCode(account)) {
      accounts.open(handleOf(id), account);
    }
  }

  /** For the proven owner of the address: from now on the license reaches their account. */
  public void connect(LicenseId id, Email owner) {
    License license = licenses.get(id);
    if (!license.owner().equals(owner)) {
      throw new Refusal(ErrorCode.LICENSE_UNKNOWN);
    }
    merger.merge(of(license), accounts.open(Handle.of(owner)), id.value());
  }

  /** A plan's new code goes only to the subscriber's mailbox, which is proof enough. */
  public void connectIfReplaced(License license, AccountId subscriber) {
    if (license.standing().replacedAt() != null) {
      Account holder = accounts.get(subscriber);
      // Not while a corrected address has reached the license, and not yet the subscription.
      if (holder.handle().equals(Handle.of(license.owner()))) {
        merger.merge(of(license), holder, license.id().value());
      }
    }
  }

  /** Whether nothing at all was known of this address before {@code moment}. */
  public boolean isNew(Email owner, Instant moment) {
    return accounts.find(Handle.of(owner)).filter(old -> old.createdAt().isBefore(moment)).isEmpty()
        && !licenses.hasOneBefore(owner, moment);
  }

  private Handle firstNotLost(String name, LicenseId id) {
    for (int number = 1; ; number++) {
      Handle handle = new Handle(Handle.Kind.LICENSE, number == 1 ? name : name + " #" + number);
      if (accounts
          .exactly(handle)
          .filter(found -> accounts.wasMergedByAnother(found.id(), id.value()))
          .isEmpty()) {
        return handle;
      }
    }
  }

  private Account under(Handle handle, License license) {
    return accounts.find(handle).orElseGet(() -> accounts.open(handle, sharedWith(license)));
  }

  /** A gift and separate codes are for other people, who must not reach the buyer's account. */
  private @Nullable AccountId boughtFor(License license) {
    OrderNo no = license.purchase().orderNo();
    Order order = no == null ? null : orders.get(no);
    Beneficiary buyer =
        order == null || order.details().gift() != null || order.details().codes() > 1
            ? null
            : order.beneficiary();

    return buyer != null && buyer.proven() ? buyer.account() : null;
  }

  private @Nullable AccountId sharedWith(License license) {
    AccountId named = boughtFor(license);
    return named != null && accounts.tryMarkReachedByCode(named) ? named : null;
  }
}
