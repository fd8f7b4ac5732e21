package dev.latchkey.client.internal.shop;

import dev.latchkey.client.internal.account.AccountProblems;
import dev.latchkey.client.internal.account.AccountService;
import dev.latchkey.client.internal.account.Session;
import dev.latchkey.client.internal.license.LicenseService;
import dev.latchkey.client.internal.net.Reply;
import dev.latchkey.client.internal.net.Transport;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.Offers;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import java.net.http.HttpRequest;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Places orders, follows them, and turns a paid one into a license. */
public final class CheckoutService {
  private static final int MAX_EMAIL_LENGTH = 254;

  /** Where the pending orders stand. */
  public sealed interface Progress {}

  public enum Unpaid implements Progress {
    NONE,
    PENDING,
    EXPIRED
  }

  public record Paid(PlacedOrder order, ActivationCode code) implements Progress {}

  /** Paid, with nothing to activate here: a pack, or a code that is only mailed. */
  public record Settled(PlacedOrder order) implements Progress {}

  private final String app;
  private final Transport transport;
  private final AccountService accounts;
  private final LicenseService licensing;
  private final Clock clock;

  public CheckoutService(
      String app,
      Transport transport,
      AccountService accounts,
      LicenseService licensing,
      Clock clock) {
    this.app = app;
    this.transport = transport;
    this.accounts = accounts;
    this.licensing = licensing;
    this.clock = clock;
  }

  /** The packs of {@code unit}, or licenses and plans if it is null. */
  public Offers offers(@Nullable String unit, Locale locale) throws ProblemException {
    return transport.send(
        transport
            .get("apps/" + app + "/offers" + (unit == null ? "" : "?unit=" + unit))
            .setHeader("Accept-Language", Transport.languageOf(locale)),
        reply -> Offers.fromJson(accepted(reply)));
  }

  /** The order is on disk before anyone can pay it. */
  public PlacedOrder place(
      PendingOrderRepository orders,
      Offers.Offer offer,
      Offers.PayOption option,
      String email,
      Locale locale)
      throws ProblemException {
    if (email.isBlank() || email.length() > MAX_EMAIL_LENGTH) {
      throw new ProblemException(ProblemCode.EMAIL_INVALID);
    }
    orders.requireWritable();
    AccountService.Call<Optional<Session>, PlacedOrder> send =
        buyer ->
            transport.send(
                request(orderOf(offer, option, email), buyer, locale),
                reply -> PlacedOrder.fromReply(accepted(reply), offer, clock.instant()));
    // A pack needs an account. A plan that is bought for one renews the code that it has.
    PlacedOrder order =
        orders.unit() == null
            ? accounts.withAccountIfAny(send)
            : accounts.withAccount(buyer -> send.as(Optional.of(buyer)));
    orders.add(order);
    return order;
  }

  /** Any paid order, or else the state of the newest. An expired order can still be paid. */
  public Progress poll(PendingOrderRepository orders) throws ProblemException {
    List<Progress> found = new ArrayList<>();
    for (PlacedOrder order : orders.all()) {
      Progress progress =
          transport.send(
              transport
                  .get("orders/" + order.number())
                  .header("Authorization", "Bearer " + order.accessToken()),
              reply -> progressOf(order, orders.unit() != null, reply));
      if (progress instanceof Paid) {
        return progress;
      }
      found.add(progress);
    }
    return found.stream()
        .filter(Settled.class::isInstance)
        .findFirst()
        .orElse(found.isEmpty() ? Unpaid.NONE : found.get(0));
  }

  /** Keeps the order for another try unless the server has decided on its code. */
  public void collect(PendingOrderRepository orders, Paid paid) throws ProblemException {
    try {
      licensing.activate(paid.code());
    } catch (ProblemException e) {
      if (!isTransient(e.code())) {
        orders.remove(paid.order());
      }
      throw e;
    }
    orders.clear();
  }

  private static JsonBuilder orderOf(Offers.Offer offer, Offers.PayOption option, String email) {
    return new JsonBuilder()
        .text("productId", offer.id())
        .text("email", email)
        .text("gateway", option.gateway())
        .text("method", option.method());
  }

  private HttpRequest.Builder request(JsonBuilder order, Optional<Session> buyer, Locale locale) {
    HttpRequest.Builder request =
        transport
            .post("orders", order.text("accountId", buyer.map(Session::accountId).orElse(null)))
            .header("Idempotency-Key", UUID.randomUUID().toString())
            .setHeader("Accept-Language", Transport.languageOf(locale));
    buyer.ifPresent(it -> request.header("Authorization", "Bearer " + it.token()));
    return request;
  }

  private static boolean isTransient(ProblemCode code) {
    return switch (code) {
      case RATE_LIMITED, SERVER_ERROR, STORAGE_FAILED -> true;
      default -> code.isNetworkFailure();
    };
  }

  private static Progress progressOf(PlacedOrder order, boolean pack, Reply reply)
      throws ProblemException {
    // One order that the server no longer knows must not hide the others.
    if (!reply.isSuccess()) {
      return Unpaid.EXPIRED;
    }
    String status = reply.body().text("status");
    if (status.equals("paid") && reply.body().has("licenseKey")) {
      return new Paid(order, LicenseService.codeIn(reply.body().text("licenseKey")));
    }
    if (status.equals("paid") && (pack || reply.body().flag("codeMailed"))) {
      return new Settled(order);
    }
    // The code follows the payment by a moment.
    boolean waiting = status.equals("pending") || status.equals("paid");
    return waiting ? Unpaid.PENDING : Unpaid.EXPIRED;
  }

  private static JsonObject accepted(Reply reply) throws ProblemException {
    if (ErrorCode.EMAIL_INVALID.wireName().equals(reply.body().optionalText("code"))) {
      throw new ProblemException(ProblemCode.EMAIL_INVALID);
    }
    return AccountProblems.accepted(reply);
  }
}
