package dev.latchkey.server.ui.shop.form;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.Offers;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderDetails;
import dev.latchkey.server.sales.orders.model.Referrer;
import io.vertx.ext.web.RoutingContext;
import java.net.URLEncoder;
import java.text.Normalizer;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;

/**
 * The part of the order form that a link may carry. Each is as it was written, and empty if absent.
 *
 * @param app whose page to show when no product is chosen
 * @param productId the chosen product
 * @param quantity how many units
 * @param separateCodes a code for each unit
 * @param coupon its code
 * @param ref who sent the buyer
 * @param license the id of the license that a renewal link is for
 * @param token that link's proof
 */
public record ShopLink(
    String app,
    String productId,
    String quantity,
    boolean separateCodes,
    String coupon,
    String ref,
    String license,
    Secret token) {

  public ShopLink {
    // A Chinese keyboard may type full-width digits.
    quantity = Normalizer.normalize(quantity, Normalizer.Form.NFKC).strip();
    coupon = coupon.strip();
    ref = requireNonNullElse(Referrer.fromLink(ref), "");
  }

  public static ShopLink of(RoutingContext request) {
    UnaryOperator<String> query = name -> request.queryParam(name).stream().findFirst().orElse("");
    return new ShopLink(
        query.apply("app"),
        query.apply("product"),
        query.apply("quantity"),
        query.apply("separateCodes").equals("true"),
        query.apply("coupon"),
        query.apply("ref"),
        query.apply("license"),
        new Secret(query.apply("token")));
  }

  /** To order the same again. Its coupon and its referrer are for the buyer's eyes only. */
  public static ShopLink toRepeat(Order order, boolean own) {
    OrderDetails details = own ? order.details() : OrderDetails.ONE_UNIT;
    return new ShopLink(
        "",
        order.product().id().value(),
        Integer.toString(details.quantity()),
        details.separateCodes(),
        requireNonNullElse(details.coupon(), ""),
        requireNonNullElse(details.ref(), ""),
        "",
        new Secret(""));
  }

  public ShopLink choosing(String product) {
    return new ShopLink(app, product, quantity, separateCodes, coupon, ref, license, token);
  }

  public ShopLink within(String appId) {
    return new ShopLink(appId, productId, quantity, separateCodes, coupon, ref, license, token);
  }

  /** For this product, without the choices that it does not take. */
  public ShopLink buying(Offers.Offer offer) {
    Offers.Choices takes = offer.choices();
    return new ShopLink(
        app,
        offer.id(),
        takes.maxQuantity() > 1 ? quantity : "",
        separateCodes && takes.separateCodes(),
        coupon,
        ref,
        license,
        token);
  }

  /** What goes along from an app's page to whichever product is chosen there. */
  public ShopLink choicesOnly() {
    return new ShopLink("", "", quantity, separateCodes, coupon, ref, "", new Secret(""));
  }

  public boolean asksForLessThan(ShopLink other) {
    return other.asksForSeveral() && (!asksForSeveral() || separateCodes != other.separateCodes);
  }

  public ShopLink renewing(LicenseId id, Secret proof) {
    return new ShopLink(app, productId, quantity, separateCodes, coupon, ref, id.value(), proof);
  }

  public boolean isRenewal() {
    return !license.isEmpty();
  }

  public boolean asksForSeveral() {
    return separateCodes || (!quantity.isBlank() && !quantity.equals("1"));
  }

  public String address() {
    return (isRenewal() ? LicenseLinks.RENEWAL_PATH : "/") + wholeQuery();
  }

  public String appAddress(AppId id) {
    return "/apps/" + id.value() + choicesOnly().wholeQuery();
  }

  private String wholeQuery() {
    return query(
        "license", license,
        "token", isRenewal() ? token.reveal() : "",
        "app", app,
        "product", productId,
        "quantity", asksForSeveral() ? quantity : "",
        "separateCodes", separateCodes ? "true" : "",
        "coupon", coupon,
        "ref", ref);
  }

  /** What goes along from one page of a job's quote to the next. */
  public String jobQuery() {
    return query("coupon", coupon, "ref", ref);
  }

  public String uploadAddress(String jobId) {
    return "/quotes" + query("product", jobId, "coupon", coupon, "ref", ref);
  }

  private static String query(String... namesAndValues) {
    StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    for (int i = 0; i < namesAndValues.length; i += 2) {
      if (!namesAndValues[i + 1].isEmpty()) {
        query.add(namesAndValues[i] + "=" + URLEncoder.encode(namesAndValues[i + 1], UTF_8));
      }
    }
    return query.toString();
  }
}
