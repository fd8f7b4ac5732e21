package dev.latchkey.server.backoffice.support;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.services.staff.Actor;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The console's views, as data. */
@Path("/api/v1")
@Access(Permission.READ)
public class SupportRoutes {
  private final SearchService search;
  private final CustomerService customers;
  private final AttentionService attention;
  private final SetupChecklist checklist;
  private final RefundPreviewService previews;

  SupportRoutes(
      SearchService search,
      CustomerService customers,
      AttentionService attention,
      SetupChecklist checklist,
      RefundPreviewService previews) {
    this.search = search;
    this.customers = customers;
    this.attention = attention;
    this.checklist = checklist;
    this.previews = previews;
  }

  /** In a body, since it may be a code and URLs get logged. */
  public record Query(@Nullable String query) {}

  @POST
  @Path("/admin/search")
  @Operation(summary = "Find orders, licenses and accounts by whatever a customer quotes")
  public SearchService.Found search(@Nullable Query body, RoutingContext request) {
    return search.find(Fields.body(body).query(), Texts.of(request));
  }

  @GET
  @Path("/admin/customer")
  @Operation(summary = "Read an address's orders, licenses and timeline")
  public Customer customer(@RestQuery @Nullable String email, RoutingContext request) {
    return customers.of(Fields.email(email), null, Actor.of(request), Texts.of(request));
  }

  @GET
  @Path("/admin/orders/{orderNo}/refund-preview")
  @Access(Permission.REFUND)
  @Operation(summary = "Read the credits that a refund would take back, and the shortfall")
  public RefundPreview refundPreview(
      @RestPath String orderNo, @RestQuery @Nullable String amount, RoutingContext request) {
    return previews.of(new OrderNo(orderNo), amount, Texts.of(request));
  }

  @GET
  @Path("/admin/attention")
  @Operation(summary = "List what keeps the shop from selling, and the orders and mails in trouble")
  public AttentionService.Items attention(RoutingContext request) {
    return attention.items(Texts.of(request));
  }

  @GET
  @Path("/admin/checklist")
  @Access(Permission.MANAGE)
  @Operation(summary = "Read the go-live checklist")
  public List<SetupChecklist.Step> checklist(RoutingContext request) {
    return checklist.steps(Texts.of(request));
  }
}
