package dev.latchkey.server.goods.jobs.api;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.jobs.runs.JobId;
import dev.latchkey.server.goods.jobs.runs.JobPresenter;
import dev.latchkey.server.goods.jobs.runs.JobRepository;
import dev.latchkey.server.goods.jobs.runs.JobService;
import dev.latchkey.server.goods.jobs.runs.JobView;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** Jobs, for staff, who see neither the text nor the result. */
@Path("/api/v1")
public class AdminJobRoutes {
  private final JobService runs;
  private final JobRepository jobs;
  private final JobPresenter views;
  private final AuditLog audit;

  AdminJobRoutes(JobService runs, JobRepository jobs, JobPresenter views, AuditLog audit) {
    this.runs = runs;
    this.jobs = jobs;
    this.views = views;
    this.audit = audit;
  }

  @GET
  @Path("/admin/orders/{orderNo}/job")
  @Access(Permission.READ)
  @Operation(summary = "Read an order's latest run")
  public JobView read(@RestPath String orderNo) {
    return views.of(new OrderNo(orderNo)).orElseThrow(() -> new Refusal(ErrorCode.JOB_UNKNOWN));
  }

  @POST
  @Path("/admin/jobs/{id}/run-again")
  @Access(value = Permission.SUPPORT, audit = "job_run_again")
  @Operation(summary = "Give a stalled or failed job's text to the workers once more")
  public JobView runAgain(@RestPath String id, RoutingContext request) {
    audit.note(request, jobs.get(new JobId(id)).order().value(), "");
    return views.of(runs.runAgain(new JobId(id)));
  }
}
