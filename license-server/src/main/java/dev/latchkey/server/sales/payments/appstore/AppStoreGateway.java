package dev.latchkey.server.sales.payments.appstore;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.GatewayBulkhead;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.sales.payments.PaymentRef;
import dev.latchkey.server.sales.payments.PaymentRequest;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.RawNotice;
import dev.latchkey.server.sales.payments.RefundRequest;
import dev.latchkey.server.sales.payments.RefundResult;
import dev.latchkey.server.sales.payments.StartResult;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The App Store. It sells inside the vendor's app, so nothing here starts or refunds a payment. */
public final class AppStoreGateway implements Gateway {
  private final AppStoreEventMapper events;
  private final ObjectMapper json;
  private final boolean onlineChecks;
  private final Set<String> products;
  private final GatewayBulkhead claims = new GatewayBulkhead();

  AppStoreGateway(AppStoreSettings settings, ObjectMapper json) {
    this.events = new AppStoreEventMapper(settings);
    this.json = json;
    this.onlineChecks = settings.onlineChecks();
    this.products = Set.copyOf(settings.products().values());
  }

  /** Empty while it is off. */
  public static Optional<AppStoreGateway> among(GatewayRegistry gateways) {
    return gateways.find(AppStoreSettings.ID).map(AppStoreGateway.class::cast);
  }

  /** Whether one of Apple's products stands for this one of ours. */
  public boolean sells(String productId) {
    return products.contains(productId);
  }

  /** The sale that a StoreKit 2 transaction proves. Throws a {@link Refusal} if it proves none. */
  public GatewayEvent.AppStoreSale verify(String signedTransaction) {
    return onlineChecks
        ? claims
            .take(id(), () -> saleIn(signedTransaction))
            .orElseThrow(() -> UnusableDataException.unchecked().refusal())
        : saleIn(signedTransaction);
  }

  private GatewayEvent.AppStoreSale saleIn(String signedTransaction) {
    try {
      return events.ofTransaction(signedTransaction);
    } catch (UnusableDataException e) {
      throw e.refusal();
    }
  }

  @Override
  public NoticeReading read(RawNotice notice) {
    try {
      return new NoticeReading.Other(
          events.ofNotification(json.readTree(notice.content()).path("signedPayload").textValue()));
    } catch (JsonProcessingException e) {
      return new NoticeReading.Rejected(NoticeReading.Flaw.MALFORMED, null);
    } catch (UnusableDataException e) {
      return e.reading();
    }
  }

  @Override
  public boolean callsOutToRead() {
    return onlineChecks;
  }

  @Override
  public String acknowledgement() {
    return "ok";
  }

  @Override
  public GatewayId id() {
    return AppStoreSettings.ID;
  }

  @Override
  public List<CurrencyCode> currencies() {
    return List.of();
  }

  @Override
  public List<PaymentMethod> methods() {
    return List.of();
  }

  @Override
  public StartResult start(PaymentRequest request) {
    return new StartResult.Failed("App Store purchases start in the app");
  }

  @Override
  public PaymentState query(PaymentRef payment) {
    return new PaymentState.Unknown("the App Store cannot be asked");
  }

  @Override
  public RefundResult refund(RefundRequest request) {
    return new RefundResult.Declined("only Apple refunds App Store purchases");
  }

  @Override
  public boolean canRefund() {
    return false;
  }

  @Override
  public boolean managesAgreements() {
    return false;
  }
}
