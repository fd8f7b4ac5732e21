package dev.latchkey.server.ui.console.support;

import dev.latchkey.server.backoffice.support.Customer;
import dev.latchkey.server.backoffice.support.CustomerService;
import dev.latchkey.server.backoffice.support.SearchService;
import dev.latchkey.server.goods.jobs.runs.JobPresenter;
import dev.latchkey.server.goods.jobs.runs.JobView;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Where support works: search, and a customer. */
@Path("/")
@Access(Permission.READ)
public class SupportPages {
  private final ConsoleLayoutFactory layouts;
  private final SearchService search;
  private final CustomerService customers;
  private final JobPresenter jobs;

  @CheckedTemplate(basePath = "ui/console/support")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance found(ConsoleLayout f, SearchService.Found found);

    static native TemplateInstance customer(
        ConsoleLayout f,
        Customer customer,
        Map<String, JobView> jobs,
        List<SearchService.Hit> similar);
  }

  SupportPages(
      ConsoleLayoutFactory layouts,
      SearchService search,
      CustomerService customers,
      JobPresenter jobs) {
    this.layouts = layouts;
    this.search = search;
    this.customers = customers;
    this.jobs = jobs;
  }

  @POST
  @Path("/console/search")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response search(@RestForm @Nullable String query, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    SearchService.Found found = search.find(query, frame.t());
    Optional<String> onlyPage =
        found.hits().isEmpty() && found.accounts().size() == 1
            ? Optional.of(frame.accountUrl(found.accounts().get(0).id()))
            : found
                .soleCustomer()
                .map(hit -> frame.base() + "/console/customer?focus=" + frame.encode(hit.id()));
    return onlyPage
        .map(url -> Response.ok().header("HX-Redirect", url).build())
        .orElseGet(() -> ConsoleLayoutFactory.show(Templates.found(frame, found)));
  }

  /** By address, or by one of the customer's orders or licenses. */
  @GET
  @Path("/console/customer")
  @Operation(hidden = true)
  public Response customer(
      @RestQuery @Nullable String email,
      @RestQuery @Nullable String focus,
      RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    Customer customer =
        customers.of(
            customers.ownerOf(focus).orElseGet(() -> Fields.email(email)),
            focus,
            frame.actor(),
            frame.t());
    return ConsoleLayoutFactory.show(
        Templates.customer(
            frame,
            customer,
            customer.orders().stream()
                .flatMap(order -> jobs.of(new OrderNo(order.orderNo())).stream())
                .collect(Collectors.toMap(JobView::orderNo, job -> job)),
            search.similarTo(new Email(customer.email()), frame.t())));
  }
}
