package dev.latchkey.server.goods.batches.redeem;

import static java.util.Objects.requireNonNull;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.batches.BatchId;
import dev.latchkey.server.goods.batches.BatchRepository;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.checkout.PricedSelection;
import dev.latchkey.server.sales.orders.checkout.PricingService;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.delivery.Grant;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.PurchaseRequest;
import dev.latchkey.server.sales.orders.model.Selection;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.vouchers.Voucher;
import dev.latchkey.server.sales.vouchers.VoucherOrderService;
import dev.latchkey.server.sales.vouchers.VoucherRepository;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Redeems vouchers. Every check comes before the update that uses one up. */
@Singleton
final class VoucherService {
  private final BatchRepository batches;
  private final VoucherRepository vouchers;
  private final VoucherOrderService voucherOrders;
  private final PricingService pricing;
  private final DeliveryService deliveries;
  private final AccountRepository accounts;
  private final LicenseRepository licenses;
  private final Clock clock;

  VoucherService(
      BatchRepository batches,
      VoucherRepository vouchers,
      VoucherOrderService voucherOrders,
      PricingService pricing,
      DeliveryService deliveries,
      AccountRepository accounts,
      LicenseRepository licenses,
      Clock clock) {
    this.batches = batches;
    this.vouchers = vouchers;
    this.voucherOrders = voucherOrders;
    this.pricing = pricing;
    this.deliveries = deliveries;
    this.accounts = accounts;
    this.licenses = licenses;
    this.clock = clock;
  }

  CodePreview preview(Voucher voucher, CodeEntry entry, @Nullable Redeemer who, Texts texts) {
    if (voucher.state() != Voucher.State.UNUSED) {
      return CodePreview.of(outcome(voucher, who, texts));
    }
    Product product = productOf(voucher);
    boolean needsLicense = needsLicense(product, entry);
    List<String> notes =
        needsLicense
            ? List.of()
            : pricing.notes(checked(product, entry, who), who == null ? null : who.buyer(), texts);
    return new CodePreview(
        product.goods().kind().key(), texts.of(product.name()), needsLicense, notes, null);
  }

  Redeemed redeem(Voucher voucher, CodeEntry entry, Redeemer who, Texts texts) {
    Voucher used = voucher;
    if (voucher.state() == Voucher.State.UNUSED) {
      PricedSelection priced = checked(productOf(voucher), entry, who);
      used =
          vouchers.redeem(
              voucher.id(),
              new Voucher.Redemption(
                  priced.product(),
                  priced.details(),
                  priced.pricings(),
                  who.buyer(),
                  clock.instant()));
    }
    Redeemed outcome = outcome(used, who, texts);
    // Or a second license would seem to have got the change too.
    if (!Objects.equals(
        requireNonNull(used.redemption()).details().changes(), licenseIdIn(entry))) {
      throw new Refusal(ErrorCode.CODE_USED);
    }
    return outcome;
  }

  private PricedSelection checked(Product product, CodeEntry entry, @Nullable Redeemer who) {
    if (needsLicense(product, entry)) {
      throw Refusal.because(ErrorCode.CHANGE_NOT_APPLICABLE, "redeem.needs_license");
    }
    if (entry.license() != null && !product.is(Goods.Kind.CHANGE)) {
      throw Refusal.invalid("redeem_license");
    }
    Selection selection =
        new Selection(
            product.id(),
            null,
            1,
            false,
            null,
            entry.license() == null ? null : new Secret(entry.license().text()),
            null);
    PricedSelection priced =
        pricing.agreed(
            product,
            selection,
            null,
            new Money(0, product.prices().get(0).currency()),
            entry.from());
    int units = priced.pricings().get(0).units();
    if (units > 1) {
      throw Refusal.because(ErrorCode.CHANGE_NOT_APPLICABLE, "redeem.one_seat", units);
    }
    if (who != null) {
      Buyer buyer = who.buyer();
      deliveries
          .fulfilmentOf(product)
          .check(
              priced.product(),
              new PurchaseRequest(
                  selection,
                  null,
                  null,
                  buyer.email(),
                  buyer.beneficiary(),
                  buyer.lang(),
                  GatewayId.REDEEMED,
                  null,
                  who.payer(),
                  PurchaseRequest.Repeats.none()));
    }
    return priced;
  }

  /** Of a voucher that is no longer unused. Only whoever redeemed it gets an answer. */
  private Redeemed outcome(Voucher voucher, @Nullable Redeemer who, Texts texts) {
    Voucher.Redemption redemption = voucher.redemption();
    if (redemption == null) {
      throw revoked();
    }
    if (who == null || !isSame(redemption.buyer(), who.buyer())) {
      throw new Refusal(ErrorCode.CODE_USED);
    }
    Order order = voucherOrders.orderOf(voucher);
    if (order.refundedAt() != null) {
      throw revoked();
    }
    Grant grant = deliveries.present(order);
    String kind = order.product().goods().kind().key();
    // A change says for itself what it did, which may be less than was expected.
    List<String> outcome = deliveries.fulfilmentOf(order.product()).outcome(order, texts);
    List<String> said = outcome.isEmpty() ? List.of(texts.of("redeem.done", kind)) : outcome;
    return new Redeemed(
        kind,
        order.product().id().value(),
        texts.of(order.product().name()),
        String.join(" ", said),
        order.no().value(),
        grant.codeText(),
        grant.codeMailed() ? true : null);
  }

  /** A seat shares its owner's account, but may not see what the owner was shown. */
  private boolean isSame(Buyer first, Buyer asking) {
    Beneficiary was = requireNonNull(first.beneficiary());
    Beneficiary now = requireNonNull(asking.beneficiary());
    return accounts.get(was.account()).id().equals(accounts.get(now.account()).id())
        && (now.proven() || (!was.proven() && Objects.equals(was.seatOn(), now.seatOn())));
  }

  private @Nullable String licenseIdIn(CodeEntry entry) {
    return entry.license() == null
        ? null
        : licenses.byCode(entry.license()).map(license -> license.id().value()).orElse("");
  }

  private Product productOf(Voucher voucher) {
    return batches.get(new BatchId(voucher.batch())).product();
  }

  private static boolean needsLicense(Product product, CodeEntry entry) {
    return product.is(Goods.Kind.CHANGE) && entry.license() == null;
  }

  private static Refusal revoked() {
    return Refusal.because(ErrorCode.LICENSE_REVOKED, "redeem.revoked");
  }
}
