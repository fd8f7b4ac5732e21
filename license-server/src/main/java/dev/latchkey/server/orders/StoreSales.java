package dev.latchkey.server.orders;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.accounts.Account;
import dev.latchkey.server.accounts.Accounts;
import dev.latchkey.server.catalog.Catalog;
import dev.latchkey.server.catalog.CreditPack;
import dev.latchkey.server.catalog.Plan;
import dev.latchkey.server.catalog.Product;
import dev.latchkey.server.catalog.ProductId;
import dev.latchkey.server.payments.GatewayEvent;
import dev.latchkey.server.payments.GatewayId;
import dev.latchkey.server.payments.Renewing;
import dev.latchkey.server.values.CurrencyCode;
import dev.latchkey.server.values.Email;
import dev.latchkey.server.values.Lang;
import dev.latchkey.server.values.Money;
import dev.latchkey.server.web.Refusal;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Grants what a store has sold by itself: once, and to one account. */
@Singleton
public final class StoreSales {

  private static final int MAX_QUANTITY = 100;

  private final Orders orders;
  private final Charges charges;
  private final Agreements agreements;
  private final StoreTokens tokens;
  private final StoreRefunds refunds;
  private final Deliveries deliveries;
  private final Catalog catalog;
  private final Accounts accounts;

  StoreSales(
      Orders orders,
      Charges charges,
      Agreements agreements,
      StoreTokens tokens,
      StoreRefunds refunds,
      Deliveries deliveries,
      Catalog catalog,
      Accounts accounts) {
    this.orders = orders;
    this.charges = charges;
    this.agreements = agreements;
    this.tokens = tokens;
    this.refunds = refunds;
    this.deliveries = deliveries;
    this.catalog = catalog;
    this.accounts = accounts;
  }

  /** What the app gives the store with a purchase, so that its notices find this account. */
  public UUID tokenOf(Account account) {
    return tokens.of(account);
  }

  /**
   * The delivered order of a verified sale; the same one for a repeat. Refused as {@code forbidden}
   * when it is another account's, and as {@code order_refunded} when the store has taken it back.
   */
  public Order claim(GatewayId store, GatewayEvent.StoreSale reported, Account account) {
    GatewayEvent.StoreSale sale = takeIn(store, reported);
    if (ownerOf(store, sale).filter(owner -> !isSame(owner, account)).isPresent()) {
      throw anotherAccounts();
    }
    Finding finding = grant(store, sale, account);
    if (finding.verdict() == Verdict.REFUNDED) {
      throw new Refusal(ErrorCode.ORDER_REFUNDED);
    }
    Order order = orders.get(OrderNo.ofCharge(store, sale.tradeNo()));
    // Another account's claim may have won since the look above.
    if (holderOf(order).filter(holder -> isSame(holder, account)).isEmpty()) {
      throw anotherAccounts();
    }
    return order;
  }

  /**
   * What the claimant of a delivered order gets to see. A plan's code is the whole account's, so a
   * seat on a team's license gets none: it is mailed, to the license's owner if the account has no
   * address.
   *
   * @param licenseOwner whose license the claimant signed in with, if any
   */
  public Grant grantFor(Order order, @Nullable Email licenseOwner) {
    if (licenseOwner == null || !(order.product().goods() instanceof Plan)) {
      return deliveries.deliver(order);
    }
    Order mailed =
        !order.email().takesMail()
                && licenseOwner.takesMail()
                && deliveries.fulfilmentOf(order.product()).isLive(order)
            ? deliveries.resend(order.no(), licenseOwner)
            : order;
    return new Grant(null, mailed.email().takesMail());
  }

  /** A sale that names no account is left for the app to claim. */
  Finding notice(GatewayId store, GatewayEvent.StoreSale reported) {
    GatewayEvent.StoreSale sale = takeIn(store, reported);
    try {
      return ownerOf(store, sale)
          .map(owner -> grant(store, sale, owner))
          .orElse(new Finding(Verdict.UNCLAIMED, null, sale.tradeNo()));
    } catch (Refusal refusal) {
      return new Finding(Verdict.NOT_GRANTED, null, sale.tradeNo());
    }
  }

