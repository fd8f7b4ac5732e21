package dev.latchkey.server.sales.orders.appstore;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.catalog.CreditPack;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.delivery.Grant;
import dev.latchkey.server.sales.orders.model.AgreementRef;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.sales.orders.model.NoticeOutcome;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.orders.model.Verdict;
import dev.latchkey.server.sales.orders.renewals.AgreementService;
import dev.latchkey.server.sales.orders.repository.ChargeRepository;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.RenewalStatus;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Grants what the App Store has sold by itself: once, and to one account. */
@Singleton
public final class AppStoreSaleService {

  private static final int MAX_QUANTITY = 100;

  private final OrderRepository orders;
  private final ChargeRepository charges;
  private final AgreementService agreements;
  private final AppStoreAccountTokens tokens;
  private final AppStoreRefundService refunds;
  private final DeliveryService deliveries;
  private final ProductRepository catalog;
  private final AccountRepository accounts;

  AppStoreSaleService(
      OrderRepository orders,
      ChargeRepository charges,
      AgreementService agreements,
      AppStoreAccountTokens tokens,
      AppStoreRefundService refunds,
      DeliveryService deliveries,
      ProductRepository catalog,
      AccountRepository accounts) {
    this.orders = orders;
    this.charges = charges;
    this.agreements = agreements;
    this.tokens = tokens;
    this.refunds = refunds;
    this.deliveries = deliveries;
    this.catalog = catalog;
    this.accounts = accounts;
  }

  /** What the app gives the App Store with a purchase, so that its notices find this account. */
  public UUID tokenOf(Account account) {
    return tokens.of(account);
  }

  /**
   * The delivered order of a verified sale; the same one for a repeat. Refused as {@code forbidden}
   * when it is another account's, and as {@code order_refunded} when the App Store has taken it
   * back.
   */
  public Order claim(GatewayId appStore, GatewayEvent.AppStoreSale reported, Account account) {
    GatewayEvent.AppStoreSale sale = takeIn(appStore, reported);
    if (ownerOf(appStore, sale).filter(owner -> !isSame(owner, account)).isPresent()) {
      throw anotherAccounts();
    }
    NoticeOutcome outcome = grant(appStore, sale, account);
    if (outcome.verdict() == Verdict.REFUNDED) {
      throw new Refusal(ErrorCode.ORDER_REFUNDED);
    }
    Order order = orders.get(OrderNo.ofCharge(appStore, sale.tradeNo()));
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
    if (licenseOwner != null && order.product().is(Goods.Kind.LICENSE)) {
      // Before the code is shown, so that it never leads to the team's account.
      charges.withdrawProof(order.no());
    }
    boolean accountWide =
        switch (order.product().goods().kind()) {
          case PLAN -> true;
          case LICENSE, PACK, JOB, CHANGE -> false;
        };
    if (licenseOwner == null || !accountWide) {
      return deliveries.deliver(order);
    }
    Order mailed =
        !order.email().takesMail()
                && licenseOwner.takesMail()
                && deliveries.fulfilmentOf(order.product()).isLive(order)
            ? deliveries.resend(order.no(), licenseOwner).order()
            : order;
    return new Grant(null, mailed.email().takesMail());
  }

  /** A sale that names no account is left for the app to claim. */
  public NoticeOutcome notice(GatewayId appStore, GatewayEvent.AppStoreSale reported) {
    GatewayEvent.AppStoreSale sale = takeIn(appStore, reported);
    try {
      return ownerOf(appStore, sale)
          .map(owner -> grant(appStore, sale, owner))
          .orElse(new NoticeOutcome(Verdict.UNCLAIMED, null, sale.tradeNo()));
    } catch (Refusal refusal) {
      return new NoticeOutcome(Verdict.NOT_GRANTED, null, sale.tradeNo());
    }
  }

