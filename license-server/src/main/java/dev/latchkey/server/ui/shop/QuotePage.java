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
import dev.latchkey.server.ui.layout.BuyerSessions;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import dev.latchkey.server.ui.shop.views.OrderForm;
import dev.latchkey.server.ui.shop.views.QuoteSummary;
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
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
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
  private final BuyerSessions buyers;
  private final ClientAddressResolver addresses;
  private final PageFactory pages;

  QuotePage(
      QuoteRepository quotes,
      QuoteService quoting,
      JobPresenter views,
      ShopListingPresenter listings,
      OrderFormService forms,
      BuyerSessions buyers,
      ClientAddressResolver addresses,
      PageFactory pages) {
    this.quotes = quotes;
    this.quoting = quoting;
    this.views = views;
    this.listings = listings;
    this.forms = forms;
    this.buyers = buyers;
    this.addresses = addresses;
    this.pages = pages;
  }

  /** The step that pays: the form, the ways, and the buyer if signed in. */
  public record Paying(OrderForm form, ShopListing.Menu menu, @Nullable SignedInBuyer shopper) {}

  static String pathOf(QuoteId id) {
    return "/quotes/" + id.value();
  }

  @GET
  @Operation(hidden = true)
  public Response show(@RestPath String id, RoutingContext request) {
    return render(new QuoteId(id), null, null, request);
  }

  @POST
  @Path("/whole")
  @Operation(hidden = true)
  public Response quoteWholeText(@RestPath String id, RoutingContext request) {
    try {
      return pages.redirect(
          pathOf(quoting.ofWholeText(new QuoteId(id), addresses.of(request)).id()));
    } catch (Refusal refusal) {
      return render(new QuoteId(id), null, refusal, request);
    }
  }

  @GET
  @Path("/pay")
  @Operation(hidden = true)
  public Response askWhoPays(@RestPath String id, RoutingContext request) {
    Quote quote = quotes.get(new QuoteId(id));
    return render(
        quote.id(), forms.fresh("", quote.product().id().value(), request), null, request);
  }

  @POST
  @Path("/pay")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response submit(
      @RestPath String id,
      @RestForm @DefaultValue("") String email,
      @RestForm @DefaultValue("") String payment,
      @RestForm @DefaultValue("") String browser,
      @RestForm @Nullable String csrf,
      RoutingContext request) {
    Quote quote = quotes.get(new QuoteId(id));
    OrderForm form = new OrderForm("", quote.product().id().value(), email, payment, browser);
    try {
      return forms.submit(form, quote.id(), csrf, request);
    } catch (Refusal refusal) {
      return render(quote.id(), form, refusal, request);
    }
  }

  private Response render(
      QuoteId id, @Nullable OrderForm form, @Nullable Refusal refusal, RoutingContext request) {
    Quote quote = quotes.get(id);
    Page page = pages.frame(request, pathOf(id) + (form == null ? "" : "/pay"));
    Paying paying =
        form == null
            ? null
            : new Paying(
                form,
                listings.menuFor(quote.asProduct(), Browser.of(request), page.t()),
                shopper(request));
    return PageFactory.html(
            refusal == null ? 200 : refusal.code().status(),
            ShopTemplates.quote(
                page,
                QuoteSummary.of(quote, views.of(quote), quoting.isOpen(quote), page.t()),
                paying,
                refusal == null ? null : refusal.explain(page.t())))
        .build();
  }

  private @Nullable SignedInBuyer shopper(RoutingContext request) {
    return buyers
        .signedIn(request)
        .map(
            account ->
                new SignedInBuyer(
                    account.handle().name(), buyers.csrfToken(request).reveal(), List.of()))
        .orElse(null);
  }
}
