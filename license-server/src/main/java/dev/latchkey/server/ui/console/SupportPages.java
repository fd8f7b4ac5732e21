package dev.latchkey.server.ui.console;

import dev.latchkey.server.backoffice.support.AttentionService;
import dev.latchkey.server.backoffice.support.Customer;
import dev.latchkey.server.backoffice.support.CustomerService;
import dev.latchkey.server.backoffice.support.SearchService;
import dev.latchkey.server.backoffice.support.SetupChecklist;
import dev.latchkey.server.goods.jobs.runs.JobPresenter;
import dev.latchkey.server.goods.jobs.runs.JobView;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.orders.model.OrderNo;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Where support works: search, what needs attention, and a customer. */
@Path("/")
@Access(Permission.READ)
public class SupportPages {
  private final ConsoleLayoutFactory layouts;
  private final SearchService search;
  private final CustomerService customers;
  private final AttentionService attention;
  private final SetupChecklist checklist;
  private final JobPresenter jobs;

  SupportPages(
      ConsoleLayoutFactory layouts,
      SearchService search,
      CustomerService customers,
      AttentionService attention,
      SetupChecklist checklist,
      JobPresenter jobs) {
    this.layouts = layouts;
    this.search = search;
    this.customers = customers;
    this.attention = attention;
    this.checklist = checklist;
    this.jobs = jobs;
  }

  @GET
  @Path("/console")
  @Operation(hidden = true)
  public Response home(RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    List<SetupChecklist.Step> steps =
        frame.actor().may(Permission.MANAGE) ? checklist.steps(frame.t()) : List.of();
    return ConsoleLayoutFactory.show(
        ConsoleTemplates.home(
            frame,
            attention.items(frame.t()),
            steps.stream().allMatch(SetupChecklist.Step::done) ? List.of() : steps));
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
        .orElseGet(() -> ConsoleLayoutFactory.show(ConsoleTemplates.found(frame, found)));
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
        ConsoleTemplates.customer(
            frame,
            customer,
            customer.orders().stream()
                .flatMap(order -> jobs.of(new OrderNo(order.orderNo())).stream())
                .collect(Collectors.toMap(JobView::orderNo, job -> job))));
  }
}
