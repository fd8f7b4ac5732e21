package dev.latchkey.server.sales.catalog;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class CatalogTest extends ServerTest {
  private static final String PRODUCT =
      """
      {"id":"WZS_PRO","app":"app","name":{"zh":"专业版","en":"Pro"},"prices":{"CNY":"99.00","JPY":"2000"},\
      "license":{"seats":3,"features":["pdf"],"term":"P1Y"},"onSale":true}""";

  @Test
  void aProductComesBackAsItWasPut() {
    assertThat(admin.put("/api/v1/admin/products/WZS_PRO", PRODUCT).body()).isEqualTo(PRODUCT);
    assertThat(http.get("/api/v1/products").body()).contains(PRODUCT);
    admin.put("/api/v1/admin/products/WZS_PRO", PRODUCT.replace("true", "false")).expect(200);
    assertThat(http.get("/api/v1/products").body()).doesNotContain("WZS_PRO");
    assertThat(admin.get("/api/v1/admin/products").body()).contains("WZS_PRO");
  }

  @Test
  void aMemberOfANameThatIsNoLanguageIsIgnored() {
    String plain = PRODUCT.replace("WZS_PRO", productId);
    String annotated = plain.replace("\"Pro\"", "\"Pro\",\"note\":\"x\"");
    assertThat(admin.put("/api/v1/admin/products/" + productId, annotated).body()).isEqualTo(plain);
  }

  @Test
  void aNameHasAtMostSixteenLanguages() {
    String others =
        IntStream.range(0, 14)
            .mapToObj(n -> ",\"q%c\":\"x\"".formatted('a' + n))
            .collect(joining());
    String sixteen = PRODUCT.replace("\"Pro\"", "\"Pro\"" + others).replace("WZS_PRO", productId);
    String path = "/api/v1/admin/products/" + productId;
    assertThat(admin.put(path, sixteen).body()).isEqualTo(sixteen);
    assertThat(admin.put(path, sixteen.replace("\"zh\"", "\"de\"")).expect(400).text("detail"))
        .isEqualTo("name can be in at most 16 languages, counting zh and en.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      99.00     | 99.001       | prices.CNY
      99.00     | -1           | prices.CNY
      99.00     | 0            | prices.CNY
      99.00     | 1e9          | prices.CNY
      JPY       | YEN          | prices.YEN
      :3        | :0           | license.seats
      :3        | :2.5         | license.seats
      "seats"   | "places"     | license.seats
      ["pdf"]   | [null]       | license.features
      P1Y       | a year       | license.term
      P1Y       | P-1D         | license.term
      P1Y       | P2000000000Y | license.term
      "license" | "licence"    | license
      专业版     | a\\nb        | name.zh
      :"app"    | :"a b"       | app
      "zh":"专   | "de":"\\n专   | name.de
      "zh":"专业版","en" | "de"  | name.en
      """)
  void aBadProductIsRefusedByNamingTheField(String good, String bad, String field) {
    Reply reply = admin.put("/api/v1/admin/products/bad", PRODUCT.replace(good, bad));
    assertThat(reply.outcome()).isEqualTo("400 invalid_request");
    assertThat(reply.text("detail")).startsWith(field + " ");
  }
}
