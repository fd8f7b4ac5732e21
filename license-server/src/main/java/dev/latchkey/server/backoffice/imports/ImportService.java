package dev.latchkey.server.backoffice.imports;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Sorts;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Texts;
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
  private final MongoCollection<ImportPreview> previews;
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
    this.previews = database.collection("import_previews", ImportPreview.class);
    this.catalog = catalog;
    this.writer = writer;
    this.vendor = vendor;
    this.clock = clock;
  }

  /** For the command, where a dry run leaves not even a report behind. */
  public ImportView runNow(
      Path file, ImportOptions options, Consumer<ImportReport> progress, Texts texts) {
    String name = String.valueOf(file.getFileName());
    if (options.dryRun()) {
      ImportPass pass = pass(options, progress);
      ImportRun run = draft(name, true).with(pass.over(file), true, clock.instant());
      return ImportView.of(run, pass.preview(run.id()), clock.instant(), texts);
    }
    ImportRun run = begin(name, false);
    return view(finish(run, read(run, file, options, progress)), texts);
  }

  public ImportView view(ImportRun run, Texts texts) {
    ImportPreview preview = Database.byId(previews, run.id()).orElse(ImportPreview.none(run.id()));
    return ImportView.of(run, preview, clock.instant(), texts);
  }

  ImportRun begin(String fileName, boolean dryRun) {
    ImportRun run = draft(fileName, dryRun);
    runs.insertOne(run);
    latest().stream()
        .skip(KEPT - 1)
        .map(oldest -> Filters.lt("_id", oldest.id()))
        .forEach(
            older -> {
              previews.deleteMany(older);
              runs.deleteMany(older);
            });
    return run;
  }

  /** Reads the file, and records the progress. */
  ImportReport read(
      ImportRun run, Path file, ImportOptions options, Consumer<ImportReport> progress) {
    ImportPass pass =
        pass(options, progress.andThen(report -> save(run.with(report, false, clock.instant()))));
    ImportReport report = pass.over(file);
    previews.insertOne(pass.preview(run.id()));
    return report;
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

  private ImportPass pass(ImportOptions options, Consumer<ImportReport> progress) {
    return new ImportPass(
        catalog.byId(), writer, options, vendor.zone(), clock.instant(), progress);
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
