package dev.latchkey.server.ui.console.batches;

import dev.latchkey.server.goods.batches.BatchLoader;
import dev.latchkey.server.goods.batches.BatchView;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.ui.console.ConsoleLayout;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The templates of batches, checked against these types at build time. */
@CheckedTemplate(basePath = "ui/console/batches")
final class BatchTemplates {
  private BatchTemplates() {}

  static native TemplateInstance issue(
      ConsoleLayout f, List<Product> products, BatchLoader.Listing listing);

  static native TemplateInstance batch(
      ConsoleLayout f, BatchView batch, List<BatchPages.CodeRow> codes, @Nullable Integer focus);
}
