package dev.latchkey.server.backoffice.imports;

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
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects an {@link ImportPreview}. */
final class PreviewBuilder {
  private static final int MAX_WORDS = 100;
  private static final int MAX_LICENSES = 5;

  private final ImportMapping mapping;
  private final Set<String> statuses = new LinkedHashSet<>();
  private final Set<String> products = new LinkedHashSet<>();
  private final List<PreviewLicense> licenses = new ArrayList<>();
  private final Map<String, String> unclear = new HashMap<>();
  private @Nullable Header header;
  private @Nullable Row first;

  PreviewBuilder(ImportMapping mapping) {
    this.mapping = mapping;
  }

  /** Keeps the first complete header, or else the first of the widest rows. */
  void consider(Header candidate) {
    if (header == null
        || (first == null
            && !header.isComplete(mapping)
            && (candidate.isComplete(mapping) || width(candidate) > width(header)))) {
      header = candidate;
    }
  }

  /** Keeps the words that the owner has mapped, so that a wrong choice can be changed. */
  void consider(Row row) {
    if (first == null) {
      first = row;
      header = row.header();
    }
    if (!mapping.statuses().isEmpty()) {
      statusWords(row)
          .filter(word -> mapping.status(word).isPresent())
          .forEach(w -> add(statuses, w));
    }
    if (!mapping.products().isEmpty()) {
      words(row, List.of(Column.PRODUCT, Column.PRODUCT_NAME))
          .filter(name -> mapping.productFor(name).isPresent())
          .forEach(name -> add(products, name));
    }
  }

  /** The first sheet with such a column is the one shown, and the cell in doubt is its sample. */
  void markUnclear(Row row, Header.Field field) {
    if (unclear.isEmpty() || (first != null && isWider(row, first))) {
      first = row;
      header = row.header();
    }
    unclear.put(field.label(), row.sample(field));
  }

  /** Takes up the word that a row was left out for, if the owner can say what it means. */
  void consider(Row row, Finding finding) {
    switch (finding.cause()) {
      case BAD_STATUS, UNPAID_WITH_CODE -> add(statuses, finding.arguments().get(0));
      case PRODUCT_UNKNOWN, PRODUCT_AMBIGUOUS, PRODUCT_NOT_LICENSE ->
          add(products, finding.arguments().get(0));
      case MISSING, NOT_EXPIRED -> {
        if (finding.column() == Column.EXPIRES) {
          statusWords(row).forEach(word -> add(statuses, word));
        }
      }
      default -> {}
    }
  }

  void forgetRows() {
    first = null;
    unclear.clear();
    statuses.clear();
    products.clear();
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
            license.rights().seats(),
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
        unclear.getOrDefault(field.label(), first == null ? "" : first.sample(field)),
        column != null
            ? EnumNames.name(column)
            : field.use() == Header.Use.IGNORED ? ImportMapping.IGNORE : null,
        column == null && unclear.containsKey(field.label()));
  }

  private static boolean isWider(Row row, Row than) {
    return Objects.equals(row.place().sheet(), than.place().sheet())
        && row.header().fields().size() > than.header().fields().size();
  }

  private static Stream<String> statusWords(Row row) {
    return words(row, RightsReader.STATUSES);
  }

  private static Stream<String> words(Row row, List<Column> columns) {
    return columns.stream().flatMap(column -> row.textIfPlain(column).stream());
  }

  private static void add(Set<String> words, String word) {
    if (words.size() < MAX_WORDS) {
      words.add(Finding.quoted(word));
    }
  }

  private static long width(Header header) {
    return header.fields().stream().filter(field -> !field.heading().text().isEmpty()).count();
  }
}
