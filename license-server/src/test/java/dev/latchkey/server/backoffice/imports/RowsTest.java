package dev.latchkey.server.backoffice.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A row grants what it says, or nothing. */
@QuarkusTest
class RowsTest extends ServerTest {
  private static final String IMPORTS = "/api/v1/admin/imports";

  private final String code = UUID.randomUUID().toString().toUpperCase(Locale.ROOT);
  private final String no = "#" + code.substring(0, 8) + "/7";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Price (USD)     | 19.00      | USD 19.00
          amount_cents    | 1900       | ¥19.00
          金额（分）        | 1900       | ¥19.00
          Price (€)       | 19.00      | EUR 19.00
          amount,currency | $19.00,USD | USD 19.00
          amount          | $19.00     | currency_unclear
          amount,currency | €19.00,USD | currency_unclear
          金额（万元）      | 1          | unit_unclear
          amount,Währung  | 19.00,EUR  | cell_unclear
          """)
  void moneyIsReadWithItsUnit(String header, String cells, String expected) {
    Reply run = send(sheet("order no,date," + header, no + ",2020-01-31," + cells), "dryRun=true");

    assertThat(outcome(run, "price")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Expiration Date  | 2021-01-31           | lastDay   | 2021-01-31
          expires          | Lifetime             | perpetual | true
          date,有效期       | 2020-01-31,1年        | lastDay   | 2021-01-31
          Refunded?        | yes                  | state     | revoked
          Max activations  | 7                    | seats     | 7
          Support ends     | 2021-01-31           | lastDay   | columns_unclear
          Gültig bis       | 31.01.2021           | lastDay   | cell_unclear
          status,expires   | expired,2999-01-01   | lastDay   | not_expired
          date             | 2962-01-01           | lastDay   | in_future
          """)
  void aLimitIsUnderstoodOrStopsTheRow(String header, String cells, String field, String expected) {
    assertThat(outcome(send(sheet(header, cells), "dryRun=true"), field)).isEqualTo(expected);
  }

  @Test
  void theOwnerMapsWhatIsNotKnown() {
    String file = "Schlüssel,Artikel,Zustand\n" + code + ",4711,gesperrt";
    assertThat(send(file, "dryRun=true").text("preview/columns/2/key")).isEqualTo("Zustand");

    String mapping =
        admin
            .post(
                "/api/v1/admin/import-mappings",
                Map.of(
                    "columns", Map.of("Schlüssel", "code", "#2", "product", "Zustand", "status"),
                    "statuses", Map.of("gesperrt", "revoked"),
                    "products", Map.of("4711", productId)))
            .expect(201)
            .text("id");
    send(file, "mapping=" + mapping);

    assertThat(call("activate", code, "a").outcome()).endsWith("revoked");
  }

  @Test
  void aCorrectedRowIsReportedAndThenApplied() {
    send(sheet("status", "paid"), "dryRun=false");

    assertThat(send(sheet("status", "revoked"), "dryRun=false").text("problems/0/cause"))
        .isEqualTo("differs");
    call("activate", code, "a").expect(200);

    assertThat(send(sheet("status", "revoked"), "update=true").text("preview/corrected"))
        .isEqualTo("1");
    assertThat(call("activate", code, "a").outcome()).endsWith("revoked");
  }

  @Test
  void oneOrderBringsSeveralCodes() {
    String file =
        sheet("order no,amount,date", no + ",198,2020-01-31")
            .replace(code, code + " B" + code.substring(1) + "B");

    Reply run = send(file, "dryRun=false");

    assertThat(List.of(run.text("orders"), run.text("licenses"))).containsExactly("1", "2");
    assertThat(send(file, "dryRun=false").text("unchanged")).isEqualTo("2");
  }

  private String sheet(String header, String cells) {
    return "code,email,product," + header + "\n" + String.join(",", code, email, productId, cells);
  }

  private static String outcome(Reply run, String field) {
    return run.text(
        run.json().get("problems").isEmpty() ? "preview/licenses/0/" + field : "problems/0/cause");
  }

  private Reply send(String file, String query) {
    String id =
        admin
            .send("POST", IMPORTS + "?" + query, "application/octet-stream", file)
            .expect(202)
            .text("id");
    return eventually()
        .until(() -> admin.get(IMPORTS + "/" + id), run -> run.text("state").equals("finished"));
  }
}
