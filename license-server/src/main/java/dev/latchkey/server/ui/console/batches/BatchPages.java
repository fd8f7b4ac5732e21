package dev.latchkey.server.ui.console.batches;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.goods.batches.Batch;
import dev.latchkey.server.goods.batches.BatchCode;
import dev.latchkey.server.goods.batches.BatchId;
import dev.latchkey.server.goods.batches.BatchLoader;
import dev.latchkey.server.goods.batches.BatchRepository;
import dev.latchkey.server.goods.batches.BatchView;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Issuing codes, the list of batches, and one batch. */
@Path("/")
@Access(Permission.READ)
public class BatchPages {
  private final ConsoleLayoutFactory layouts;
  private final ProductRepository catalog;
  private final BatchRepository batches;
  private final BatchLoader loader;

  BatchPages(
      ConsoleLayoutFactory layouts,
      ProductRepository catalog,
      BatchRepository batches,
      BatchLoader loader) {
    this.layouts = layouts;
    this.catalog = catalog;
    this.batches = batches;
    this.loader = loader;
  }

  /** A code, masked: only the audited export shows a batch's codes whole. */
  public record CodeRow(BatchCode code, String masked) {}

  @GET
  @Path("/console/issue")
  @Access(Permission.ISSUE)
  @Operation(hidden = true)
  public Response issue(@RestQuery @Nullable Integer page, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    return ConsoleLayoutFactory.show(
        BatchTemplates.issue(
            frame,
            catalog.current().stream().filter(product -> !product.is(Goods.Kind.JOB)).toList(),
            frame.actor().may(Permission.READ)
                ? loader.list(page, frame.t())
                : new BatchLoader.Listing(List.of(), 1, false)));
  }

  /** With {@code code}, it lists only the code of that number. */
  @GET
  @Path("/console/batches/{id}")
  @Operation(hidden = true)
  public Response batch(
      @RestPath String id, @RestQuery @Nullable Integer code, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    Batch batch = batches.get(new BatchId(id));
    List<ActivationCode> issued = batches.codesOf(batch);
    List<BatchCode> codes = loader.statesOf(batch);
    return ConsoleLayoutFactory.show(
        BatchTemplates.batch(
            frame,
            BatchView.of(batch, codes, frame.t()),
            codes.stream()
                .filter(each -> code == null || each.number() == code)
                .map(each -> new CodeRow(each, issued.get(each.number() - 1).masked()))
                .toList(),
            code));
  }
}
