package dev.latchkey.server.ui.shop;

import dev.latchkey.protocol.Offers;
import dev.latchkey.server.goods.licenses.trials.TrialService;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.Unit;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.ui.shop.views.ShopListing;
import dev.latchkey.server.ui.shop.views.ShopListingPresenter;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The shop's front page as data, for an app that sells its own upgrade. */
@Path("/api/v1")
@Access(Permission.PUBLIC)
public class OfferRoutes {
  private final ShopListingPresenter listings;
  private final TrialService trials;

  OfferRoutes(ShopListingPresenter listings, TrialService trials) {
    this.listings = listings;
    this.trials = trials;
  }

  @GET
  @Path("/apps/{app}/offers")
  @Operation(summary = "List an app's licenses and plans, or a unit's packs, and the ways to pay")
  public Offers offers(
      @RestPath String app, @RestQuery @Nullable String unit, RoutingContext request) {
    AppId id = new AppId(Fields.id("app", app));
    ShopListing shop =
        listings.of(
            product ->
                product.app().equals(id)
                    && switch (product.goods().kind()) {
                      case PACK -> unit != null && product.isPackOf(new Unit(unit));
                      case LICENSE, PLAN, JOB -> unit == null;
                      case CHANGE -> false;
                    },
            "",
            Browser.of(request),
            Texts.of(request));
    return new Offers(shop.offers(), shop.methods(), trials.daysFor(id), shop.ways());
  }
}
