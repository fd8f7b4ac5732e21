package dev.latchkey.server.cli;

import dev.latchkey.protocol.LocalizedText;
import dev.latchkey.server.goods.credits.metering.UnitBody;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.CreditPack;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Plan;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductBody;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.Unit;
import java.time.Period;
import java.util.List;

/** What the demo sells. */
final class DemoCatalog {
  static final Unit EXPORTS = new Unit("exports");

  private DemoCatalog() {}

  static UnitBody exportRules() {
    return new UnitBody(null, new ProductBody.Text("导出额度", "exports"), 2, null, null, null, null);
  }

  static List<Product> products(AppId app) {
    return List.of(
        new Product(
            new ProductId("finder-pro"),
            app,
            new LocalizedText("Finder 专业版", "Finder Pro"),
            new LocalizedText(
                "除文本和 Markdown 外，还能搜索 PDF。", "Search inside PDFs, as well as text and Markdown."),
            null,
            List.of(new Money(9_900, CurrencyCode.CNY)),
            new LicenseTerms(
                1, List.of("pdf"), null, null, null, null, null, Period.ofDays(14), null),
            true),
        new Product(
            new ProductId("finder-team"),
            app,
            new LocalizedText("Finder 团队版", "Finder Team"),
            new LocalizedText(
                "专业版的全部功能，供小团队按年使用。", "Everything in Pro for a small team, by the year."),
            new LocalizedText("更划算", "Best value"),
            List.of(new Money(19_900, CurrencyCode.CNY)),
            new LicenseTerms(
                5,
                List.of("pdf"),
                Period.ofYears(1),
                Period.ofDays(7),
                null,
                null,
                null,
                null,
                "TEAM"),
            true),
        new Product(
            new ProductId("finder-monthly"),
            app,
            new LocalizedText("Finder 月度会员", "Finder Monthly"),
            new LocalizedText("搜索 PDF，每月另含导出额度。", "Search inside PDFs, with exports every month."),
            null,
            List.of(new Money(1_500, CurrencyCode.CNY)),
            new Plan(
                1,
                new LicenseTerms(
                    1,
                    List.of("pdf"),
                    Period.ofMonths(1),
                    Period.ofDays(3),
                    null,
                    null,
                    null,
                    null,
                    null),
                List.of(new Plan.Allowance(EXPORTS, 50))),
            true),
        new Product(
            new ProductId("finder-exports"),
            app,
            new LocalizedText("导出加量包", "Export pack"),
            new LocalizedText(
                "每导出一次搜索结果，消耗 1 个额度。", "Exporting the results of a search takes one."),
            new LocalizedText("加赠 25%", "25% extra"),
            List.of(new Money(900, CurrencyCode.CNY)),
            new CreditPack(EXPORTS, 20, 5),
            true));
  }
}
