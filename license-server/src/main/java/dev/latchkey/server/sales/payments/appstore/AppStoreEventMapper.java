package dev.latchkey.server.sales.payments.appstore;

import static dev.latchkey.server.sales.payments.appstore.UnusableDataException.unlessPresent;
import static java.util.Objects.requireNonNullElse;

import com.apple.itunes.storekit.model.AutoRenewStatus;
import com.apple.itunes.storekit.model.Data;
import com.apple.itunes.storekit.model.Environment;
import com.apple.itunes.storekit.model.InAppOwnershipType;
import com.apple.itunes.storekit.model.JWSRenewalInfoDecodedPayload;
import com.apple.itunes.storekit.model.JWSTransactionDecodedPayload;
import com.apple.itunes.storekit.model.NotificationTypeV2;
import com.apple.itunes.storekit.model.ResponseBodyV2DecodedPayload;
import com.apple.itunes.storekit.model.RevocationType;
import com.apple.itunes.storekit.model.Status;
import com.apple.itunes.storekit.model.Type;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.Agreement;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.RenewalStatus;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Turns Apple's signed data into what it means for us. */
final class AppStoreEventMapper {
  /** In thousandths of a percent. */
  private static final int ALL = 100_000;

  private final AppStoreSettings settings;
  private final AppStoreVerifier verifier;

  AppStoreEventMapper(AppStoreSettings settings) {
    this.settings = settings;
    this.verifier = new AppStoreVerifier(settings);
  }

  GatewayEvent.AppStoreSale ofTransaction(@Nullable String jws) throws UnusableDataException {
    JWSTransactionDecodedPayload sold = verifier.transaction(jws);
    String productId = settings.products().get(unlessPresent(sold.getProductId()));
    if (productId == null) {
      throw UnusableDataException.unlisted(sold.getProductId());
    }
    int quantity = requireNonNullElse(sold.getQuantity(), 1);
    if (quantity < 1) {
      throw UnusableDataException.malformed();
    }
    return new GatewayEvent.AppStoreSale(
        tradeNo(sold),
        productId,
        quantity,
        sold.getAppAccountToken() == null ? null : sold.getAppAccountToken().toString(),
        price(sold),
        instant(sold.getPurchaseDate()),
        sold.getType() == Type.AUTO_RENEWABLE_SUBSCRIPTION
            ? new Agreement(
                id(sold.getOriginalTransactionId(), sold.getEnvironment()),
                instant(sold.getExpiresDate()))
            : null,
        revokedAt(sold),
        isRestorable(sold));
  }

  GatewayEvent ofNotification(@Nullable String jws) throws UnusableDataException {
    ResponseBodyV2DecodedPayload notice = verifier.notification(jws);
    NotificationTypeV2 type = notice.getNotificationType();
    Data data = notice.getData();
    GatewayEvent nothing =
        new GatewayEvent.Irrelevant(
            notice.getRawNotificationType() + " " + notice.getNotificationUUID());
    if (type == null || data == null) {
      return nothing;
    }
    return switch (type) {
      // An upgrade is a new transaction. A downgrade or an extension repeats the current one.
      case ONE_TIME_CHARGE,
          SUBSCRIBED,
          DID_RENEW,
          OFFER_REDEEMED,
          DID_CHANGE_RENEWAL_PREF,
          RENEWAL_EXTENDED ->
          ofTransaction(data.getSignedTransactionInfo());
      case DID_CHANGE_RENEWAL_STATUS, DID_FAIL_TO_RENEW, GRACE_PERIOD_EXPIRED, EXPIRED ->
          renewal(type, data, instant(notice.getSignedDate()));
      case REFUND, REVOKE, REFUND_REVERSED -> refund(type, data, instant(notice.getSignedDate()));
      default -> nothing;
    };
  }

