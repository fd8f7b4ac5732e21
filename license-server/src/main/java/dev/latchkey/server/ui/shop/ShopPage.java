package dev.latchkey.server.ui.shop;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.changes.ChangeOffers;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.ui.shop.CheckoutRenderer.Stage;
import dev.latchkey.server.ui.shop.apps.AppPageRenderer;
import dev.latchkey.server.ui.shop.form.OrderForm;
import dev.latchkey.server.ui.shop.form.PostedForm;
import dev.latchkey.server.ui.shop.form.Review;
import dev.latchkey.server.ui.shop.form.ReviewService;
import dev.latchkey.server.ui.shop.form.ShopLink;
import dev.latchkey.server.ui.shop.views.ShopListing;
import dev.latchkey.server.ui.shop.views.ShopListing.Item;
import dev.latchkey.server.ui.shop.views.ShopListingPresenter;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Leads a link to an app's page or to a product's checkout, and a submit to the gateway. */
@Path("/")
@Access(Permission.PUBLIC)
public class ShopPage {
  private final ProductRepository catalog;
  private final ShopListingPresenter listings;
  private final ChangeOffers changes;
  private final OrderFormService forms;
  private final ReviewService reviews;
  private final AppPageRenderer apps;
  private final CheckoutRenderer checkouts;
  private final UploadPage uploads;

  ShopPage(
      ProductRepository catalog,
      ShopListingPresenter listings,
      ChangeOffers changes,
      OrderFormService forms,
      ReviewService reviews,
      AppPageRenderer apps,
      CheckoutRenderer checkouts,
      UploadPage uploads) {
    this.catalog = catalog;
    this.listings = listings;
    this.changes = changes;
    this.forms = forms;
    this.reviews = reviews;
    this.apps = apps;
    this.checkouts = checkouts;
    this.uploads = uploads;
  }

  @GET
  @Operation(hidden = true)
  public Response show(RoutingContext request) {
    ShopLink link = ShopLink.of(request);
    ShopListing shop = listingFor(link, request);
    if (shop.job(link.productId()).isPresent()) {
      return uploads.show(link.productId(), request);
    }
    return shop.item(link.productId())
        .or(() -> onlyRenewal(link, shop))
        .map(item -> open(item, shop, link, request))
        .orElseGet(() -> choices(link, shop, null, request));
  }

  @GET
  @Path("/apps/{app}")
  @Operation(hidden = true)
  public Response app(@RestPath String app, RoutingContext request) {
    if (!apps.knows(new AppId(app))) {
      throw new Refusal(ErrorCode.NOT_FOUND);
    }
    ShopLink link = ShopLink.of(request).choicesOnly().within(app);
    return apps.front(visit(link, null, request), request);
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
    OrderForm form = posted.form();
    ShopListing shop = listingFor(form.link(), request);
    return shop.item(form.productId())
        .map(item -> preview(item, shop, form, Stage.OPENED, request))
        .orElseGet(() -> choices(form.link(), shop, null, request));
  }

  @POST
  @Path("/checkout")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response submit(@BeanParam PostedForm posted, RoutingContext request) {
    OrderForm form = posted.form();
    ShopListing shop = listingFor(form.link(), request);
    boolean byCode = shop.item(form.productId()).filter(it -> asksForCode(it, form)).isPresent();
    return forms.submit(
        posted,
        reviews.of(form, null, byCode, request),
        form.link().address(),
        request,
        review -> again(form, shop, review, request));
  }

  private Response again(OrderForm form, ShopListing shop, Review review, RoutingContext request) {
    return shop.item(form.productId())
        .map(item -> checkouts.render(item, shop, form, review, Stage.SUBMITTED, request))
        .orElseGet(() -> choices(form.link(), shop, review.firstProblem().orElse(null), request));
  }

  private Response open(Item item, ShopListing shop, ShopLink asked, RoutingContext request) {
    ShopLink link = asked.buying(item.offer());
    Stage stage = link.asksForLessThan(asked) ? Stage.TRIMMED : Stage.OPENED;
    return preview(item, shop, forms.fresh(link, link.address(), request), stage, request);
  }

  /** A code that is still to be typed is no mistake yet. */
  private Response preview(
      Item item, ShopListing shop, OrderForm form, Stage stage, RoutingContext request) {
    boolean byCode = asksForCode(item, form);
    Review review =
        byCode && form.key().reveal().isBlank()
            ? Review.none(Texts.of(request))
            : reviews.of(form, null, byCode, request);
    return checkouts.render(item, shop, form, review, stage, request);
  }

  /** For a link that names no product, or one that cannot be had. */
  private Response choices(
      ShopLink link, ShopListing shop, @Nullable Refusal refusal, RoutingContext request) {
    if (link.isRenewal()) {
      return apps.renewals(reviews.licenseOf(link), shop, visit(link, refusal, request), request);
    }
    ShopLink inApp = appOf(link).map(app -> link.within(app.value())).orElse(link);
    return apps.front(visit(inApp, refusal, request), request);
  }

  /** The license's changes, or the products of the linked product's app. */
  private ShopListing listingFor(ShopLink link, RoutingContext request) {
    Browser browser = Browser.of(request);
    Texts texts = Texts.of(request);
    if (link.isRenewal()) {
      License license = reviews.licenseOf(link);
      return listings.of(changes.forLicense(license), license.standing().seats(), browser, texts);
    }
    return appOf(link)
        .map(app -> listings.of(each -> each.app().equals(app), link.productId(), browser, texts))
        .orElse(ShopListing.EMPTY);
  }

  private Optional<AppId> appOf(ShopLink link) {
    return link.productId().isEmpty()
        ? Optional.empty()
        : catalog.find(new ProductId(link.productId())).map(Product::app);
  }

  /** A Renew button need not ask which, when there is one renewal and nothing else. */
  private static Optional<Item> onlyRenewal(ShopLink link, ShopListing shop) {
    return link.isRenewal() && link.productId().isEmpty() && shop.items().size() == 1
        ? shop.items().stream().filter(Item::isRenewal).findFirst()
        : Optional.empty();
  }

  private static boolean asksForCode(Item item, OrderForm form) {
    return item.isChange() && !form.link().isRenewal();
  }

  private static AppPageRenderer.Visit visit(
      ShopLink link, @Nullable Refusal refusal, RoutingContext request) {
    return new AppPageRenderer.Visit(link, OrderFormService.lastOrder(request), refusal);
  }
}
