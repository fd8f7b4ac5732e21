package dev.latchkey.server.backoffice.imports;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.backoffice.imports.files.Column;
import dev.latchkey.server.backoffice.imports.files.FilePosition;
import dev.latchkey.server.backoffice.imports.files.Finding;
import dev.latchkey.server.backoffice.imports.files.FindingCause;
import dev.latchkey.server.backoffice.imports.files.ImportFile;
import dev.latchkey.server.backoffice.imports.files.ImportMapping;
import dev.latchkey.server.backoffice.imports.files.Row;
import dev.latchkey.server.backoffice.imports.files.RowHandler;
import dev.latchkey.server.backoffice.imports.files.UnreadableException;
import dev.latchkey.server.goods.licenses.repository.ImportedLicense;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.ImportedOrder;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** One pass over a file. It holds one batch, and the codes and order numbers that it has seen. */
final class ImportPass implements RowHandler {
  private static final Logger LOG = Logger.getLogger(ImportPass.class);
  static final int MAX_ROWS = 250_000;
  private static final int BATCH = 500;
  private static final List<Column> VERBATIM =
      List.of(Column.EMAIL, Column.RECIPIENT, Column.ORDER_NO, Column.DEVICES, Column.DEVICE);

  private final FileSurvey survey;
  private final RowReader reader;
  private final BatchWriter writer;
  private final ImportOptions options;
  private final ZoneId zone;
  private final PreviewBuilder preview;
  private final Consumer<ImportReport> progress;
  private final ReportBuilder tally = new ReportBuilder();
  private final List<ImportedRow> batch = new ArrayList<>();
  private final Map<String, FilePosition> canonicalCodes = new HashMap<>();
  private final Map<OrderNo, SeenOrder> numbers = new HashMap<>();
  private final Set<OrderNo> leftOut = new HashSet<>();
  private boolean encodingGuessed;

  /** Where an order first stood, and a hash of what its other rows must repeat. */
  private record SeenOrder(FilePosition place, int facts, boolean hasCode) {}

  ImportPass(
      List<Product> catalog,
      BatchWriter writer,
      ImportOptions options,
      ZoneId zone,
      Instant now,
      Consumer<ImportReport> progress) {
    ProductMatcher products = new ProductMatcher(catalog, options.mapping());
    this.preview = new PreviewBuilder(options.mapping());
    this.survey =
        new FileSurvey(
            products, options.mapping(), preview, () -> progress.accept(ImportReport.NOTHING));
    this.reader = new RowReader(products, options.mapping(), zone, now);
    this.writer = writer;
    this.options = options;
    this.zone = zone;
    this.progress = progress;
  }

  ImportReport over(Path file) {
    try {
      List<Finding> unclear = survey.over(file, zone);
      unclear.forEach(tally::addLast);
      if (unclear.isEmpty()) {
        readRows(file);
      }
    } catch (IOException | RuntimeException e) {
      // Not its message, which may quote the file.
      LOG.errorf(
          "An import stopped: %s at %s",
          e.getClass().getName(), Stream.of(e.getStackTrace()).limit(8).toList());
      tally.addLast(
          Finding.of(FilePosition.FILE, FindingCause.STOPPED, e.getClass().getSimpleName()));
    }
    tally.addCountedNotes();
    return tally.report();
  }

  ImportPreview preview(String id) {
    return preview.preview(id, tally.differences(), tally.corrected());
  }

  @Override
  public ImportMapping mapping() {
    return options.mapping();
  }

  @Override
  public boolean needsOwners() {
    return survey.needsOwners();
  }

  @Override
  public void accept(Row row) {
    count(row.place());
    try {
      requireCertainText(row);
      List<ImportedRow> read = reader.read(row, survey.rowsOfOrder(row));
      if (read.isEmpty()) {
        tally.countInNote(FindingCause.PRODUCT_SKIPPED);
      }
      if (!read.isEmpty()
          && read.get(0).order() == null
          && (row.has(Column.ORDER_NO) || row.has(Column.AMOUNT))) {
        tally.countInNote(FindingCause.NO_ORDER);
      }
      read.forEach(this::add);
    } catch (UnreadableException e) {
      preview.consider(row, e.finding());
      tally.add(e.finding());
    }
  }

  @Override
  public void reject(Finding finding) {
    count(finding.place());
    tally.add(finding);
  }

  @Override
  public void note(Finding finding) {
    encodingGuessed |= finding.cause() == FindingCause.READ_AS_WESTERN;
    tally.add(finding);
  }

  private void readRows(Path file) throws IOException {
    try {
      ImportFile.read(file, zone, this);
      if (tally.rows() == 0) {
        tally.addLast(Finding.of(FilePosition.FILE, FindingCause.EMPTY_FILE));
      }
    } catch (UnreadableException e) {
      tally.addLast(e.finding());
    }
    writer.write(batch, options, leftOut, tally);
  }

  private void count(FilePosition place) {
    if (tally.rows() == MAX_ROWS) {
      throw Finding.of(place, FindingCause.TOO_MANY_ROWS, MAX_ROWS).raise();
    }
    if (tally.rows() > 0 && tally.rows() % BATCH == 0) {
      writer.write(batch, options, leftOut, tally);
      batch.clear();
      progress.accept(tally.report());
    }
    tally.countRow();
  }

  /** A wrong guess at a product's name finds no product, but these would be stored as they are. */
  private void requireCertainText(Row row) {
    for (Column column : encodingGuessed ? VERBATIM : List.<Column>of()) {
      if (!StandardCharsets.US_ASCII.newEncoder().canEncode(String.join("", row.list(column)))) {
        throw row.problem(column, FindingCause.CELL_ENCODING);
      }
    }
  }

  private void add(ImportedRow imported) {
    FilePosition place = imported.place();
    ImportedOrder order = imported.order();
    ImportedLicense license = imported.license();
    ActivationCode code = license == null ? null : license.code();
    SeenOrder first = order == null ? null : numbers.get(order.no());
    if (order != null
        && first != null
        && (code == null || !first.hasCode() || first.facts() != factsOf(order))) {
      tally.add(Finding.of(place, FindingCause.ORDER_REPEATED, first.place().seenFrom(place)));
      return;
    }
    FilePosition earlier =
        code == null ? null : canonicalCodes.putIfAbsent(code.canonical(), place);
    if (earlier != null) {
      tally.add(Finding.of(place, FindingCause.CODE_REPEATED, earlier.seenFrom(place)));
      return;
    }
    preview.consider(imported);
    if (first != null && license != null) {
      Finding note = Finding.of(place, FindingCause.SEVERAL_CODES, first.place().seenFrom(place));
      List<Finding> notes = Stream.concat(imported.notes().stream(), Stream.of(note)).toList();
      batch.add(new ImportedRow(place, order, license.asFurther(), imported.stated(), notes));
      return;
    }
    if (order != null) {
      numbers.put(order.no(), new SeenOrder(place, factsOf(order), code != null));
    }
    batch.add(imported);
  }

  private static int factsOf(ImportedOrder order) {
    return Objects.hash(order.price(), order.email(), order.refundedAt() == null);
  }
}