  private NoticeOutcome grant(GatewayId appStore, GatewayEvent.AppStoreSale sale, Account account) {
    OrderNo no = OrderNo.ofCharge(appStore, sale.tradeNo());
    boolean isNew = false;
    if (orders.find(no).isEmpty()) {
      if (refunds.shareOf(no) == AppStoreRefundService.ALL) {
        return new NoticeOutcome(Verdict.REFUNDED, null, sale.tradeNo());
      }
      isNew = tryRecord(appStore, sale, account);
    }
    if (sale.agreement() != null) {
      charges.extend(orders.get(no), sale.tradeNo(), sale.agreement());
    }
    // Also for a refund that came while the order was being made, and found none.
    refunds.apply(orders.get(no));
    Order order = orders.get(no);
    if (order.refundedAt() != null) {
      return new NoticeOutcome(Verdict.REFUNDED, no, sale.tradeNo());
    }
    deliveries.deliver(order);
    return new NoticeOutcome(isNew ? Verdict.PAID : Verdict.REPEATED, no, sale.tradeNo());
  }

  private boolean tryRecord(GatewayId appStore, GatewayEvent.AppStoreSale sale, Account account) {
    Product product = times(catalog.get(new ProductId(sale.productId())), sale.quantity());
    if (product.is(Goods.Kind.CHANGE)) {
      throw Refusal.invalid("store_change");
    }
    Money price = sale.price();
    if (price == null) {
      price =
          new Money(
              0,
              product.prices().stream().map(Money::currency).findFirst().orElse(CurrencyCode.CNY));
    }
    // The App Store does not name the buyer's language.
    Lang lang = price.currency().equals(CurrencyCode.CNY) ? Lang.ZH : Lang.EN;
    // The App Store keeps the agreement's id when its buyer comes back after it has ended.
    agreementOf(appStore, sale)
        .ifPresent(ref -> agreements.report(ref, RenewalStatus.ON, sale.paidAt(), null));
    return charges.tryRecord(
        product,
        new Buyer(Beneficiary.addressOf(account), Beneficiary.owner(account.id()), lang),
        new PaymentOption(appStore, Order.APP_STORE, price),
        sale.tradeNo(),
        sale.agreement(),
        sale.paidAt());
  }

  private static Product times(Product product, int quantity) {
    if (quantity == 1) {
      return product;
    }
    Goods multiplied =
        switch (product.goods().kind()) {
          case PACK -> ((CreditPack) product.goods()).times(quantity);
          case LICENSE, PLAN, JOB, CHANGE -> null;
        };
    if (quantity < 1 || quantity > MAX_QUANTITY || multiplied == null) {
      throw Refusal.invalid("store_quantity", MAX_QUANTITY);
    }
    return product.with(multiplied);
  }

  /** Notes its refund, if any, and gives it the number that it is kept under. */
  private GatewayEvent.AppStoreSale takeIn(GatewayId appStore, GatewayEvent.AppStoreSale sale) {
    if (sale.revokedAt() != null) {
      refunds.report(
          appStore,
          new GatewayEvent.AppStoreRefund(
              sale.tradeNo(), AppStoreRefundService.ALL, sale.revokedAt(), sale.dates()));
    }
    return sale.numbered(refunds.numberOf(appStore, sale.tradeNo(), sale.dates()));
  }

  private Optional<Account> ownerOf(GatewayId appStore, GatewayEvent.AppStoreSale sale) {
    return orders
        .find(OrderNo.ofCharge(appStore, sale.tradeNo()))
        .flatMap(this::holderOf)
        .or(() -> tokens.accountOf(sale.accountToken()))
        .or(
            () ->
                agreementOf(appStore, sale).flatMap(charges::latestUnder).flatMap(this::holderOf));
  }

  private Optional<Account> holderOf(Order order) {
    return Optional.ofNullable(order.beneficiary()).map(named -> accounts.get(named.account()));
  }

  private boolean isSame(Account current, Account other) {
    return current.id().equals(accounts.get(other.id()).id());
  }

  private static Optional<AgreementRef> agreementOf(
      GatewayId appStore, GatewayEvent.AppStoreSale sale) {
    return Optional.ofNullable(sale.agreement())
        .map(found -> new AgreementRef(appStore, found.id()));
  }

  private static Refusal anotherAccounts() {
    return Refusal.because(ErrorCode.FORBIDDEN, "store.another_account");
  }
}
