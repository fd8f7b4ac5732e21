package dev.latchkey.client.internal.shop;

import static dev.latchkey.client.internal.shop.ShopProblems.accepted;

import dev.latchkey.client.internal.account.AccountService;
import dev.latchkey.client.internal.account.Session;
import dev.latchkey.client.internal.license.LicenseService;
import dev.latchkey.client.internal.net.Reply;
import dev.latchkey.client.internal.net.Transport;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.Offers;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import java.net.http.HttpRequest;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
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

  /** With the code to activate, or null for a change to the license that is held. */
  public record Paid(PlacedOrder order, @Nullable ActivationCode code) implements Progress {}

  /** Paid, with nothing to activate here: a pack, codes for others, or a mailed code. */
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

  /** Those for {@code code}, or for the license that is held if it is null. */
  public Offers changes(@Nullable String code, Locale locale) throws ProblemException {
    try {
      return transport.send(
          transport
              .post("apps/" + app + "/changes", new JsonBuilder().text("key", keyOf(code)))
              .setHeader("Accept-Language", Transport.languageOf(locale)),
          reply -> Offers.fromJson(accepted(reply)));
    } catch (ProblemException e) {
      e.rethrowUnless(ProblemCode.SERVER_TOO_OLD);
      return new Offers(List.of(), List.of(), 0);
    }
  }

  /** Has the order priced, which reserves nothing. Its address may still be blank. */
  public <T> T price(
      PendingOrderRepository orders, OrderRequest order, Function<JsonObject, T> reader)
      throws ProblemException {
    return asBuyer(
        orders,
        buyer ->
            transport.send(
                post("prices", bodyOf(order, true), buyer, order.locale()),
                reply -> reader.apply(accepted(reply))));
  }

  /**
   * The order is on disk before anyone can pay it.
   *
   * @param total what {@link #price} gave. Only one unit of an offer may do without, because an
   *     older server ignores the other fields and would sell something else
   */
  public PlacedOrder place(
      PendingOrderRepository orders, OrderRequest order, @Nullable Amount total)
      throws ProblemException {
    if (order.email().isBlank()) {
      throw new ProblemException(ProblemCode.EMAIL_INVALID);
    }
    orders.requireWritable();
    boolean toPay = total == null || !total.isZero();
    JsonBuilder expected = total == null ? null : total.toJson();
    PlacedOrder placed =
        asBuyer(
            orders,
            buyer ->
                transport.send(
                    post(
                            "orders",
                            bodyOf(order, toPay).object("expectedPrice", expected),
                            buyer,
                            order.locale())
                        .header("Idempotency-Key", order.key().toString()),
                    reply ->
                        PlacedOrder.fromReply(
                            accepted(reply), Subject.of(order), clock.instant())));
    orders.add(placed);
    return placed;
  }

  public PlacedOrder payAnotherWay(
      PendingOrderRepository orders, PlacedOrder order, Offers.PayOption option, Locale locale)
      throws ProblemException {
    JsonBuilder way =
        new JsonBuilder().text("gateway", option.gateway()).text("method", option.method());
    PlacedOrder changed =
        transport.send(
            transport
                .post("orders/" + order.number() + "/payment", way)
                .header("Authorization", "Bearer " + order.accessToken())
                .setHeader("Accept-Language", Transport.languageOf(locale)),
            reply -> PlacedOrder.fromReply(accepted(reply), order.subject(), clock.instant()));
    orders.add(changed);
    return changed;
  }

  /** Empty until it is paid, and for what gives the buyer no code. */
  public List<String> codesOf(PlacedOrder order) throws ProblemException {
    return transport.send(
        read(order),
        reply -> {
          JsonObject state = accepted(reply);
          return state.has("licenseKeys")
              ? state.texts("licenseKeys")
              : Stream.ofNullable(state.optionalText("licenseKey")).toList();
        });
  }

  /** Any paid order, or else the state of the newest. An expired order can still be paid. */
  public Progress poll(PendingOrderRepository orders) throws ProblemException {
    List<Progress> found = new ArrayList<>();
    for (PlacedOrder order : orders.all()) {
      Progress progress =
          transport.send(read(order), reply -> progressOf(order, orders.unit() != null, reply));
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
      if (paid.code() == null) {
        licensing.refresh();
      } else {
        licensing.activate(paid.code());
      }
    } catch (ProblemException e) {
      if (!isTransient(e.code())) {
        orders.remove(paid.order());
      }
      throw e;
    }
    orders.removeAllLike(paid.order());
  }

  // A pack needs an account. A plan that is bought for one renews the code that it has.
  private <T> T asBuyer(
      PendingOrderRepository orders, AccountService.Call<Optional<Session>, T> call)
      throws ProblemException {
    return orders.unit() == null
        ? accounts.withAccountIfAny(call)
        : accounts.withAccount(buyer -> call.as(Optional.of(buyer)));
  }

  private JsonBuilder bodyOf(OrderRequest order, boolean withWay) throws ProblemException {
    if (order.email().length() > MAX_EMAIL_LENGTH) {
      throw new ProblemException(ProblemCode.EMAIL_INVALID);
    }
    Selection selection = order.selection();
    JsonBuilder body =
        selection
            .toJson()
            .text("email", order.email().isBlank() ? null : order.email())
            .text(
                "key",
                selection.isChange() || selection.code() != null ? keyOf(selection.code()) : null);
    Offers.PayOption option = order.option();
    return withWay && option != null
        ? body.text("gateway", option.gateway()).text("method", option.method())
        : body;
  }

  private String keyOf(@Nullable String typed) throws ProblemException {
    return (typed == null ? licensing.heldCode() : LicenseService.codeIn(typed)).text();
  }

  private HttpRequest.Builder post(
      String path, JsonBuilder body, Optional<Session> buyer, Locale locale) {
    HttpRequest.Builder request =
        transport
            .post(path, body.text("accountId", buyer.map(Session::accountId).orElse(null)))
            .setHeader("Accept-Language", Transport.languageOf(locale));
    buyer.ifPresent(it -> request.header("Authorization", "Bearer " + it.token()));
    return request;
  }

  private HttpRequest.Builder read(PlacedOrder order) {
    return transport
        .get("orders/" + order.number())
        .header("Authorization", "Bearer " + order.accessToken());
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
    if (status.equals("paid") && order.isForOthers()) {
      return new Settled(order);
    }
    if (status.equals("paid") && order.subject().purpose() == Subject.Purpose.CHANGE) {
      return new Paid(order, order.subject().code());
    }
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
}
