package dev.latchkey.server.ui.shop;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.credits.spending.WalletPresenter;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.ui.layout.BuyerSessions;
import dev.latchkey.server.ui.layout.Logo;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import dev.latchkey.server.ui.shop.views.OrderForm;
import dev.latchkey.server.ui.shop.views.ShopListing;
import dev.latchkey.server.ui.shop.views.ShopListingPresenter;
import dev.latchkey.server.ui.shop.views.SignedInBuyer;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The front page, and the submit that leads to the gateway. */
@Path("/")
@Access(Permission.PUBLIC)
public class ShopPage {
  private final ShopListingPresenter listings;
  private final OrderFormService forms;
  private final BuyerSessions buyers;
  private final WalletPresenter balances;
  private final PageFactory pages;
  private final Logo logo;

  ShopPage(
      ShopListingPresenter listings,
      OrderFormService forms,
      BuyerSessions buyers,
      WalletPresenter balances,
      PageFactory pages,
      Logo logo) {
    this.listings = listings;
    this.forms = forms;
    this.buyers = buyers;
    this.balances = balances;
    this.pages = pages;
    this.logo = logo;
  }

  @GET
  @Operation(hidden = true)
  public Response show(
      @RestQuery @DefaultValue("") String app,
      @RestQuery @DefaultValue("") String product,
      RoutingContext request) {
    return render(
        forms.fresh(app, product, request), null, OrderFormService.lastOrder(request), request);
  }

  @POST
  @Path("/checkout")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response submit(
      @RestForm @DefaultValue("") String app,
      @RestForm @DefaultValue("") String productId,
      @RestForm @DefaultValue("") String email,
      @RestForm @DefaultValue("") String payment,
      @RestForm @DefaultValue("") String browser,
      @RestForm @Nullable String waysOf,
      @RestForm @Nullable String csrf,
      RoutingContext request) {
    OrderForm form = new OrderForm(app, productId, email, payment, browser);
    try {
      checkWaysWereShown(form, waysOf, request);
      return forms.submit(form, null, csrf, request);
    } catch (Refusal refusal) {
      return render(form, refusal, null, request);
    }
  }

  @GET
  @Path("/logo")
  @Operation(hidden = true)
  public Response logo() {
    Logo.Image image = logo.image().orElseThrow(() -> new Refusal(ErrorCode.NOT_FOUND));
    return Response.ok(image.bytes().array(), image.mediaType())
        .header("Cache-Control", "max-age=3600")
        .build();
  }

  /** Without script, the form goes on showing the ways and prices of the product it came with. */
  private void checkWaysWereShown(OrderForm form, @Nullable String waysOf, RoutingContext request) {
    if (waysOf != null
        && storefront(form, request).menus().stream()
            .anyMatch(menu -> menu.serves(form.productId()) && !menu.serves(waysOf))) {
      throw Refusal.invalid("other_ways");
    }
  }

  private ShopListing storefront(OrderForm form, RoutingContext request) {
    return listings.of(
        product -> form.app().isEmpty() || product.app().value().equals(form.app()),
        form.productId(),
        Browser.of(request),
        Texts.of(request));
  }

  private SignedInBuyer shopper(Account account, ShopListing shop, RoutingContext request) {
    return new SignedInBuyer(
        account.handle().name(),
        buyers.csrfToken(request).reveal(),
        shop.units().stream().map(unit -> balances.of(account, unit, Texts.of(request))).toList());
  }

  private Response render(
      OrderForm form,
      @Nullable Refusal refusal,
      @Nullable String lastOrder,
      RoutingContext request) {
    Page page = pages.frame(request, form.address());
    ShopListing shop = storefront(form, request);
    SignedInBuyer shopper =
        buyers.signedIn(request).map(account -> shopper(account, shop, request)).orElse(null);
    return PageFactory.html(
            refusal == null ? 200 : refusal.code().status(),
            ShopTemplates.index(
                page,
                shop,
                form,
                shopper,
                refusal == null ? null : refusal.explain(page.t()),
                lastOrder))
        .build();
  }
}
