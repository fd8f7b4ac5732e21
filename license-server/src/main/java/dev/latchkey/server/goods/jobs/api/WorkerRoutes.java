package dev.latchkey.server.goods.jobs.api;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.goods.jobs.runs.JobId;
import dev.latchkey.server.goods.jobs.runs.JobPresenter;
import dev.latchkey.server.goods.jobs.runs.JobRepository;
import dev.latchkey.server.goods.jobs.runs.JobService;
import dev.latchkey.server.goods.jobs.runs.JobView;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.NeverThrottled;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.catalog.ProductId;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What the vendor's worker calls. */
@Path("/api/v1/jobs")
@NeverThrottled
@Access(Permission.JOBS)
public class WorkerRoutes {
  private static final int MAX_MESSAGE_LENGTH = 300;

  private final JobService runs;
  private final JobRepository jobs;
  private final JobPresenter views;

  WorkerRoutes(JobService runs, JobRepository jobs, JobPresenter views) {
    this.runs = runs;
    this.jobs = jobs;
    this.views = views;
  }

  /** A worker's report. The buyer sees the message and the result. */
  public record WorkReport(
      @Nullable String claim,
      @Nullable Integer percent,
      @Nullable String message,
      @Nullable String result) {
    String checkedClaim() {
      return Fields.text("claim", claim, 100);
    }

    String checkedMessage() {
      return PlainText.line(requireNonNullElse(message, ""), MAX_MESSAGE_LENGTH);
    }
  }

  @GET
  @Operation(summary = "List the oldest 100 paid jobs that no worker has")
  public List<JobView> waiting(@RestQuery @Nullable String productId) {
    return jobs.waiting(productOf(productId)).stream().map(views::of).toList();
  }

  @POST
  @Path("/claim")
  @Operation(summary = "Claim the oldest paid job and get its text; 204 when there is none")
  public JobService.@Nullable Claimed claimNext(@RestQuery @Nullable String productId) {
    return runs.claimNext(productOf(productId)).orElse(null);
  }

  @POST
  @Path("/{id}/claim")
  @Operation(summary = "Claim one job; of any number of claims, one wins")
  public JobService.Claimed claim(@RestPath String id) {
    return runs.claim(new JobId(id)).orElseThrow(JobService::taken);
  }

  @POST
  @Path("/{id}/progress")
  @Operation(summary = "Report progress, at least every 30 minutes")
  public JobView progress(@RestPath String id, @Nullable WorkReport body) {
    WorkReport report = Fields.body(body);
    return views.of(
        runs.progress(
            new JobId(id),
            report.checkedClaim(),
            Fields.number("percent", report.percent(), 0, 100),
            report.checkedMessage()));
  }

  @POST
  @Path("/{id}/complete")
  @Operation(summary = "Hand in the result, as text, in a body of up to 5 MB")
  public JobView complete(@RestPath String id, @Nullable WorkReport body) {
    WorkReport report = Fields.body(body);
    return views.of(
        runs.complete(
            new JobId(id), report.checkedClaim(), Fields.required("result", report.result())));
  }

  @POST
  @Path("/{id}/fail")
  @Operation(summary = "Give a job up, for staff to run again or refund")
  public JobView fail(@RestPath String id, @Nullable WorkReport body) {
    WorkReport report = Fields.body(body);
    return views.of(runs.fail(new JobId(id), report.checkedClaim(), report.checkedMessage()));
  }

  private static @Nullable ProductId productOf(@Nullable String id) {
    return id == null ? null : new ProductId(Fields.id("productId", id));
  }
}
