package dev.latchkey.server.sales.orders.api;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.AccountAccess;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.services.staff.Actor;
import dev.latchkey.server.services.staff.StaffAuthenticator;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Works out who an order through the API is for, and what the caller has proved about that. */
@Singleton
public final class BuyerResolver {
  private final AccountAccess access;
  private final AccountRepository accounts;
  private final StaffAuthenticator authenticator;
  private final ClientAddressResolver addresses;

  BuyerResolver(
      AccountAccess access,
      AccountRepository accounts,
      StaffAuthenticator authenticator,
      ClientAddressResolver addresses) {
    this.access = access;
    this.accounts = accounts;
    this.authenticator = authenticator;
    this.addresses = addresses;
  }

  /** Empty when the body gives no address. An account's owner need give none. */
  public Optional<Buyer> find(NewOrder asked, RoutingContext request) {
    String typed = asked.email();
    Email email = typed == null || typed.isBlank() ? null : Fields.email(typed);
    Lang lang = Texts.of(request).lang();
    if (asked.accountId() == null) {
      return Optional.ofNullable(email)
          .map(to -> new Buyer(to, asked.coupon() == null ? null : ownerOf(to, request), lang));
    }
    String id = Fields.id("accountId", asked.accountId());
    if (Fields.bearer(request).isEmpty()) {
      return Optional.ofNullable(email)
          .map(
              to ->
                  new Buyer(to, Beneficiary.unproven(accounts.get(new AccountId(id)).id()), lang));
    }
    AccountAccess.Caller caller = access.admit(id, request);
    return Optional.ofNullable(
            email == null && caller.isOwner() ? Beneficiary.addressOf(caller.account()) : email)
        .map(
            to ->
                new Buyer(
                    to,
                    new Beneficiary(
                        caller.account().id(),
                        caller.isOwner(),
                        to.equals(caller.licenseOwner()) ? caller.license() : null),
                    lang));
  }

  /** Whose limits the request counts against; null for the vendor's back end. */
  public @Nullable ClientAddress senderOf(RoutingContext request) {
    return Actor.find(request).isPresent() ? null : addresses.of(request);
  }

  /** "me" is the same text for everyone, and an account's id can change in a merge. */
  boolean isSameAccount(Beneficiary asked, @Nullable Beneficiary stored) {
    return stored != null
        && accounts.get(stored.account()).id().equals(accounts.get(asked.account()).id());
  }

  /** Whether the caller is signed in to the order's account, or is the vendor's back end. */
  boolean isKnown(@Nullable Beneficiary beneficiary, RoutingContext request) {
    if (beneficiary != null) {
      return beneficiary.proven();
    }
    if (Fields.bearer(request).isEmpty() || AccountAccess.hasAccountToken(request)) {
      return false;
    }
    try {
      authenticator.admit(Permission.CREDITS, request);
      return true;
    } catch (Refusal notTheBackEnd) {
      return false;
    }
  }

  /** For a coupon, the token of the address's own account is proof without naming the account. */
  private @Nullable Beneficiary ownerOf(Email email, RoutingContext request) {
    if (!AccountAccess.hasAccountToken(request)) {
      return null;
    }
    AccountAccess.Caller caller = access.admit(AccountAccess.OWN, request);
    return caller.isOwner() && caller.account().handle().equals(Handle.of(email))
        ? Beneficiary.owner(caller.account().id())
        : null;
  }
}
