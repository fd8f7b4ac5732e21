package dev.latchkey.server.backoffice.imports;

import dev.latchkey.server.backoffice.imports.files.Finding;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An import in the reader's language, for the API, the console and the terminal. */
public record ImportView(
    String id,
    String fileName,
    boolean dryRun,
    Instant startedAt,
    String state,
    String summary,
    int rows,
    int orders,
    int licenses,
    int unchanged,
    int problemCount,
    int noteCount,
    List<ImportLine> problems,
    List<ImportLine> notes,
    ImportPreview preview) {

  /** A problem or a note; {@code cause} is stable. */
  public record ImportLine(
      @Nullable String sheet, int row, String where, String cause, String message) {}

  static ImportView of(ImportRun run, ImportPreview preview, Instant now, Texts texts) {
    ImportReport report = run.report();
    return new ImportView(
        run.id(),
        run.fileName(),
        run.dryRun(),
        run.startedAt(),
        EnumNames.name(run.stateAt(now)),
        texts.format(
                run.dryRun() ? "import.summary.dry" : "import.summary.real",
                List.of(
                    report.rows(),
                    report.orders(),
                    report.licenses(),
                    report.unchanged(),
                    report.problemCount()))
            + (preview.corrected() == 0
                ? ""
                : " "
                    + texts.get(
                        run.dryRun() ? "import.corrected.dry" : "import.corrected.real",
                        preview.corrected())),
        report.rows(),
        report.orders(),
        report.licenses(),
        report.unchanged(),
        report.problemCount(),
        report.noteCount(),
        lines(report.problems(), texts),
        lines(report.notes(), texts),
        preview);
  }

  /** How many problems and notes are counted but not listed. */
  public int unlisted() {
    return problemCount - problems.size() + noteCount - notes.size();
  }

  private static List<ImportLine> lines(List<Finding> findings, Texts texts) {
    return findings.stream()
        .map(
            finding ->
                new ImportLine(
                    finding.place().sheet(),
                    finding.place().row(),
                    finding.place().describe(texts),
                    EnumNames.name(finding.cause()),
                    finding.explain(texts)))
        .toList();
  }
}
