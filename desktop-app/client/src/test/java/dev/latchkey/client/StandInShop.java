package dev.latchkey.client;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.client.StandInServer.Reply;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** The stand-in server's offers and orders. */
public final class StandInShop {
  private volatile boolean teamByCard;

  /** An order as it arrived. */
  public record Placed(
      String number,
      String productId,
      String email,
      String method,
      String idempotencyKey,
      String accountId) {}

  public final List<Placed> orders = new CopyOnWriteArrayList<>();

  /** The body of each order, in the same order. */
  public final List<JsonObject> bodies = new CopyOnWriteArrayList<>();

  /** What the changes on sale add, in the order in which they are offered. */
  public volatile List<String> changes = List.of();

  /** As the first release: no prices, changes or redeeming. */
  public volatile boolean old;

  /** What every product's price is raised by, in yuan. */
  public volatile int surcharge;

  public volatile boolean takesTransfers;
  public volatile int trialDays = 14;
  public volatile boolean ordersExpired;
  volatile String payLinkScheme = "http";
  private final Map<String, JsonBuilder> paid = new ConcurrentHashMap<>();
  private final StandInServer server;

  StandInShop(StandInServer server) {
    this.server = server;
  }

  public StandInServer.Sale pay(String number) {
    return pay(number, server.sell(1));
  }

  StandInServer.Sale pay(String number, StandInServer.Sale sale) {
    paid.put(number, new JsonBuilder().text("status", "paid").text("licenseKey", sale.code()));
    return sale;
  }

  public void payAndMail(String number) {
    paid.put(number, new JsonBuilder().text("status", "paid").flag("codeMailed", true));
  }

  /** For a change or a gift, whose buyer gets no code. */
  public void payWithoutCode(String number) {
    paid.put(number, new JsonBuilder().text("status", "paid"));
  }

  public List<String> payForCodes(String number, int count) {
    List<String> codes = Stream.generate(() -> server.sell(1).code()).limit(count).toList();
    paid.put(
        number,
        new JsonBuilder()
            .text("status", "paid")
            .text("licenseKey", codes.get(0))
            .texts("licenseKeys", codes));
    return codes;
  }

  /** Adds ten credits. */
  public void payPack(String number) {
    orders.stream()
        .filter(it -> it.number().equals(number))
        .forEach(it -> server.wallets.add(it.accountId(), 10));
    paid.put(number, new JsonBuilder().text("status", "paid"));
  }

  /** From now on only the team's license can be paid by card, and in no other way. */
  public void sellTheTeamByCard() {
    teamByCard = true;
  }

  private static JsonBuilder way(String productId, JsonBuilder option, String price) {
    return new JsonBuilder()
        .text("productId", productId)
        .object("option", option)
        .text("price", price);
  }

  Reply offers(String query) {
    JsonBuilder offers = new JsonBuilder();
    if (teamByCard) {
      offers.objects(
          "ways",
          List.of(
              way("finder-pro", method("alipay", "Alipay"), "¥99.00"),
              way("finder-team", method("card", "Card"), "USD 29.00")));
    }
    return Reply.of(
        200,
        offers
            .objects(
                "products",
                "unit=exports".equals(query)
                    ? List.of(pack(10, "¥5.00"), pack(50, "¥20.00"))
                    : List.of(
                        product("finder-pro", "Finder Pro", "¥99.00")
                            .text("priceBefore", "¥129.00")
                            .object("choices", choices(true)),
                        product("finder-team", "Finder Team", "¥199.00")))
            .objects("methods", methods())
            .number("trialDays", (long) trialDays));
  }

  Reply changes() {
    if (old) {
      return Reply.unsigned(ErrorCode.NOT_FOUND);
    }
    List<JsonBuilder> products =
        changes.stream()
            .map(
                adds ->
                    product("more-" + adds, "More " + adds, "¥49.00")
                        .texts("adds", List.of(adds))
                        .object("choices", choices(false)))
            .toList();
    return Reply.of(
        200,
        new JsonBuilder()
            .objects("products", products)
            .objects("methods", methods())
            .number("trialDays", 0L));
  }

  /** The coupon TEN takes ¥10 off and FREE all of it. STAFF is like TEN after a sign-in. */
  Reply price(JsonObject json) {
    if (old) {
      return Reply.unsigned(ErrorCode.NOT_FOUND);
    }
    String coupon = requireNonNullElse(json.optionalText("coupon"), "");
    if (coupon.equals("STAFF") && !json.text("email").equals(json.optionalText("accountId"))) {
      return Reply.unsigned(ErrorCode.ADDRESS_UNPROVEN);
    }
    if (!List.of("", "TEN", "FREE", "STAFF").contains(coupon)) {
      return Reply.of(
          400,
          new JsonBuilder()
              .text("code", "coupon_refused")
              .text("detail", "This coupon ended on May 1."));
    }
    List<JsonBuilder> lines = new ArrayList<>();
    lines.add(line("list", json.text("productId"), listPrice(json)));
    if (!coupon.isEmpty()) {
      lines.add(line("coupon", "Coupon " + coupon, total(json) - listPrice(json)));
    }
    return Reply.of(
        200,
        new JsonBuilder()
            .object(
                "price",
                "card".equals(json.optionalText("method"))
                    ? new JsonBuilder().text("amount", "29.00").text("currency", "USD")
                    : yuan(total(json)))
            .objects("lines", lines)
            .texts("notes", json.has("key") ? List.of("Your code stays the same.") : List.of()));
  }

