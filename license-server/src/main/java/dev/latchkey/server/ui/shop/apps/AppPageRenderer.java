package dev.latchkey.server.ui.shop.apps;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.trials.TrialService;
import dev.latchkey.server.goods.releases.DownloadLinks;
import dev.latchkey.server.goods.releases.PublishedReleases;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.storefront.AppPageView;
import dev.latchkey.server.sales.storefront.Storefront;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import dev.latchkey.server.ui.shop.form.ShopLink;
import dev.latchkey.server.ui.shop.views.JobOffer;
import dev.latchkey.server.ui.shop.views.RenewedLicense;
import dev.latchkey.server.ui.shop.views.ShopListing;
import dev.latchkey.server.ui.shop.views.ShopListingPresenter;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Renders the pages on which a buyer chooses a product. None of them preselects one. */
@Singleton
public final class AppPageRenderer {
  private final ProductRepository catalog;
  private final PublishedReleases releases;
  private final TrialService trials;
  private final Storefront storefront;
  private final ShopListingPresenter listings;
  private final ShelfPresenter shelves;
  private final PageFactory pages;

  AppPageRenderer(
      ProductRepository catalog,
      PublishedReleases releases,
      TrialService trials,
      Storefront storefront,
      ShopListingPresenter listings,
      ShelfPresenter shelves,
      PageFactory pages) {
    this.catalog = catalog;
    this.releases = releases;
    this.trials = trials;
    this.storefront = storefront;
    this.listings = listings;
    this.shelves = shelves;
    this.pages = pages;
  }

  /**
   * How a browser came to the page.
   *
   * @param link its product, if it names one, cannot be had
   * @param lastOrder the number of the browser's latest order
   * @param refusal of a form for that product
   */
  public record Visit(ShopLink link, @Nullable String lastOrder, @Nullable Refusal refusal) {
    public boolean missed() {
      return refusal != null || !link.productId().isEmpty();
    }
  }

  /** What an app offers besides its products; {@code trialDays} is 0 without a trial. */
  public record Extras(@Nullable String downloadPath, int trialDays) {}

  /** An app in the list of all, with its lowest price in words. */
  public record Tile(AppPageView app, String path, @Nullable String price) {
    /** Stands in for a picture. */
    public String initial() {
      return Character.toString(app.name().codePointAt(0));
    }
  }

  @CheckedTemplate(basePath = "ui/shop/apps")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance list(Page page, Visit visit, List<Tile> tiles, boolean closed);

    static native TemplateInstance app(
        Page page,
        Visit visit,
        AppPageView app,
        Extras extras,
        List<Shelf> shelves,
        List<JobOffer> jobs);

    static native TemplateInstance renewals(
        Page page, Visit visit, RenewedLicense renewed, List<Shelf> shelves, String appPath);
  }

  public boolean knows(AppId app) {
    return releases.hasDownloads(app) || catalog.hasApp(app);
  }

  /** The page of the link's app, or of the shop's only one, or else the list of apps. */
  public Response front(Visit visit, RoutingContext request) {
    ShopLink link = visit.link();
    if (!link.app().isEmpty()) {
      AppId app = new AppId(link.app());
      return knows(app)
          ? app(app, visit, visit.missed() ? link.address() : link.appAddress(app), request)
          : list(List.of(), visit, request);
    }
    List<AppId> sold =
        catalog.all().stream()
            .filter(product -> product.onSale() && product.listed())
            .map(Product::app)
            .distinct()
            .toList();
    List<AppId> apps = sold.isEmpty() ? releases.apps() : sold;
    return apps.size() == 1
        ? app(apps.get(0), visit, link.address(), request)
        : list(apps, visit, request);
  }

  /** The changes that one license can buy. */
  public Response renewals(License license, ShopListing shop, Visit visit, RoutingContext request) {
    Page page = pages.frame(request, visit.link().address());
    return reply(
        visit,
        Templates.renewals(
            page,
            visit,
            RenewedLicense.of(license, shop, page.t()),
            shelvesOf(shop, visit.link(), page.t()),
            visit.link().appAddress(license.purchase().app())));
  }

  private Response app(AppId id, Visit visit, String address, RoutingContext request) {
    Texts texts = Texts.of(request);
    AppPageView app = storefront.appPage(id, texts);
    ShopListing shop =
        listings.of(product -> product.app().equals(id), "", Browser.of(request), texts);
    String about = requireNonNullElse(app.tagline(), texts.get("apps.about_app", app.name()));
    return reply(
        visit,
        Templates.app(
            pages.frame(request, address).withPreview(about, app.cover()),
            visit,
            app,
            new Extras(
                releases.hasDownloads(id) ? DownloadLinks.pagePath(id) : null, trials.daysFor(id)),
            shelvesOf(shop, visit.link(), texts),
            shop.jobs()));
  }

  private Response list(List<AppId> apps, Visit visit, RoutingContext request) {
    Page page = pages.frame(request, visit.link().address());
    ShopListing shop = listings.of(product -> true, "", Browser.of(request), page.t());
    List<Tile> tiles =
        apps.stream()
            .map(
                app ->
                    new Tile(
                        storefront.appPage(app, page.t()),
                        visit.link().appAddress(app),
                        lowestPrice(app, shop, page.t())))
            .toList();
    AppPageView.Figure cover =
        tiles.stream().flatMap(tile -> tile.app().pictures().stream()).findFirst().orElse(null);
    return reply(
        visit,
        Templates.list(
            page.withPreview(page.t().get("apps.about_shop", page.vendor()), cover),
            visit,
            tiles,
            tiles.isEmpty() || catalog.onSale().isEmpty()));
  }

  /**
   * Of its licenses and plans if it has any, since a pack or a renewal alone does not buy the app.
   */
  private static @Nullable String lowestPrice(AppId app, ShopListing shop, Texts texts) {
    List<ShopListing.Item> shelf =
        Stream.of(List.of(Goods.Kind.LICENSE, Goods.Kind.PLAN), List.of(Goods.Kind.PACK))
            .map(
                kinds ->
                    kinds.stream()
                        .flatMap(kind -> shop.itemsOf(kind).stream())
                        .filter(item -> item.product().app().equals(app))
                        .toList())
            .filter(items -> !items.isEmpty())
            .findFirst()
            .orElse(List.of());
    return shelf.stream()
        .filter(item -> item.price().currency().equals(shelf.get(0).price().currency()))
        .min(Comparator.comparingLong(item -> item.price().minorUnits()))
        .map(
            item ->
                texts.get(
                    "apps.from",
                    item.price().display() + (item.per() == null ? "" : " " + item.per())))
        .orElse(null);
  }

  /** With no way to pay, only a coupon can still buy something. */
  private List<Shelf> shelvesOf(ShopListing shop, ShopLink link, Texts texts) {
    return shop.ways().isEmpty() && link.coupon().isEmpty()
        ? List.of()
        : shelves.of(shop, link, texts);
  }

  private static Response reply(Visit visit, TemplateInstance page) {
    Refusal refusal = visit.refusal();
    return PageFactory.html(refusal == null ? 200 : refusal.code().status(), page).build();
  }
}
