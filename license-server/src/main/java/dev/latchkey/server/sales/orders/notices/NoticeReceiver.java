package dev.latchkey.server.sales.orders.notices;

import static java.util.Objects.requireNonNullElse;

import com.mongodb.MongoException;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimited;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.sales.orders.model.NoticeOutcome;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Verdict;
import dev.latchkey.server.sales.orders.repository.NoticeRepository;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.orders.settlement.SettlementService;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.GatewayBulkhead;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.RawNotice;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Receives gateways' notices. */
@Singleton
public final class NoticeReceiver {
  private static final Logger LOG = Logger.getLogger(NoticeReceiver.class);

  private final GatewayRegistry gateways;
  private final SettlementService settlement;
  private final GatewayEventHandler events;
  private final OrderRepository orders;
  private final NoticeRepository log;
  private final RateLimiter limiter;
  private final ClientAddressResolver addresses;
  private final GatewayBulkhead bulkhead = new GatewayBulkhead();

  NoticeReceiver(
      GatewayRegistry gateways,
      SettlementService settlement,
      GatewayEventHandler events,
      OrderRepository orders,
      NoticeRepository log,
      RateLimiter limiter,
      ClientAddressResolver addresses) {
    this.gateways = gateways;
    this.settlement = settlement;
    this.events = events;
    this.orders = orders;
    this.log = log;
    this.limiter = limiter;
    this.addresses = addresses;
  }

  /**
   * The reply to the gateway: its acknowledgement once the payment is stored, else {@code fail}.
   */
  public Response receive(GatewayId id, RoutingContext request, byte[] body) {
    if (!gateways.sendsNotices(id)) {
      return fail(404);
    }
    try {
      return judge(
          id,
          new RawNotice(
              requireNonNullElse(request.request().query(), ""), headersOf(request), body),
          addresses.of(request));
    } catch (RateLimited e) {
      return fail(429);
    } catch (MongoException e) {
      // Answered by NoticeErrorFormat, and logged without a stack trace for each copy.
      throw e;
    } catch (RuntimeException e) {
      LOG.errorf(
          e, "A notice from %s could not be stored; the gateway should repeat it", id.value());
      return fail(503);
    }
  }

  private Response judge(GatewayId id, RawNotice notice, ClientAddress from) {
    Gateway gateway = gateways.find(id).orElse(null);
    if (gateway == null) {
      return reject(id, null, Verdict.GATEWAY_OFF, notice, from);
    }
    NoticeReading reading =
        gateway.callsOutToRead()
            ? bulkhead
                .take(id, () -> gateway.read(notice))
                .orElse(new NoticeReading.Postponed("too many are waiting for the gateway"))
            : gateway.read(notice);
    if (reading instanceof NoticeReading.Rejected rejected) {
      return reject(id, rejected.reference(), Verdict.of(rejected.flaw()), notice, from);
    }
    if (reading instanceof NoticeReading.Postponed postponed) {
      LOG.warnf("A notice from %s has to be repeated: %s", id.value(), postponed.cause());
      return fail(503);
    }
    NoticeOutcome outcome =
        reading instanceof NoticeReading.Other other
            ? events.handle(id, other.event())
            : settle(id, (NoticeReading.Genuine) reading);
    // This write also proves that a payment which a concurrent copy recorded is durable.
    log.recordGenuine(id, outcome, from, notice.content());
    return outcome.verdict().isRecorded()
        ? Response.ok(gateway.acknowledgement(), MediaType.TEXT_PLAIN).build()
        : fail(outcome.verdict() == Verdict.TOO_EARLY ? 503 : 400);
  }

  private NoticeOutcome settle(GatewayId id, NoticeReading.Genuine report) {
    return report.state() instanceof PaymentState.Paid paid
        ? settlement.settle(id, report.reference(), paid)
        : new NoticeOutcome(Verdict.NOT_PAID, orderOf(report.reference()), "");
  }

  private OrderNo orderOf(String reference) {
    return orders.byReference(reference).map(Order::no).orElse(new OrderNo(reference));
  }

  private static java.net.http.HttpHeaders headersOf(RoutingContext request) {
    Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    request.request().headers().forEach((name, value) -> headers.putIfAbsent(name, List.of(value)));
    return java.net.http.HttpHeaders.of(headers, (name, value) -> true);
  }

  /** Anyone can send these, so only they are limited: they must not fill the disk. */
  private Response reject(
      GatewayId id,
      @Nullable String reference,
      Verdict verdict,
      RawNotice notice,
      ClientAddress from) {
    limiter.spend(Limit.UNVERIFIED_NOTICES_PER_ADDRESS, from.value());
    limiter.spend(Limit.UNVERIFIED_NOTICES, "");
    log.recordUnverified(
        id, reference == null ? null : orderOf(reference).value(), verdict, from, notice.content());
    return fail(400);
  }

  // 易支付 takes any body that contains its acknowledgement for one, whatever the status.
  private static Response fail(int status) {
    return Response.status(status).entity("fail").type(MediaType.TEXT_PLAIN).build();
  }
}
