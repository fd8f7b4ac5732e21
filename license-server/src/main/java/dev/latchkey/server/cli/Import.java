package dev.latchkey.server.cli;

import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import dev.latchkey.server.backoffice.imports.ImportRun;
import dev.latchkey.server.backoffice.imports.ImportService;
import dev.latchkey.server.backoffice.imports.ImportView;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import io.quarkus.arc.Arc;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Imports a file and exits. It listens on no port and starts no worker, so it can mail nobody. */
record Import(Environment environment, Path file, boolean dryRun) implements Command {
  private static final int ROWS_PER_LINE = 5_000;

  Import {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw StartRefused.because("operator.import.unreadable", file);
    }
  }

  /** The store's own advice, to choose another folder, would import into an empty shop. */
  static StartRefused explain(StartRefused refused) {
    return refused.getCause() instanceof EmbeddedStoreException store && store.isInUse()
        ? StartRefused.because("operator.import.store_in_use")
        : refused;
  }

  @Override
  public int run() {
    Texts texts = Texts.ofSystem();
    ImportRun run =
        Arc.container()
            .select(ImportService.class)
            .get()
            .runNow(
                file,
                dryRun,
                report -> {
                  if (report.rows() % ROWS_PER_LINE == 0) {
                    System.err.println(texts.get("import.progress", report.rows()));
                  }
                });
    ImportView view = ImportView.of(run, run.updatedAt(), texts);
    view.notes().forEach(line -> print(texts, "import.line.note", line));
    view.problems().forEach(line -> print(texts, "import.line.problem", line));
    if (view.unlisted() > 0) {
      System.out.println(texts.get("import.unlisted", view.unlisted()));
    }
    System.out.println(view.summary());
    return view.problemCount() == 0 ? 0 : 1;
  }

  private static void print(Texts texts, String key, ImportView.ImportLine line) {
    System.out.println(texts.format(key, List.of(line.where(), line.message())));
  }
}
