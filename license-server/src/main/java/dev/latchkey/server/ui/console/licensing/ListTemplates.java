package dev.latchkey.server.ui.console.licensing;

import dev.latchkey.server.backoffice.licensing.CustomerListQuery;
import dev.latchkey.server.backoffice.licensing.DeviceListQuery;
import dev.latchkey.server.backoffice.licensing.LicenseListQuery;
import dev.latchkey.server.backoffice.licensing.TrialListQuery;
import dev.latchkey.server.services.staff.AuditLog;
import dev.latchkey.server.ui.console.ConsoleLayout;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.time.LocalDate;
import java.util.List;

/** The lists' templates, checked against these types at build time. */
@CheckedTemplate(basePath = "ui/console/licensing")
final class ListTemplates {
  private ListTemplates() {}

  static native TemplateInstance licenses(
      ConsoleLayout f, ListForm form, List<LicenseListQuery.LicenseRow> rows, List<String> notes);

  static native TemplateInstance devices(
      ConsoleLayout f, ListForm form, List<DeviceListQuery.DeviceRow> rows);

  static native TemplateInstance customers(
      ConsoleLayout f, ListForm form, List<CustomerListQuery.CustomerRow> rows);

  static native TemplateInstance trials(
      ConsoleLayout f, ListForm form, List<TrialListQuery.TrialView> rows);

  static native TemplateInstance trial(
      ConsoleLayout f,
      TrialListQuery.TrialView trial,
      LocalDate suggested,
      List<AuditLog.Entry> extensions);
}
