package dev.latchkey.server.backoffice.imports;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.backoffice.imports.files.FilePosition;
import dev.latchkey.server.backoffice.imports.files.Finding;
import dev.latchkey.server.backoffice.imports.files.FindingCause;
import dev.latchkey.server.backoffice.imports.files.ImportFile;
import dev.latchkey.server.backoffice.imports.files.Row;
import dev.latchkey.server.backoffice.imports.files.RowHandler;
import dev.latchkey.server.backoffice.imports.files.UnreadableException;
import dev.latchkey.server.sales.orders.model.ImportedOrder;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** One pass over a file. It holds one batch, and the codes and order numbers that it has seen. */
final class ImportPass implements RowHandler {
  private static final Logger LOG = Logger.getLogger(ImportPass.class);
  private static final int MAX_ROWS = 250_000;
  private static final int BATCH = 500;

  private final RowReader reader;
  private final BatchWriter writer;
  private final boolean dryRun;
  private final Consumer<ImportReport> progress;
  private final ReportBuilder tally = new ReportBuilder();
  private final List<ImportedRow> batch = new ArrayList<>();
  private final Map<String, FilePosition> canonicalCodes = new HashMap<>();
  private final Map<OrderNo, FilePosition> numbers = new HashMap<>();

  ImportPass(
      RowReader reader, BatchWriter writer, boolean dryRun, Consumer<ImportReport> progress) {
    this.reader = reader;
    this.writer = writer;
    this.dryRun = dryRun;
    this.progress = progress;
  }

  ImportReport over(Path file, ZoneId zone) {
    try {
      try {
        ImportFile.read(file, zone, this);
        if (tally.rows() == 0) {
          tally.addLast(Finding.of(FilePosition.FILE, FindingCause.EMPTY_FILE));
        }
      } catch (UnreadableException e) {
        tally.addLast(e.finding());
      }
      writer.write(batch, dryRun, tally);
    } catch (IOException | RuntimeException e) {
      // Not its message, which may quote the file.
      LOG.errorf(
          "An import stopped: %s at %s",
          e.getClass().getName(), Stream.of(e.getStackTrace()).limit(8).toList());
      tally.addLast(
          Finding.of(FilePosition.FILE, FindingCause.STOPPED, e.getClass().getSimpleName()));
    }
    return tally.report();
  }

  @Override
  public void accept(Row row) {
    count(row.place());
    try {
      ImportedRow imported = reader.read(row);
      requireFirst(imported);
      batch.add(imported);
    } catch (UnreadableException e) {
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
    tally.add(finding);
  }

  private void count(FilePosition place) {
    if (tally.rows() == MAX_ROWS) {
      throw Finding.of(place, FindingCause.TOO_MANY_ROWS, MAX_ROWS).raise();
    }
    if (tally.rows() > 0 && tally.rows() % BATCH == 0) {
      writer.write(batch, dryRun, tally);
      batch.clear();
      progress.accept(tally.report());
    }
    tally.countRow();
  }

  private void requireFirst(ImportedRow imported) {
    FilePosition place = imported.place();
    ImportedOrder order = imported.order();
    ActivationCode code = imported.license() == null ? null : imported.license().code();
    FilePosition earlier = order == null ? null : numbers.get(order.no());
    if (earlier != null) {
      throw Finding.of(place, FindingCause.ORDER_REPEATED, earlier.seenFrom(place)).raise();
    }
    earlier = code == null ? null : canonicalCodes.putIfAbsent(code.canonical(), place);
    if (earlier != null) {
      throw Finding.of(place, FindingCause.CODE_REPEATED, earlier.seenFrom(place)).raise();
    }
    if (order != null) {
      numbers.put(order.no(), place);
    }
  }
}
