package dev.latchkey.server.shop;

import dev.latchkey.server.catalog.QuoteId;
import dev.latchkey.server.pages.Page;
import dev.latchkey.server.pages.Pages;
import dev.latchkey.server.payments.Browser;
import dev.latchkey.server.quotes.JobViews;
import dev.latchkey.server.quotes.Quote;
import dev.latchkey.server.quotes.Quotes;
import dev.latchkey.server.quotes.Quoting;
import dev.latchkey.server.web.Access;
import dev.latchkey.server.web.ClientAddresses;
import dev.latchkey.server.web.Permission;
import dev.latchkey.server.web.Refusal;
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
  private final Quotes quotes;
  private final Quoting quoting;
  private final JobViews views;
  private final Storefronts storefronts;
  private final OrderForms forms;
  private final Buyers buyers;
  private final ClientAddresses addresses;
  private final Pages pages;

  QuotePage(
      Quotes quotes,
      Quoting quoting,
      JobViews views,
      Storefronts storefronts,
      OrderForms forms,
      Buyers buyers,
      ClientAddresses addresses,
      Pages pages) {
    this.quotes = quotes;
    this.quoting = quoting;
    this.views = views;
    this.storefronts = storefronts;
    this.forms = forms;
    this.buyers = buyers;
    this.addresses = addresses;
    this.pages = pages;
  }

  /** The step that pays: the form, the ways, and the buyer if signed in. */
  public record Paying(OrderForm form, Storefront.Menu menu, @Nullable Shopper shopper) {}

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
                storefronts.menuFor(quote.asProduct(), Browser.of(request), page.t()),
                shopper(request));
    return Pages.html(
            refusal == null ? 200 : refusal.code().status(),
            Templates.quote(
                page,
                QuoteSheet.of(quote, views.of(quote), quoting.isOpen(quote), page.t()),
                paying,
                refusal == null ? null : refusal.explain(page.t())))
        .build();
  }

  private @Nullable Shopper shopper(RoutingContext request) {
    return buyers
        .signedIn(request)
        .map(
            account ->
                new Shopper(account.handle().name(), buyers.csrfToken(request).reveal(), List.of()))
        .orElse(null);
  }
}
