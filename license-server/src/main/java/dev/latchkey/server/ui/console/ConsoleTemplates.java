package dev.latchkey.server.ui.console;

import dev.latchkey.server.services.staff.KeyRoutes;
import dev.latchkey.server.services.staff.StaffRoutes;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.QrCode;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The console's templates, checked against these types at build time. */
@CheckedTemplate(basePath = "ui/console")
final class ConsoleTemplates {
  private ConsoleTemplates() {}

  static native TemplateInstance signIn(Page page, String mode);

  static native TemplateInstance refused(ConsoleLayout f, String message);

  static native TemplateInstance staff(
      ConsoleLayout f,
      List<StaffRoutes.MemberView> members,
      List<KeyRoutes.KeyView> keys,
      List<String> roles,
      List<String> scopes);

  static native TemplateInstance audit(
      ConsoleLayout f, List<OwnerPages.AuditRow> rows, String target, @Nullable String older);

  static native TemplateInstance account(
      ConsoleLayout f, StaffRoutes.MemberView member, @Nullable String secret, @Nullable QrCode qr);
}
