package dev.latchkey.server.ui.shop;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.jobs.runs.JobPresenter;
import dev.latchkey.server.goods.jobs.runs.JobView;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.ui.shop.views.JobPanel;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** What a job's order page fetches, for its buyer's browser alone. */
@Path("/")
@Access(Permission.PUBLIC)
public class JobRoutes {
  private final OrderRepository orders;
  private final OrderAccess access;
  private final JobPresenter jobs;

  JobRoutes(OrderRepository orders, OrderAccess access, JobPresenter jobs) {
    this.orders = orders;
    this.access = access;
    this.jobs = jobs;
  }

  /** A page that is at another stage loads itself anew. */
  public record JobProgress(String stage, int percent, @Nullable String message) {}

  @GET
  @Path("/orders/{orderNo}/job")
  @Operation(hidden = true)
  public JobProgress progress(@RestPath String orderNo, RoutingContext request) {
    JobPanel job = JobPanel.of(ownJob(orderNo, request));
    return new JobProgress(job.stage(), job.percent(), job.message());
  }

  @GET
  @Path("/orders/{orderNo}/result")
  @Operation(hidden = true)
  public Response download(@RestPath String orderNo, RoutingContext request) {
    JobView job = ownJob(orderNo, request);
    if (job.result() == null) {
      throw Refusal.because(ErrorCode.JOB_UNKNOWN, "job.no_result");
    }
    return Response.ok(job.result(), "text/plain;charset=UTF-8")
        .header("Content-Disposition", "attachment; filename=\"result-" + job.orderNo() + ".txt\"")
        .build();
  }

  private JobView ownJob(String orderNo, RoutingContext request) {
    Order order = orders.get(new OrderNo(orderNo));
    if (!access.admits(order.no(), null, request) && !access.isSignedInForJob(order, request)) {
      throw Refusal.because(ErrorCode.UNAUTHORIZED, "job.other_browser");
    }
    return jobs.forBuyer(order)
        .orElseThrow(() -> Refusal.because(ErrorCode.JOB_UNKNOWN, "job.no_result"));
  }
}
