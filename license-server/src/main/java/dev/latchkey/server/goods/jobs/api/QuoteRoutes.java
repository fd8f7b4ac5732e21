package dev.latchkey.server.goods.jobs.api;

import dev.latchkey.server.goods.jobs.quotes.QuoteRepository;
import dev.latchkey.server.goods.jobs.quotes.QuoteService;
import dev.latchkey.server.goods.jobs.quotes.QuoteView;
import dev.latchkey.server.goods.jobs.runs.JobPresenter;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.catalog.QuoteId;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** Quotes, for anyone who has a document or a quote's id. */
@Path("/api/v1/quotes")
@Access(Permission.PUBLIC)
public class QuoteRoutes {
  private final QuoteService quoting;
  private final JobPresenter views;
  private final QuoteRepository quotes;
  private final ClientAddressResolver addresses;

  QuoteRoutes(
      QuoteService quoting,
      JobPresenter views,
      QuoteRepository quotes,
      ClientAddressResolver addresses) {
    this.quoting = quoting;
    this.views = views;
    this.quotes = quotes;
    this.addresses = addresses;
  }

  @POST
  @Consumes(MediaType.MULTIPART_FORM_DATA)
  @ResponseStatus(201)
  @Operation(summary = "Price work on a .txt or .docx of up to 5 MB")
  public QuoteView quote(
      @RestForm @Nullable String productId,
      @RestForm @Nullable FileUpload file,
      RoutingContext request) {
    return views.of(quoting.of(productId, file, addresses.of(request)));
  }

  @GET
  @Path("/{id}")
  @Operation(summary = "Read a quote, and where its job stands")
  public QuoteView read(@RestPath String id) {
    return views.of(quotes.get(new QuoteId(id)));
  }

  @POST
  @Path("/{id}/whole")
  @ResponseStatus(201)
  @Operation(summary = "Make a new quote on the same text, references included")
  public QuoteView whole(@RestPath String id, RoutingContext request) {
    return views.of(quoting.ofWholeText(new QuoteId(id), addresses.of(request)));
  }
}
