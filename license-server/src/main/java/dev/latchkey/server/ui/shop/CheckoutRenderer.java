package dev.latchkey.server.ui.shop;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.storefront.AppPageView;
import dev.latchkey.server.sales.storefront.Storefront;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import dev.latchkey.server.ui.shop.form.OrderForm;
import dev.latchkey.server.ui.shop.form.Paying;
import dev.latchkey.server.ui.shop.form.Review;
import dev.latchkey.server.ui.shop.form.ReviewService;
import dev.latchkey.server.ui.shop.form.ShopLink;
import dev.latchkey.server.ui.shop.form.ShownTotals;
import dev.latchkey.server.ui.shop.views.RenewedLicense;
import dev.latchkey.server.ui.shop.views.ShopListing;
import dev.latchkey.server.ui.shop.views.ShopListing.Item;
import dev.latchkey.server.ui.shop.views.SignedInBuyer;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Renders the checkout of one product. */
@Singleton
public final class CheckoutRenderer {
  private final OrderFormService forms;
  private final ReviewService reviews;
  private final Storefront storefront;
  private final PageFactory pages;

  CheckoutRenderer(
      OrderFormService forms, ReviewService reviews, Storefront storefront, PageFactory pages) {
    this.forms = forms;
    this.reviews = reviews;
    this.storefront = storefront;
    this.pages = pages;
  }

  /**
   * What stands beside the form.
   *
   * @param item the product
   * @param features the names of what it unlocks
   * @param appName that of its app
   * @param backPath where the other products are
   * @param usesAccounts whether the app sells credits or plans
   * @param renewed the license of a renewal link
   * @param lastOrder the number of the browser's latest order
   */
  public record Summary(
      Item item,
      List<String> features,
      String appName,
      String backPath,
      boolean usesAccounts,
      @Nullable RenewedLicense renewed,
      @Nullable String lastOrder) {

    /** Says what goes to the buyer's address. */
    public String emailHelp(Paying paying, Texts texts) {
      SignedInBuyer shopper = paying.shopper();
      if (item.isChange()) {
        return texts.get("shop.for_change");
      }
      if (paying.form().isGift()) {
        return texts.get("shop.for_giver");
      }
      if (usesAccounts && shopper != null) {
        return texts.get("shop.for_account", shopper.name());
      }
      return texts.get(
          item.product().is(Goods.Kind.LICENSE) ? "shop.email_help" : "shop.for_address");
    }
  }

  /** What has happened to the form. */
  enum Stage {
    OPENED,
    /** Its link asked for a quantity or for separate codes, which the product does not take. */
    TRIMMED,
    SUBMITTED
  }

  Response render(
      Item item,
      ShopListing shop,
      OrderForm form,
      Review review,
      Stage stage,
      RoutingContext request) {
    Texts texts = review.texts();
    ShopLink link = form.link();
    AppPageView app = storefront.appPage(item.product().app(), texts);
    boolean submitted = stage == Stage.SUBMITTED;
    Paying paying =
        new Paying(
            form,
            review,
            submitted,
            review.menuOr(shop.menuOf(item)),
            review.shown().and(ShownTotals.of(item)),
            forms.terms(),
            forms.shopper(shop.units(), request));
    Summary summary =
        new Summary(
            item,
            item.features().stream()
                .map(id -> storefront.featureName(app.app(), id, texts))
                .toList(),
            app.name(),
            link.isRenewal() && shop.items().size() > 1
                ? link.choosing("").address()
                : link.appAddress(app.app()),
            shop.usesAccounts(),
            link.isRenewal() ? RenewedLicense.of(reviews.licenseOf(link), shop, texts) : null,
            submitted ? null : OrderFormService.lastOrder(request));

    Page page = pages.frame(request, link.address());
    String about =
        requireNonNullElse(item.offer().description(), String.join(" · ", item.offer().terms()));
    return PageFactory.html(
            paying.status(),
            ShopTemplates.checkout(
                // A renewal link's address is its license's secret, and not for sharing.
                link.isRenewal() ? page : page.withPreview(about, app.cover()),
                summary,
                paying,
                stage == Stage.TRIMMED))
        .build();
  }
}
