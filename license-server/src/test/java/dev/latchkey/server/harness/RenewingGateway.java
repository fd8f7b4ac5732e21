package dev.latchkey.server.harness;

import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.GatewayProvider;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import dev.latchkey.server.sales.payments.PaymentRef;
import dev.latchkey.server.sales.payments.PaymentRequest;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.RawNotice;
import dev.latchkey.server.sales.payments.RefundRequest;
import dev.latchkey.server.sales.payments.RefundResult;
import dev.latchkey.server.sales.payments.StartResult;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A gateway that reports whatever a test hands it, and notes what it is asked to do. Its currency
 * keeps it out of other tests' shops.
 */
@Singleton
public class RenewingGateway implements Gateway {
  public static final GatewayId ID = new GatewayId("renewing");
  public static final CurrencyCode CURRENCY = new CurrencyCode("NZD");

  /** As in {@code end agreement-1}; one that was refused ends in {@code refused}. */
  public final List<String> calls = new CopyOnWriteArrayList<>();

  public final Map<String, PaymentState> states = new ConcurrentHashMap<>();

  public volatile boolean answering = true;
  public volatile boolean store;

  private final Map<String, NoticeReading> notices = new ConcurrentHashMap<>();

  @Produces
  @Singleton
  GatewayProvider slot() {
    return new GatewayProvider(ID, settings -> Optional.of(this));
  }

  /** The path at which the server will read this. */
  public String pathOf(NoticeReading reading) {
    String key = UUID.randomUUID().toString();
    notices.put(key, reading);
    return "/pay/notify/renewing?" + key;
  }

  @Override
  public GatewayId id() {
    return ID;
  }

  @Override
  public List<CurrencyCode> currencies() {
    return List.of(CURRENCY);
  }

  @Override
  public List<PaymentMethod> methods() {
    return List.of(new PaymentMethod("card"));
  }

  @Override
  public StartResult start(PaymentRequest request) {
    return new StartResult.Started(
        new PaymentPrompt.Redirect("http://localhost/pay", Instant.parse("2999-01-01T00:00:00Z")),
        null);
  }

  @Override
  public NoticeReading read(RawNotice notice) {
    return notices.getOrDefault(
        notice.query(), new NoticeReading.Rejected(NoticeReading.Flaw.MALFORMED, null));
  }

  @Override
  public String acknowledgement() {
    return "ok";
  }

  @Override
  public PaymentState query(PaymentRef payment) {
    return states.getOrDefault(payment.reference(), new PaymentState.NotPaid());
  }

  @Override
  public RefundResult refund(RefundRequest request) {
    return new RefundResult.Made();
  }

  @Override
  public boolean managesAgreements() {
    return !store;
  }

  @Override
  public boolean setRenewing(String agreementId, boolean on) {
    return answer((on ? "resume " : "cancel ") + agreementId);
  }

  @Override
  public boolean endAgreement(String agreementId) {
    return answer("end " + agreementId);
  }

  private boolean answer(String call) {
    boolean done = answering;
    calls.add(done ? call : call + " refused");
    return done;
  }
}
