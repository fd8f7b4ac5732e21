package dev.latchkey.server.ui.console.invoices;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.invoices.Invoice;
import dev.latchkey.server.sales.invoices.InvoiceOffer;
import dev.latchkey.server.sales.invoices.InvoicePresenter;
import dev.latchkey.server.sales.invoices.InvoiceService;
import dev.latchkey.server.sales.invoices.InvoiceView;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;

/** Where staff work through the requests for 发票. */
@Path("/")
@Access(Permission.READ)
public class InvoicePages {
  private static final List<String> TABS =
      Stream.concat(
              Stream.of(InvoicePresenter.WAITING),
              Stream.of(Invoice.State.ISSUED, Invoice.State.DECLINED, Invoice.State.REVERSED)
                  .map(EnumNames::name))
          .toList();

  private final ConsoleLayoutFactory layouts;
  private final InvoicePresenter views;
  private final InvoiceService invoices;

  InvoicePages(ConsoleLayoutFactory layouts, InvoicePresenter views, InvoiceService invoices) {
    this.layouts = layouts;
    this.views = views;
    this.invoices = invoices;
  }

  /**
   * One page of a list.
   *
   * @param tabs the lists that there are
   * @param state the one shown
   * @param invoices on this page
   * @param page counted from 1
   * @param offered whether buyers can ask for invoices
   */
  public record Listing(
      List<String> tabs, String state, List<InvoiceView> invoices, int page, boolean offered) {
    public boolean full() {
      return invoices.size() == InvoicePresenter.PAGE;
    }
  }

  @CheckedTemplate(basePath = "ui/console/invoices")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance queue(ConsoleLayout f, Listing list);
  }

  @GET
  @Path("/console/invoices")
  @Operation(hidden = true)
  public Response queue(
      @RestQuery @DefaultValue(InvoicePresenter.WAITING) String state,
      @RestQuery @DefaultValue("1") int page,
      RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    return ConsoleLayoutFactory.show(
        Templates.queue(
            frame,
            new Listing(
                TABS,
                state,
                views.page(state, page, frame.t()),
                page,
                invoices.offer() != InvoiceOffer.OFF)));
  }
}
