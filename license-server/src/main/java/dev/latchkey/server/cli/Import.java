package dev.latchkey.server.cli;

import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import dev.latchkey.server.backoffice.imports.ImportOptions;
import dev.latchkey.server.backoffice.imports.ImportService;
import dev.latchkey.server.backoffice.imports.ImportView;
import dev.latchkey.server.backoffice.imports.files.ImportMapping;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.values.Encodings;
import io.quarkus.arc.Arc;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Imports a file and exits. It listens on no port and starts no worker, so it can mail nobody. */
record Import(Environment environment, Path file, ImportOptions options) implements Command {
  private static final int ROWS_PER_LINE = 5_000;

  Import {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw StartRefused.because("operator.import.unreadable", file);
    }
  }

  static ImportMapping mappingIn(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(ImportMapping.MAX_KB * 1_024 + 1);
      if (bytes.length > ImportMapping.MAX_KB * 1_024) {
        throw StartRefused.because(
            "operator.import.mapping_unreadable", file, ImportMapping.MAX_KB);
      }
      return ImportMapping.parse(
          Encodings.markedIn(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (IOException e) {
      throw StartRefused.because("operator.import.mapping_unreadable", file, ImportMapping.MAX_KB);
    } catch (Refusal e) {
      throw StartRefused.because("operator.import.mapping", file, e.explain(Texts.ofSystem()));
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
    ImportView view =
        Arc.container()
            .select(ImportService.class)
            .get()
            .runNow(
                file,
                options,
                report -> {
                  if (report.rows() > 0 && report.rows() % ROWS_PER_LINE == 0) {
                    System.err.println(texts.get("import.progress", report.rows()));
                  }
                },
                texts);
    view.notes().forEach(line -> print(texts, "import.line.note", line));
    view.problems().forEach(line -> print(texts, "import.line.problem", line));
    if (view.unlisted() > 0) {
      System.out.println(texts.get("import.unlisted", view.unlisted()));
    }
    if (view.preview().differences() > 0) {
      System.out.println(texts.get("import.differences.command", view.preview().differences()));
    }
    System.out.println(view.summary());
    return view.problemCount() == 0 ? 0 : 1;
  }

  private static void print(Texts texts, String key, ImportView.ImportLine line) {
    System.out.println(texts.format(key, List.of(line.where(), line.message())));
  }
}