  Reply place(JsonObject json, String idempotencyKey, String authorization) {
    String accountId = json.optionalText("accountId");
    if (accountId != null && !accountId.equals(server.accounts.accountOf(authorization))) {
      return Reply.unsigned(ErrorCode.UNAUTHORIZED);
    }
    if (!json.text("email").contains("@")) {
      return Reply.unsigned(ErrorCode.EMAIL_INVALID);
    }
    if (json.has("expectedPrice")
        && !teamByCard
        && !json.object("expectedPrice").text("amount").equals(total(json) + ".00")) {
      return Reply.unsigned(ErrorCode.PRICE_CHANGED);
    }
    bodies.add(json);
    String number = "LK" + (orders.size() + 1);
    orders.add(
        new Placed(
            number,
            json.text("productId"),
            json.text("email"),
            json.optionalText("method"),
            idempotencyKey,
            accountId));
    if (total(json) == 0) {
      pay(number);
    }
    return placed(number, json.optionalText("method"));
  }

  Reply payAnotherWay(String path, JsonObject json) {
    return ordersExpired
        ? Reply.unsigned(ErrorCode.ORDER_NOT_PAYABLE)
        : placed(path.replaceAll(".*/(LK\\d+)/payment", "$1"), json.text("method"));
  }

  private Reply placed(String number, String method) {
    String site = server.address().replace("http", payLinkScheme);
    JsonBuilder payment =
        "transfer".equals(method)
            ? new JsonBuilder()
                .text("kind", "instructions")
                .text("text", "Example Software Ltd\nExample Bank, account 6222 0000 1234")
                .text("reference", number)
                .text("expiresAt", "2026-03-15T12:00:00Z")
            : new JsonBuilder()
                .text("kind", "wxpay".equals(method) ? "scan" : "redirect")
                .text("qrText", "weixin://pay/" + number);
    return Reply.of(
        201,
        new JsonBuilder()
            .text("orderNo", number)
            .text("accessToken", "secret-" + number)
            .text("payUrl", site + "/gateway?order=" + number)
            .text("shortPayUrl", site + "/p/" + number)
            .object("price", yuan(total(bodies.get(Integer.parseInt(number.substring(2)) - 1))))
            .object("payment", method == null ? null : payment));
  }

  Reply status(String path, String authorization) {
    String number = path.substring(path.lastIndexOf('/') + 1);
    if (!authorization.equals("Bearer secret-" + number)) {
      return Reply.unsigned(ErrorCode.ORDER_UNKNOWN);
    }

    String unpaid = ordersExpired ? "expired" : "pending";
    return Reply.of(200, paid.getOrDefault(number, new JsonBuilder().text("status", unpaid)));
  }

  private long listPrice(JsonObject order) {
    long unit =
        switch (order.text("productId")) {
          case "finder-pro" -> 99;
          case "finder-team" -> 199;
          case "exports-10" -> 5;
          case "exports-50" -> 20;
          default -> 49;
        };
    return (unit + surcharge) * (order.has("quantity") ? order.number("quantity") : 1);
  }

  private long total(JsonObject order) {
    String coupon = order.optionalText("coupon");
    return "FREE".equals(coupon) ? 0 : listPrice(order) - (coupon == null ? 0 : 10);
  }

  private List<JsonBuilder> methods() {
    return List.of(
        method("alipay", "Alipay"),
        takesTransfers ? method("transfer", "Bank transfer") : method("wxpay", "WeChat Pay"));
  }

  private static JsonBuilder choices(boolean license) {
    return new JsonBuilder()
        .number("maxQuantity", 1000L)
        .texts("tiers", license ? List.of("10 or more: ¥79.00 each") : List.of())
        .flag("separateCodes", license)
        .flag("gift", license);
  }

  private static JsonBuilder line(String kind, String label, long yuan) {
    return new JsonBuilder().text("kind", kind).text("label", label).object("amount", yuan(yuan));
  }

  private static JsonBuilder yuan(long yuan) {
    return new JsonBuilder().text("amount", yuan + ".00").text("currency", "CNY");
  }

  private static JsonBuilder pack(int credits, String price) {
    return product("exports-" + credits, credits + " exports", price)
        .texts("terms", List.of("Never expires"));
  }

  private static JsonBuilder product(String id, String name, String price) {
    return new JsonBuilder()
        .text("id", id)
        .text("name", name)
        .text("price", price)
        .texts("terms", List.of("1 device", "Perpetual"));
  }

  private static JsonBuilder method(String method, String label) {
    return new JsonBuilder().text("gateway", "epay").text("method", method).text("label", label);
  }
}
