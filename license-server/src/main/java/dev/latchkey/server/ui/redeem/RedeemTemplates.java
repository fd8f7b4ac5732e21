package dev.latchkey.server.ui.redeem;

import dev.latchkey.server.goods.batches.redeem.CodeEntry;
import dev.latchkey.server.goods.batches.redeem.CodePreview;
import dev.latchkey.server.goods.batches.redeem.Redeemed;
import dev.latchkey.server.ui.forms.FormError;
import dev.latchkey.server.ui.layout.Page;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import org.jspecify.annotations.Nullable;

/** The page's templates, checked against these types at build time. */
@CheckedTemplate(basePath = "ui/redeem")
final class RedeemTemplates {
  private RedeemTemplates() {}

  static native TemplateInstance enter(
      Page page, String key, @Nullable Redeemed done, @Nullable String error);

  static native TemplateInstance confirm(
      Page page, CodePreview code, CodeEntry entry, RedeemPages.Visitor visitor, FormError error);
}