  private Finding grant(GatewayId store, GatewayEvent.StoreSale sale, Account account) {
    OrderNo no = OrderNo.ofCharge(store, sale.tradeNo());
    boolean isNew = false;
    if (orders.find(no).isEmpty()) {
      if (refunds.shareOf(no) == StoreRefunds.ALL) {
        return new Finding(Verdict.REFUNDED, null, sale.tradeNo());
      }
      isNew = tryRecord(store, sale, account);
    }
    if (sale.agreement() != null) {
      charges.extend(orders.get(no), sale.tradeNo(), sale.agreement());
    }
    // Also for a refund that came while the order was being made, and found none.
    refunds.apply(orders.get(no));
    Order order = orders.get(no);
    if (order.refundedAt() != null) {
      return new Finding(Verdict.REFUNDED, no, sale.tradeNo());
    }
    deliveries.deliver(order);
    return new Finding(isNew ? Verdict.PAID : Verdict.REPEATED, no, sale.tradeNo());
  }

  private boolean tryRecord(GatewayId store, GatewayEvent.StoreSale sale, Account account) {
    Product product = times(catalog.get(new ProductId(sale.productId())), sale.quantity());
    Money price = sale.price();
    if (price == null) {
      price =
          new Money(
              0,
              product.prices().stream().map(Money::currency).findFirst().orElse(CurrencyCode.CNY));
    }
    // A store does not name the buyer's language.
    Lang lang = price.currency().equals(CurrencyCode.CNY) ? Lang.ZH : Lang.EN;
    // A store keeps the agreement's id when its buyer comes back after it has ended.
    agreementOf(store, sale)
        .ifPresent(ref -> agreements.report(ref, Renewing.ON, sale.paidAt(), null));
    return charges.tryRecord(
        product,
        new Charges.Buyer(
            Beneficiary.addressOf(account), new Beneficiary(account.id(), true), lang),
        new Way(store, Order.APP_STORE, price),
        sale.tradeNo(),
        sale.agreement(),
        sale.paidAt());
  }

  private static Product times(Product product, int quantity) {
    if (quantity == 1) {
      return product;
    }
    if (quantity < 1 || quantity > MAX_QUANTITY || !(product.goods() instanceof CreditPack pack)) {
      throw Refusal.invalid("store_quantity", MAX_QUANTITY);
    }
    return new Product(
        product.id(),
        product.app(),
        product.name(),
        product.description(),
        product.label(),
        product.prices(),
        new CreditPack(pack.unit(), pack.amount() * quantity, pack.bonus() * quantity),
        product.onSale());
  }

  /** Notes its refund, if any, and gives it the number that it is kept under. */
  private GatewayEvent.StoreSale takeIn(GatewayId store, GatewayEvent.StoreSale sale) {
    if (sale.revokedAt() != null) {
      refunds.report(
          store,
          new GatewayEvent.StoreRefund(
              sale.tradeNo(), StoreRefunds.ALL, sale.revokedAt(), sale.dates()));
    }
    return sale.numbered(refunds.numberOf(store, sale.tradeNo(), sale.dates()));
  }

  private Optional<Account> ownerOf(GatewayId store, GatewayEvent.StoreSale sale) {
    return orders
        .find(OrderNo.ofCharge(store, sale.tradeNo()))
        .flatMap(this::holderOf)
        .or(() -> tokens.accountOf(sale.accountToken()))
        .or(() -> agreementOf(store, sale).flatMap(charges::latestUnder).flatMap(this::holderOf));
  }

  private Optional<Account> holderOf(Order order) {
    return Optional.ofNullable(order.beneficiary()).map(named -> accounts.get(named.account()));
  }

  private boolean isSame(Account current, Account other) {
    return current.id().equals(accounts.get(other.id()).id());
  }

  private static Optional<AgreementRef> agreementOf(GatewayId store, GatewayEvent.StoreSale sale) {
    return Optional.ofNullable(sale.agreement()).map(found -> new AgreementRef(store, found.id()));
  }

  private static Refusal anotherAccounts() {
    return Refusal.because(ErrorCode.FORBIDDEN, "store.another_account");
  }
}