  private GatewayEvent renewal(NotificationTypeV2 type, Data data, Instant asOf)
      throws UnusableDataException {
    JWSRenewalInfoDecodedPayload info = verifier.renewal(data.getSignedRenewalInfo());
    RenewalStatus status;
    if (type == NotificationTypeV2.EXPIRED || data.getStatus() == Status.EXPIRED) {
      status = RenewalStatus.ENDED;
    } else if (info.getAutoRenewStatus() == AutoRenewStatus.OFF) {
      status = RenewalStatus.CANCELLED;
    } else if (type != NotificationTypeV2.DID_CHANGE_RENEWAL_STATUS
        || Boolean.TRUE.equals(info.getIsInBillingRetryPeriod())) {
      status = RenewalStatus.FAILING;
    } else {
      status = RenewalStatus.ON;
    }
    Long grace = info.getGracePeriodExpiresDate();
    return new GatewayEvent.RenewalChanged(
        id(info.getOriginalTransactionId(), info.getEnvironment()),
        status,
        asOf,
        status == RenewalStatus.FAILING && grace != null ? instant(grace) : null);
  }

  private GatewayEvent refund(NotificationTypeV2 type, Data data, Instant asOf)
      throws UnusableDataException {
    JWSTransactionDecodedPayload sold = verifier.transaction(data.getSignedTransactionInfo());
    int share = ALL;
    if (type == NotificationTypeV2.REFUND_REVERSED) {
      share = 0;
    } else if (sold.getRevocationType() == RevocationType.REFUND_PRORATED) {
      share = requireNonNullElse(sold.getRevocationPercentage(), ALL);
    }
    if (share < 0 || share > ALL) {
      throw UnusableDataException.malformed();
    }
    return new GatewayEvent.AppStoreRefund(
        tradeNo(sold),
        share,
        asOf,
        isRestorable(sold)
            ? new GatewayEvent.Restorable(instant(sold.getPurchaseDate()), revokedAt(sold))
            : null);
  }

  /** A restore may come with a transaction id of its own, and is no new sale. */
  private static String tradeNo(JWSTransactionDecodedPayload sold) throws UnusableDataException {
    return id(
        isRestorable(sold) ? sold.getOriginalTransactionId() : sold.getTransactionId(),
        sold.getEnvironment());
  }

  private static boolean isRestorable(JWSTransactionDecodedPayload sold) {
    return sold.getType() == Type.NON_CONSUMABLE;
  }

  private static @Nullable Instant revokedAt(JWSTransactionDecodedPayload sold)
      throws UnusableDataException {
    return sold.getRevocationDate() == null ? null : instant(sold.getRevocationDate());
  }

  /** Apple states a price also where nobody paid it, and that must not count as revenue. */
  private @Nullable Money price(JWSTransactionDecodedPayload sold) {
    boolean free =
        sold.getInAppOwnershipType() == InAppOwnershipType.FAMILY_SHARED
            || (settings.live() && sold.getEnvironment() == Environment.SANDBOX);
    Long thousandths = sold.getPrice();
    CurrencyCode currency =
        CurrencyCode.parse(requireNonNullElse(sold.getCurrency(), "")).orElse(null);
    if (free) {
      return new Money(0, requireNonNullElse(currency, CurrencyCode.CNY));
    }
    if (currency == null || thousandths == null || thousandths < 0) {
      return null;
    }
    return new Money(
        BigDecimal.valueOf(thousandths, 3)
            .setScale(currency.decimals(), RoundingMode.HALF_UP)
            .unscaledValue()
            .longValue(),
        currency);
  }

  /** The sandbox counts by itself, so its numbers must not stand in for real ones. */
  private static String id(@Nullable String number, Environment environment)
      throws UnusableDataException {
    return (environment == Environment.SANDBOX ? "sandbox-" : "") + unlessPresent(number);
  }

  private static Instant instant(@Nullable Long millis) throws UnusableDataException {
    return Instant.ofEpochMilli(unlessPresent(millis));
  }
}
