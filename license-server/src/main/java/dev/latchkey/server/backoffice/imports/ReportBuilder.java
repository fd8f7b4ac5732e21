package dev.latchkey.server.backoffice.imports;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.backoffice.imports.files.FilePosition;
import dev.latchkey.server.backoffice.imports.files.Finding;
import dev.latchkey.server.backoffice.imports.files.FindingCause;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Adds up a {@link ImportReport}. */
final class ReportBuilder {
  private static final int MAX_PROBLEMS = 1_000;
  private static final int MAX_NOTES = 200;

  private final List<Finding> problems = new ArrayList<>();
  private final List<Finding> notes = new ArrayList<>();
  private final Map<FindingCause, Integer> counted = new EnumMap<>(FindingCause.class);
  private int differences;
  private int corrected;
  private int rows;
  private int orders;
  private int licenses;
  private int unchanged;
  private int problemCount;
  private int noteCount;

  int rows() {
    return rows;
  }

  int differences() {
    return differences;
  }

  int corrected() {
    return corrected;
  }

  /** For what would be the same note on thousands of rows. */
  void countInNote(FindingCause cause) {
    counted.merge(cause, 1, Integer::sum);
  }

  void addCountedNotes() {
    counted.forEach((cause, count) -> add(Finding.of(FilePosition.FILE, cause, count)));
  }

  /** Those of one license. False when there is nothing to change. */
  boolean addDifferences(List<Finding> findings) {
    findings.forEach(this::add);
    List<FindingCause> causes = findings.stream().map(Finding::cause).toList();
    differences += causes.contains(FindingCause.DIFFERS) ? 1 : 0;
    corrected += causes.contains(FindingCause.CORRECTED) ? 1 : 0;
    return causes.stream().anyMatch(cause -> !cause.isNote() || cause == FindingCause.CORRECTED);
  }

  void countRow() {
    rows++;
  }

  void countStored(boolean order, boolean license) {
    orders += order ? 1 : 0;
    licenses += license ? 1 : 0;
    unchanged += order || license ? 0 : 1;
  }

  void add(Finding finding) {
    if (finding.cause().isNote()) {
      if (++noteCount <= MAX_NOTES) {
        notes.add(finding);
      }
    } else if (++problemCount <= MAX_PROBLEMS) {
      problems.add(finding);
    }
  }

  /** What ended the reading is listed however many problems came before it. */
  void addLast(Finding finding) {
    problemCount++;
    problems.add(finding);
  }

  ImportReport report() {
    return new ImportReport(
        rows,
        orders,
        licenses,
        unchanged,
        problemCount,
        noteCount,
        inOrder(problems),
        inOrder(notes));
  }

  private static List<Finding> inOrder(List<Finding> findings) {
    return findings.stream()
        .sorted(
            Comparator.comparing(
                    (Finding finding) -> requireNonNullElse(finding.place().sheet(), ""))
                .thenComparingInt(finding -> finding.place().row()))
        .toList();
  }
}
