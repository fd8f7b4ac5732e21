package dev.latchkey.server.ui.shop;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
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
    String result = job.result();
    if (result == null) {
      throw Refusal.because(ErrorCode.JOB_UNKNOWN, "job.no_result");
    }
    // In pieces, so that many downloads at once do not each hold a copy.
    StreamingOutput text =
        out -> new BufferedWriter(new OutputStreamWriter(out, UTF_8)).append(result).flush();
    return Response.ok(text, "text/plain;charset=UTF-8")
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
