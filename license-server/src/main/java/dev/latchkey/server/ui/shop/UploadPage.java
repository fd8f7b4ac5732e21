package dev.latchkey.server.ui.shop;

import dev.latchkey.server.goods.jobs.quotes.QuoteService;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import dev.latchkey.server.ui.shop.form.ShopLink;
import dev.latchkey.server.ui.shop.views.JobOffer;
import dev.latchkey.server.ui.shop.views.ShopListing;
import dev.latchkey.server.ui.shop.views.ShopListingPresenter;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Takes a document, and leads to its quote or says what to do about it. */
@Path("/quotes")
@Access(Permission.PUBLIC)
public class UploadPage {
  private final ShopListingPresenter listings;
  private final QuoteService quoting;
  private final ClientAddressResolver addresses;
  private final PageFactory pages;

  UploadPage(
      ShopListingPresenter listings,
      QuoteService quoting,
      ClientAddressResolver addresses,
      PageFactory pages) {
    this.listings = listings;
    this.quoting = quoting;
    this.addresses = addresses;
    this.pages = pages;
  }

  @GET
  @Operation(hidden = true)
  public Response show(@RestQuery @DefaultValue("") String product, RoutingContext request) {
    return render(product, null, request);
  }

  /** The product is in the address, because an oversized form is refused unread. */
  @POST
  @Consumes(MediaType.MULTIPART_FORM_DATA)
  @Operation(hidden = true)
  public Response upload(
      @RestQuery @Nullable String product,
      @RestForm @Nullable FileUpload file,
      RoutingContext request) {
    if (file == null) {
      throw Refusal.invalid("no_file");
    }
    return pages.redirect(
        QuotePage.pathOf(quoting.of(product, file, addresses.of(request)).id())
            + ShopLink.of(request).jobQuery());
  }

  /** Also gets the refusals from before the route, such as that of the body's size. */
  @ServerExceptionMapper
  public Response refused(Refusal refusal, RoutingContext request) {
    return render(request.queryParam("product").stream().findFirst().orElse(""), refusal, request);
  }

  private Response render(String productId, @Nullable Refusal refusal, RoutingContext request) {
    ShopListing shop =
        listings.of(product -> true, productId, Browser.of(request), Texts.of(request));
    Optional<JobOffer> chosen = shop.job(productId);
    ShopLink link = ShopLink.of(request);
    Page page = pages.frame(request, link.uploadAddress(productId));
    String about =
        chosen.map(job -> job.name() + " · " + job.rate()).orElse(page.t().get("upload.help"));
    return PageFactory.html(
            refusal == null ? 200 : refusal.code().status(),
            ShopTemplates.upload(
                page.withPreview(about, null),
                chosen.map(List::of).orElse(shop.jobs()),
                link,
                chosen.isEmpty() && (refusal != null || !productId.isEmpty()),
                refusal == null || chosen.isEmpty() ? null : refusal.explainPlainly(page.t())))
        .build();
  }
}
