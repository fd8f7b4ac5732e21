package dev.latchkey.server.ui.shop;

import dev.latchkey.server.goods.licenses.seats.OfflineRequestService;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.shop.form.OrderForm;
import dev.latchkey.server.ui.shop.form.Review;
import dev.latchkey.server.ui.shop.form.ShopLink;
import dev.latchkey.server.ui.shop.views.JobOffer;
import dev.latchkey.server.ui.shop.views.OrderSummary;
import dev.latchkey.server.ui.shop.views.PayPanel;
import dev.latchkey.server.ui.shop.views.QuoteSummary;
import dev.latchkey.server.ui.shop.views.RenewedLicense;
import dev.latchkey.server.ui.shop.views.ShopListing;
import dev.latchkey.server.ui.shop.views.SignedInBuyer;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shop's templates, checked against these types at build time. */
@CheckedTemplate(basePath = "ui/shop")
final class ShopTemplates {
  private ShopTemplates() {}

  static native TemplateInstance index(
      Page page,
      ShopListing shop,
      OrderForm form,
      Review review,
      String shown,
      Boolean submitted,
      @Nullable SignedInBuyer shopper,
      @Nullable RenewedLicense renewed,
      @Nullable String lastOrder);

  static native TemplateInstance order(
      Page page, OrderSummary order, @Nullable PayPanel pay, boolean back, Boolean checked);

  static native TemplateInstance handOver(
      Page page, OrderSummary order, PayPanel pay, PaymentPrompt.HandOver gateway);

  static native TemplateInstance upload(
      Page page, List<JobOffer> jobs, ShopLink link, @Nullable String error);

  static native TemplateInstance quote(
      Page page,
      QuoteSummary sheet,
      ShopLink link,
      QuotePage.@Nullable Paying paying,
      @Nullable String error);

  static native TemplateInstance recover(
      Page page, String email, @Nullable String error, boolean sent);

  static native TemplateInstance offline(Page page, String request, @Nullable String error);

  static native TemplateInstance offlineDone(Page page, OfflineRequestService.Answer answer);
}
