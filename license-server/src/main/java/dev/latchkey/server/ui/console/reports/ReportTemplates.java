package dev.latchkey.server.ui.console.reports;

import dev.latchkey.server.backoffice.reports.CreditFigures;
import dev.latchkey.server.ui.console.ConsoleLayout;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reports' templates, checked against these types at build time. */
@CheckedTemplate(basePath = "ui/console/reports")
final class ReportTemplates {
  private ReportTemplates() {}

  static native TemplateInstance finance(
      ConsoleLayout f, RangeForm range, List<CurrencySection> sheets, List<CreditFigures> credits);

  static native TemplateInstance orders(
      ConsoleLayout f, OrderListPage.Form form, OrderListPage.@Nullable Found found);
}
