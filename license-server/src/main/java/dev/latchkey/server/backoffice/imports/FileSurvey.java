package dev.latchkey.server.backoffice.imports;

import dev.latchkey.server.backoffice.imports.files.Column;
import dev.latchkey.server.backoffice.imports.files.FilePosition;
import dev.latchkey.server.backoffice.imports.files.Finding;
import dev.latchkey.server.backoffice.imports.files.FindingCause;
import dev.latchkey.server.backoffice.imports.files.Header;
import dev.latchkey.server.backoffice.imports.files.ImportFile;
import dev.latchkey.server.backoffice.imports.files.ImportMapping;
import dev.latchkey.server.backoffice.imports.files.Row;
import dev.latchkey.server.backoffice.imports.files.RowHandler;
import dev.latchkey.server.backoffice.imports.files.UnreadCells;
import dev.latchkey.server.backoffice.imports.files.UnreadableException;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Product;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Period;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A first reading of the whole file. One cell in the last row can show that a column limits all the
 * others, so nothing is stored before this has ended.
 */
final class FileSurvey implements RowHandler {
  private static final int MAX_UNCLEAR = 100;
  private static final int ROWS_PER_PULSE = 5_000;

  private final ProductMatcher products;
  private final ImportMapping mapping;
  private final PreviewBuilder preview;
  private final Map<String, Finding> unclear = new LinkedHashMap<>();
  private final Map<String, Integer> rowsOfOrders = new HashMap<>();
  private final Runnable pulse;
  private final Set<Boolean> sheetsHaveOwners = new HashSet<>();
  private boolean needsOwners;
  private int rows;

  /** {@code pulse} is run now and then, so that a long survey is not taken for a dead one. */
  FileSurvey(
      ProductMatcher products, ImportMapping mapping, PreviewBuilder preview, Runnable pulse) {
    this.pulse = pulse;
    this.products = products;
    this.mapping = mapping;
    this.preview = preview;
  }

  /** Returns a finding for each column that stops the import. */
  List<Finding> over(Path file, ZoneId zone) throws IOException {
    try {
      ImportFile.read(file, zone, this);
    } catch (UnreadableException e) {
      // The import itself ends at the same place, and reports it.
    }
    // Beside a sheet of buyers, "Code" and "Product" could as well head a list of coupons.
    if (sheetsHaveOwners.size() > 1 && !needsOwners) {
      needsOwners = true;
      rows = 0;
      unclear.clear();
      rowsOfOrders.clear();
      preview.forgetRows();
      return over(file, zone);
    }
    return List.copyOf(unclear.values());
  }

  /** How many rows with a quantity have this row's order number. */
  int rowsOfOrder(Row row) {
    return numberWithQuantity(row).map(no -> rowsOfOrders.getOrDefault(no, 1)).orElse(1);
  }

  @Override
  public ImportMapping mapping() {
    return mapping;
  }

  @Override
  public boolean needsOwners() {
    return needsOwners;
  }

  @Override
  public void header(Header header) {
    if (header.isComplete(mapping)) {
      sheetsHaveOwners.add(header.reads(Column.EMAIL));
    }
    preview.consider(header);
  }

  @Override
  public void accept(Row row) {
    count(row.place());
    preview.consider(row);
    Period term = null;
    try {
      numberWithQuantity(row).ifPresent(no -> rowsOfOrders.merge(no, 1, Integer::sum));
      Optional<Product> product = products.productOf(row);
      if (product.isEmpty()) {
        return;
      }
      term = ((LicenseTerms) product.get().goods()).term();
    } catch (UnreadableException e) {
      // Asked about now, so that the owner can answer everything at once.
      preview.consider(row, e.finding());
    }
    judge(row, term);
  }

  @Override
  public void reject(Finding finding) {
    count(finding.place());
  }

  @Override
  public void note(Finding finding) {}

  private void judge(Row row, @Nullable Period term) {
    for (Header.Field field : UnreadCells.thatMatter(row, term)) {
      if (unclear.size() < MAX_UNCLEAR && !unclear.containsKey(field.label())) {
        unclear.put(
            field.label(), Finding.of(row.place(), FindingCause.COLUMN_UNCLEAR, field.label()));
        preview.markUnclear(row, field);
      }
    }
  }

  private void count(FilePosition place) {
    if (++rows > ImportPass.MAX_ROWS) {
      throw Finding.of(place, FindingCause.TOO_MANY_ROWS, ImportPass.MAX_ROWS).raise();
    }
    if (rows % ROWS_PER_PULSE == 0) {
      pulse.run();
    }
  }

  private static Optional<String> numberWithQuantity(Row row) {
    return row.textIfPlain(Column.QUANTITY)
        .filter(quantity -> !quantity.equals("1"))
        .flatMap(quantity -> row.textIfPlain(Column.ORDER_NO));
  }
}
