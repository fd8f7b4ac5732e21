package dev.latchkey.server.ui.console;

import dev.latchkey.server.backoffice.support.RefundPreview;
import dev.latchkey.server.backoffice.support.RefundPreviewService;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.orders.model.OrderNo;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What a refund would take back. */
@Path("/console/orders/{orderNo}/refund-preview")
@Access(Permission.REFUND)
public class RefundPreviewPage {
  private final ConsoleLayoutFactory layouts;
  private final RefundPreviewService previews;

  @CheckedTemplate(basePath = "ui/console")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance refundPreview(ConsoleLayout f, RefundPreview preview);

    static native TemplateInstance noPreview(String message);
  }

  RefundPreviewPage(ConsoleLayoutFactory layouts, RefundPreviewService previews) {
    this.layouts = layouts;
    this.previews = previews;
  }

  /** Asked for as the amount is typed, so a half-typed one is answered in place. */
  @GET
  @Operation(hidden = true)
  public Response refundPreview(
      @RestPath String orderNo, @RestQuery @Nullable String amount, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    try {
      return ConsoleLayoutFactory.show(
          Templates.refundPreview(frame, previews.of(new OrderNo(orderNo), amount, frame.t())));
    } catch (Refusal refusal) {
      return ConsoleLayoutFactory.show(Templates.noPreview(refusal.explainPlainly(frame.t())));
    }
  }
}
