package dev.latchkey.server.ui.shop;

import dev.latchkey.server.goods.licenses.seats.OfflineRequestService;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.shop.form.Paying;
import dev.latchkey.server.ui.shop.form.ShopLink;
import dev.latchkey.server.ui.shop.views.JobOffer;
import dev.latchkey.server.ui.shop.views.OrderSummary;
import dev.latchkey.server.ui.shop.views.PayPanel;
import dev.latchkey.server.ui.shop.views.QuoteSummary;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shop's templates, checked against these types at build time. */
@CheckedTemplate(basePath = "ui/shop")
final class ShopTemplates {
  private ShopTemplates() {}

  static native TemplateInstance checkout(
      Page page, CheckoutRenderer.Summary summary, Paying paying, boolean trimmed);

  static native TemplateInstance order(
      Page page,
      OrderSummary order,
      @Nullable PayPanel pay,
      boolean back,
      boolean left,
      Boolean checked);

  static native TemplateInstance handOver(
      Page page, OrderSummary order, PayPanel pay, PaymentPrompt.HandOver gateway);

  static native TemplateInstance upload(
      Page page, List<JobOffer> jobs, ShopLink link, boolean missed, @Nullable String error);

  static native TemplateInstance quote(
      Page page,
      QuoteSummary sheet,
      ShopLink link,
      @Nullable Paying paying,
      @Nullable String error);

  static native TemplateInstance recover(
      Page page, String email, @Nullable String error, boolean sent);

  static native TemplateInstance offline(Page page, String request, @Nullable String error);

  static native TemplateInstance offlineDone(Page page, OfflineRequestService.Answer answer);
}
