package dev.latchkey.server.ui.portal;

import dev.latchkey.server.goods.licenses.api.LicenseView;
import dev.latchkey.server.goods.licenses.teams.TeamView;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.ui.forms.FormError;
import dev.latchkey.server.ui.layout.Page;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import org.jspecify.annotations.Nullable;

/** The portal's templates, checked against these types at build time. */
@CheckedTemplate(basePath = "ui/portal")
final class PortalTemplates {
  private PortalTemplates() {}

  static native TemplateInstance askEmail(
      Page page, String email, boolean phones, ReturnPath next, FormError error);

  static native TemplateInstance askCode(
      Page page, Handle to, String code, ReturnPath next, String csrf, FormError error);

  static native TemplateInstance purchases(Page page, Purchases mine, String csrf, FormError error);

  static native TemplateInstance licenses(
      Page page, Slice<LicenseView> licenses, int total, String owner);

  static native TemplateInstance seats(
      Page page,
      Purchases mine,
      Purchases.Owned owned,
      TeamView team,
      SeatSearch search,
      Slice<TeamView.TeamSeat> seats,
      NameDraft draft,
      String csrf,
      FormError error);

  static native TemplateInstance orders(Page page, Purchases mine);

  static native TemplateInstance replaceCode(Page page, LicenseView license, String token);

  static native TemplateInstance codeReplaced(Page page, @Nullable String error);

  static native TemplateInstance history(Page page, LedgerPage history, FormError error);
}
