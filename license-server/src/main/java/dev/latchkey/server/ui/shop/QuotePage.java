package dev.latchkey.server.ui.shop;

import dev.latchkey.server.goods.jobs.quotes.Quote;
import dev.latchkey.server.goods.jobs.quotes.QuoteRepository;
import dev.latchkey.server.goods.jobs.quotes.QuoteService;
import dev.latchkey.server.goods.jobs.runs.JobPresenter;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.catalog.QuoteId;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import dev.latchkey.server.ui.shop.form.OrderForm;
import dev.latchkey.server.ui.shop.form.Paying;
import dev.latchkey.server.ui.shop.form.PostedForm;
import dev.latchkey.server.ui.shop.form.Review;
import dev.latchkey.server.ui.shop.form.ReviewService;
import dev.latchkey.server.ui.shop.form.ShopLink;
import dev.latchkey.server.ui.shop.views.QuoteSummary;
import dev.latchkey.server.ui.shop.views.ShopListing;
import dev.latchkey.server.ui.shop.views.ShopListingPresenter;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** A quote's confirmation, and the step after it, which asks who is buying. */
@Path("/quotes/{id}")
@Access(Permission.PUBLIC)
public class QuotePage {
  private final QuoteRepository quotes;
  private final QuoteService quoting;
  private final JobPresenter views;
  private final ShopListingPresenter listings;
  private final OrderFormService forms;
  private final ReviewService reviews;
  private final ClientAddressResolver addresses;
  private final PageFactory pages;

  QuotePage(
      QuoteRepository quotes,
      QuoteService quoting,
      JobPresenter views,
      ShopListingPresenter listings,
      OrderFormService forms,
      ReviewService reviews,
      ClientAddressResolver addresses,
      PageFactory pages) {
    this.quotes = quotes;
    this.quoting = quoting;
    this.views = views;
    this.listings = listings;
    this.forms = forms;
    this.reviews = reviews;
    this.addresses = addresses;
    this.pages = pages;
  }

  static String pathOf(QuoteId id) {
    return "/quotes/" + id.value();
  }

  @GET
  @Operation(hidden = true)
  public Response show(@RestPath String id, RoutingContext request) {
    return render(quotes.get(new QuoteId(id)), ShopLink.of(request), null, null, request);
  }

  @POST
  @Path("/whole")
  @Operation(hidden = true)
  public Response quoteWholeText(@RestPath String id, RoutingContext request) {
    try {
      return pages.redirect(
          pathOf(quoting.ofWholeText(new QuoteId(id), addresses.of(request)).id())
              + ShopLink.of(request).jobQuery());
    } catch (Refusal refusal) {
      return render(quotes.get(new QuoteId(id)), ShopLink.of(request), null, refusal, request);
    }
  }

  @GET
  @Path("/pay")
  @Operation(hidden = true)
  public Response askWhoPays(@RestPath String id, RoutingContext request) {
    Quote quote = quotes.get(new QuoteId(id));
    ShopLink link = ShopLink.of(request).choosing(quote.product().id().value());
    OrderForm form = forms.fresh(link, payAddress(quote, link), request);
    return renderForm(quote, form, reviews.of(form, quote.id(), false, request), false, request);
  }

  @POST
  @Path("/pay")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response submit(
      @RestPath String id, @BeanParam PostedForm posted, RoutingContext request) {
    Quote quote = quotes.get(new QuoteId(id));
    OrderForm form = posted.form().choosing(quote.product().id().value());
    return forms.submit(
        posted,
        reviews.of(form, quote.id(), false, request),
        payAddress(quote, form.link()),
        request,
        review -> renderForm(quote, form, review, true, request));
  }

  private static String payAddress(Quote quote, ShopLink link) {
    return pathOf(quote.id()) + "/pay" + link.jobQuery();
  }

  private Response renderForm(
      Quote quote, OrderForm form, Review review, boolean submitted, RoutingContext request) {
    ShopListing.Menu menu =
        review.menuOr(listings.menuFor(quote.asProduct(), Browser.of(request), review.texts()));
    return render(
        quote,
        form.link(),
        new Paying(
            form,
            review,
            submitted,
            menu,
            review.shown(),
            forms.terms(),
            forms.shopper(List.of(), request)),
        null,
        request);
  }

  private Response render(
      Quote quote,
      ShopLink link,
      @Nullable Paying paying,
      @Nullable Refusal refusal,
      RoutingContext request) {
    Page page =
        pages.frame(
            request,
            paying == null ? pathOf(quote.id()) + link.jobQuery() : payAddress(quote, link));
    Review refused = paying != null && paying.submitted() ? paying.review() : Review.none(page.t());
    refused = refusal == null ? refused : refused.after(refusal);
    return PageFactory.html(
            refused.status(),
            ShopTemplates.quote(
                page,
                QuoteSummary.of(quote, views.of(quote), quoting.isOpen(quote), page.t()),
                link,
                paying,
                refused.headline()))
        .build();
  }
}
