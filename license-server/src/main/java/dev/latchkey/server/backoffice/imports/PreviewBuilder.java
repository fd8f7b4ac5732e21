package dev.latchkey.server.backoffice.imports;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.backoffice.imports.ImportPreview.PreviewColumn;
import dev.latchkey.server.backoffice.imports.ImportPreview.PreviewLicense;
import dev.latchkey.server.backoffice.imports.files.Column;
import dev.latchkey.server.backoffice.imports.files.Finding;
import dev.latchkey.server.backoffice.imports.files.Header;
import dev.latchkey.server.backoffice.imports.files.ImportMapping;
import dev.latchkey.server.backoffice.imports.files.Row;
import dev.latchkey.server.goods.licenses.repository.ImportedLicense;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects an {@link ImportPreview}. */
final class PreviewBuilder {
  private static final int MAX_WORDS = 100;
  private static final int MAX_LICENSES = 5;

  private final ImportMapping mapping;
  private final Set<String> statuses = new LinkedHashSet<>();
  private final Set<String> products = new LinkedHashSet<>();
  private final List<PreviewLicense> licenses = new ArrayList<>();
  private @Nullable Header header;
  private @Nullable Row first;

  PreviewBuilder(ImportMapping mapping) {
    this.mapping = mapping;
  }

  /** Keeps the first complete header, or else the first of the widest rows. */
  void consider(Header candidate) {
    if (header == null
        || (!header.isComplete(mapping)
            && (candidate.isComplete(mapping) || width(candidate) > width(header)))) {
      header = candidate;
    }
  }

  void consider(Row row) {
    if (first == null && row.header().equals(header)) {
      first = row;
    }
  }

  /** Takes up the word that a row was left out for, if the owner can say what it means. */
  void consider(Finding finding) {
    Set<String> words =
        switch (finding.cause()) {
          case BAD_STATUS -> statuses;
          case PRODUCT_UNKNOWN, PRODUCT_AMBIGUOUS, PRODUCT_NOT_LICENSE -> products;
          default -> null;
        };
    if (words != null && words.size() < MAX_WORDS) {
      words.add(finding.arguments().get(0));
    }
  }

  void consider(ImportedRow row) {
    ImportedLicense license = row.license();
    if (license == null || licenses.size() == MAX_LICENSES) {
      return;
    }
    LicenseTerms terms = (LicenseTerms) license.product().goods();
    ImportedLicense.Term term = license.rights().term();
    licenses.add(
        new PreviewLicense(
            row.place().row(),
            license.code() == null ? "" : license.code().masked(),
            license.owner() != null,
            license.product().id().value(),
            EnumNames.name(license.rights().state()),
            requireNonNullElse(license.rights().seats(), terms.seats()),
            term.lastDay(),
            term.perpetual()
                || (term.lastDay() == null && term.length() == null && terms.term() == null),
            row.order() == null ? null : row.order().price().display()));
  }

  ImportPreview preview(String id, int differences, int corrected) {
    Header shown = header;
    return new ImportPreview(
        id,
        shown == null
            ? List.of()
            : shown.fields().stream().map(field -> column(shown, field)).toList(),
        List.copyOf(statuses),
        List.copyOf(products),
        List.copyOf(licenses),
        differences,
        corrected);
  }

  private PreviewColumn column(Header shown, Header.Field field) {
    Column column = field.column();
    boolean repeated =
        shown.fields().stream().filter(other -> other.label().equals(field.label())).count() > 1;
    return new PreviewColumn(
        repeated ? "#" + (field.position() + 1) : field.label(),
        Finding.quoted(field.heading().text()),
        first == null ? "" : first.sample(field.position()),
        column != null
            ? EnumNames.name(column)
            : field.use() == Header.Use.IGNORED ? ImportMapping.IGNORE : null,
        shown.isUnclear(field));
  }

  private static long width(Header header) {
    return header.fields().stream().filter(field -> !field.heading().text().isEmpty()).count();
  }
}
