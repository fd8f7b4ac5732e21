package dev.latchkey.server.ui.shop;

import dev.latchkey.protocol.Offers;
import dev.latchkey.server.goods.licenses.changes.ChangeOffers;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.seats.CodeLookupService;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.ui.shop.views.ShopListing;
import dev.latchkey.server.ui.shop.views.ShopListingPresenter;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The renewals and upgrades for one license, for the app that holds its code. */
@Path("/api/v1")
@Access(Permission.PUBLIC)
public class ChangeOfferRoutes {
  private final CodeLookupService codes;
  private final ChangeOffers changes;
  private final ShopListingPresenter listings;
  private final ClientAddressResolver addresses;

  ChangeOfferRoutes(
      CodeLookupService codes,
      ChangeOffers changes,
      ShopListingPresenter listings,
      ClientAddressResolver addresses) {
    this.codes = codes;
    this.changes = changes;
    this.listings = listings;
    this.addresses = addresses;
  }

  /** In a body, so that the code stays out of access logs. */
  public record LicenseKey(@Nullable String key) {}

  @POST
  @Path("/apps/{app}/changes")
  @Operation(summary = "List the changes that a license can buy, the most fitting first")
  public Offers changes(@RestPath String app, @Nullable LicenseKey body, RoutingContext request) {
    License license =
        codes.get(Fields.body(body).key(), new AppId(Fields.id("app", app)), addresses.of(request));
    ShopListing shop =
        listings.of(
            changes.forLicense(license),
            license.standing().seats(),
            Browser.of(request),
            Texts.of(request));
    return new Offers(shop.offers(), shop.methods(), 0, shop.ways());
  }
}
