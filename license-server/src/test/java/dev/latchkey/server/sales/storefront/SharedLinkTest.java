package dev.latchkey.server.sales.storefront;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

/** The address that a page gives to chat apps and search engines. */
@QuarkusTest
class SharedLinkTest extends StorefrontFixture {
  private static final String PERSONAL = "coupon=MINE&ref=friend&quantity=2";

  @Test
  void itNamesThePageAndNothingOfTheVisitors() {
    assertThat(sharedAs("/?" + PERSONAL)).endsWith("/shop/");
    assertThat(sharedAs("/apps/" + app + "?" + PERSONAL)).endsWith("/shop/apps/" + app);
    assertThat(sharedAs("/?product=" + app + "&" + PERSONAL)).endsWith("/shop/?product=" + app);
  }

  @Test
  void itNeverHoldsARenewalsToken() {
    for (String path : List.of("/?", "/renew?", "/apps/" + app + "?", "/?product=gone&")) {
      assertThat(sharedAs(path + "license=L1&token=SECRET")).doesNotContain("SECRET", "/renew");
    }
  }

  private String sharedAs(String path) {
    return Jsoup.parse(http.get(path).body()).select("[property=og:url]").attr("content");
  }
}
