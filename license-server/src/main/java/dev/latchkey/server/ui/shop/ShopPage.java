package dev.latchkey.server.ui.shop;

import dev.latchkey.server.goods.credits.spending.WalletPresenter;
import dev.latchkey.server.goods.licenses.changes.ChangeOffers;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.ui.layout.BuyerSessions;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import dev.latchkey.server.ui.shop.form.OrderForm;
import dev.latchkey.server.ui.shop.form.PostedForm;
import dev.latchkey.server.ui.shop.form.Review;
import dev.latchkey.server.ui.shop.form.ReviewService;
import dev.latchkey.server.ui.shop.form.ShopLink;
import dev.latchkey.server.ui.shop.form.ShownTotals;
import dev.latchkey.server.ui.shop.views.RenewedLicense;
import dev.latchkey.server.ui.shop.views.ShopListing;
import dev.latchkey.server.ui.shop.views.ShopListingPresenter;
import dev.latchkey.server.ui.shop.views.SignedInBuyer;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** The front page, a license's renewal page, and the submit that leads to the gateway. */
@Path("/")
@Access(Permission.PUBLIC)
public class ShopPage {
  private final ShopListingPresenter listings;
  private final ChangeOffers changes;
  private final OrderFormService forms;
  private final ReviewService reviews;
  private final BuyerSessions buyers;
  private final WalletPresenter balances;
  private final PageFactory pages;

  ShopPage(
      ShopListingPresenter listings,
      ChangeOffers changes,
      OrderFormService forms,
      ReviewService reviews,
      BuyerSessions buyers,
      WalletPresenter balances,
      PageFactory pages) {
    this.listings = listings;
    this.changes = changes;
    this.forms = forms;
    this.reviews = reviews;
    this.buyers = buyers;
    this.balances = balances;
    this.pages = pages;
  }

  @GET
  @Operation(hidden = true)
  public Response show(RoutingContext request) {
    ShopLink link = ShopLink.of(request);
    return preview(forms.fresh(link, link.address(), request), request);
  }

  @GET
  @Path(LicenseLinks.RENEWAL_PATH)
  @Operation(hidden = true)
  public Response renew(RoutingContext request) {
    reviews.licenseOf(ShopLink.of(request));
    return show(request);
  }

  /** The page as it would be for this form. The script takes the price from it. */
  @POST
  @Path("/checkout/price")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response price(@BeanParam PostedForm posted, RoutingContext request) {
    return preview(posted.form(), request);
  }

  @POST
  @Path("/checkout")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response submit(@BeanParam PostedForm posted, RoutingContext request) {
    OrderForm form = posted.form();
    ShopListing shop = storefront(form.link(), request);
    Review review = reviews.of(form, null, asksForCode(form, shop), request);
    try {
      checkWaysWereShown(form, posted.waysOf(), shop);
      return forms
          .submit(posted, review, form.link().address(), request)
          .orElseGet(() -> render(form, shop, review, true, request));
    } catch (Refusal refusal) {
      return render(form, shop, review.after(refusal), true, request);
    }
  }

  /** Without script, the form goes on showing the ways and prices of the product it came with. */
  private static void checkWaysWereShown(
      OrderForm form, @Nullable String waysOf, ShopListing shop) {
    if (waysOf != null
        && shop.menus().stream()
            .anyMatch(menu -> menu.serves(form.productId()) && !menu.serves(waysOf))) {
      throw Refusal.invalid("other_ways");
    }
  }

  private ShopListing storefront(ShopLink link, RoutingContext request) {
    if (link.isRenewal()) {
      License license = reviews.licenseOf(link);
      return listings.of(
          changes.forLicense(license),
          license.standing().seats(),
          Browser.of(request),
          Texts.of(request));
    }
    return listings.of(
        product -> link.app().isEmpty() || product.app().value().equals(link.app()),
        link.productId(),
        Browser.of(request),
        Texts.of(request));
  }

  private static boolean asksForCode(OrderForm form, ShopListing shop) {
    return shop.hasChange(form.productId()) && !form.link().isRenewal();
  }

  /** A code that is still to be typed is no mistake yet. */
  private Response preview(OrderForm form, RoutingContext request) {
    ShopListing shop = storefront(form.link(), request);
    OrderForm chosen = form.choosing(shop.offerOr(form.productId()));
    boolean byCode = asksForCode(chosen, shop);
    Review review =
        shop.shelves().isEmpty()
                || shop.hasJob(form.productId())
                || (byCode && form.key().reveal().isBlank())
            ? Review.none(Texts.of(request))
            : reviews.of(chosen, null, byCode, request);
    return render(form, shop, review, false, request);
  }

  private SignedInBuyer shopper(Account account, ShopListing shop, RoutingContext request) {
    return new SignedInBuyer(
        account.handle().name(),
        buyers.csrfToken(request).reveal(),
        shop.units().stream().map(unit -> balances.of(account, unit, Texts.of(request))).toList());
  }

  private Response render(
      OrderForm form, ShopListing shop, Review review, boolean submitted, RoutingContext request) {
    ShopLink link = form.link();
    Page page = pages.frame(request, link.address());
    return PageFactory.html(
            submitted ? review.status() : 200,
            ShopTemplates.index(
                page,
                shop,
                form,
                review,
                review.shown().and(ShownTotals.of(shop)).text(),
                submitted,
                buyers
                    .signedIn(request)
                    .map(account -> shopper(account, shop, request))
                    .orElse(null),
                link.isRenewal() ? RenewedLicense.of(reviews.licenseOf(link), page.t()) : null,
                submitted ? null : OrderFormService.lastOrder(request)))
        .build();
  }
}
