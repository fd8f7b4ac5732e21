package dev.latchkey.server.backoffice.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.backoffice.imports.files.Finding;
import dev.latchkey.server.backoffice.imports.files.ImportFile;
import dev.latchkey.server.backoffice.imports.files.ImportMapping;
import dev.latchkey.server.backoffice.imports.files.Row;
import dev.latchkey.server.backoffice.imports.files.RowHandler;
import dev.latchkey.server.backoffice.imports.files.UnreadableException;
import dev.latchkey.server.goods.licenses.repository.ImportedLicense;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Plan;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;

/**
 * Says in a few words what each row would grant. "Plain" is a license on its product's own terms.
 */
abstract class MeaningFixture {
  private static final ZoneId ZONE = ZoneId.of("Asia/Shanghai");
  private static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");
  private static final List<Product> CATALOG =
      List.of(
          product("pro", terms(null)),
          product("year", terms(Period.ofYears(1))),
          product("plan", new Plan(1, terms(Period.ofMonths(1)), List.of())));

  @TempDir Path folder;

  static String sheet(String product, String header, String cells) {
    return "code,email,product," + header + "\nAAAA-0001,a@example.com," + product + "," + cells;
  }

  List<String> read(String text) throws IOException {
    return read(text, "{}");
  }

  List<String> read(String text, String json) throws IOException {
    return read(Files.write(folder.resolve("file"), text.getBytes(UTF_8)), json);
  }

  static List<String> read(Path file, String json) throws IOException {
    ImportMapping mapping = ImportMapping.parse(json.replace('\'', '"'));
    ProductMatcher products = new ProductMatcher(CATALOG, mapping);
    FileSurvey survey = new FileSurvey(products, mapping, new PreviewBuilder(mapping), () -> {});
    List<Finding> unclear = survey.over(file, ZONE);
    if (!unclear.isEmpty()) {
      return unclear.stream().map(MeaningFixture::causeOf).toList();
    }
    RowReader reader = new RowReader(products, mapping, ZONE, NOW);
    List<String> lines = new ArrayList<>();
    RowHandler rows =
        new RowHandler() {
          @Override
          public ImportMapping mapping() {
            return mapping;
          }

          @Override
          public boolean needsOwners() {
            return survey.needsOwners();
          }

          @Override
          public void accept(Row row) {
            try {
              reader.read(row, survey.rowsOfOrder(row)).forEach(read -> lines.add(describe(read)));
            } catch (UnreadableException e) {
              reject(e.finding());
            }
          }

          @Override
          public void reject(Finding finding) {
            lines.add(causeOf(finding));
          }

          @Override
          public void note(Finding finding) {}
        };
    try {
      ImportFile.read(file, ZONE, rows);
    } catch (UnreadableException e) {
      rows.reject(e.finding());
    }
    return lines;
  }

  /** Whatever sets the license apart from a plain one. */
  private static String describe(ImportedRow row) {
    ImportedLicense license = row.license();
    if (license == null) {
      return "no license";
    }
    ImportedLicense.Rights rights = license.rights();
    ImportedLicense.Term term = rights.term();
    StringJoiner facts = new StringJoiner(" ").setEmptyValue("plain");
    if (license.owner() == null) {
      facts.add("stock");
    }
    if (rights.state() != LicenseStanding.State.ACTIVE) {
      facts.add(rights.state().name().toLowerCase(Locale.ROOT));
    }
    if (term.perpetual()) {
      facts.add("perpetual");
    } else if (term.lastDay() != null) {
      facts.add("through " + term.lastDay());
    } else if (term.length() != null) {
      facts.add("lasting " + term.length());
    } else if (term.begunAt() != null && license.product().id().value().equals("year")) {
      facts.add("from " + LocalDate.ofInstant(term.begunAt(), ZONE));
    }
    if (rights.seats() != 1) {
      facts.add(rights.seats() + " seats");
    }
    if (row.order() != null) {
      facts.add(row.order().price().display());
    }
    row.notes().forEach(note -> facts.add(causeOf(note)));
    return facts.toString();
  }

  private static String causeOf(Finding finding) {
    return finding.cause().name().toLowerCase(Locale.ROOT);
  }

  private static LicenseTerms terms(@Nullable Period term) {
    return new LicenseTerms(1, List.of(), term, null, null, null, null, null, null);
  }

  private static Product product(String id, Goods goods) {
    Translations name = new Translations(Map.of("en", id.equals("pro") ? "Pro & more" : id));
    return new Product(
        new ProductId(id), new AppId("app"), name, null, null, List.of(), goods, true);
  }
}
