package dev.latchkey.server.ui.receipts;

import dev.latchkey.server.sales.orders.receipts.Seller;
import dev.latchkey.server.ui.layout.Page;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import org.jspecify.annotations.Nullable;

/** The templates of receipts, checked against these types at build time. */
@CheckedTemplate(basePath = "ui/receipts")
final class ReceiptTemplates {
  private ReceiptTemplates() {}

  static native TemplateInstance receipt(
      Page page, Seller seller, Receipt receipt, @Nullable String link, InvoicePanel panel);
}
