package dev.latchkey.server.backoffice.imports;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Sorts;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.catalog.ProductRepository;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.bson.types.ObjectId;

/** Runs imports, and keeps the reports of the latest. */
@Singleton
public final class ImportService {
  private static final int KEPT = 10;

  private final MongoCollection<ImportRun> runs;
  private final ProductRepository catalog;
  private final BatchWriter writer;
  private final Vendor vendor;
  private final Clock clock;

  ImportService(
      Database database,
      ProductRepository catalog,
      BatchWriter writer,
      Vendor vendor,
      Clock clock) {
    this.runs = database.collection("imports", ImportRun.class);
    this.catalog = catalog;
    this.writer = writer;
    this.vendor = vendor;
    this.clock = clock;
  }

  /** For the command, where a dry run leaves not even a report behind. */
  public ImportRun runNow(Path file, boolean dryRun, Consumer<ImportReport> progress) {
    String name = String.valueOf(file.getFileName());
    if (dryRun) {
      return draft(name, true).with(read(file, true, progress), true, clock.instant());
    }
    ImportRun run = begin(name, false);
    return finish(run, read(run, file, progress));
  }

  ImportRun begin(String fileName, boolean dryRun) {
    ImportRun run = draft(fileName, dryRun);
    runs.insertOne(run);
    latest().stream()
        .skip(KEPT - 1)
        .forEach(oldest -> runs.deleteMany(Filters.lt("_id", oldest.id())));
    return run;
  }

  /** Reads the file, and records the progress. */
  ImportReport read(ImportRun run, Path file, Consumer<ImportReport> progress) {
    return read(
        file,
        run.dryRun(),
        progress.andThen(report -> save(run.with(report, false, clock.instant()))));
  }

  ImportRun finish(ImportRun run, ImportReport report) {
    return save(run.with(report, true, clock.instant()));
  }

  public ImportRun get(String id) {
    return Database.byId(runs, id).orElseThrow(() -> new Refusal(ErrorCode.NOT_FOUND));
  }

  /** Newest first. */
  public List<ImportRun> latest() {
    return runs.find().sort(Sorts.descending("_id")).limit(KEPT).into(new ArrayList<>());
  }

  private ImportReport read(Path file, boolean dryRun, Consumer<ImportReport> progress) {
    return new ImportPass(
            new RowReader(catalog.licenses(), vendor.zone()), writer, dryRun, progress)
        .over(file, vendor.zone());
  }

  private ImportRun draft(String fileName, boolean dryRun) {
    Instant now = clock.instant();
    return new ImportRun(
        new ObjectId().toHexString(),
        PlainText.line(fileName, 200),
        dryRun,
        now,
        now,
        false,
        ImportReport.NOTHING);
  }

  private ImportRun save(ImportRun run) {
    runs.replaceOne(Filters.eq("_id", run.id()), run);
    return run;
  }
}
