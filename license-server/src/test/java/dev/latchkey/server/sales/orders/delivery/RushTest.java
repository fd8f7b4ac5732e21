package dev.latchkey.server.sales.orders.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.Filters;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.testing.Machine;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

@QuarkusTest
class RushTest extends ServerTest {
  @Inject Database database;

  @Test
  void eachOfManyWhoPayAtOnceGetsOneCodeAndOneMailWhetherOrNotTheyLook() throws Exception {
    List<Placed> placed = place(40);

    List<String> seen =
        Machine.race(
            placed.size(),
            i -> {
              assertThat(pay(placed.get(i).no()).body()).isEqualTo("success");
              return i % 2 == 0 ? read(placed.get(i)).text("licenseKey") : "did not look " + i;
            });

    assertThat(seen).doesNotContain("").doesNotHaveDuplicates();
    assertThat(awaitMail(email, placed.size())).hasSameSizeAs(placed);
    assertThat(
            database
                .collection("licenses", License.class)
                .countDocuments(Filters.eq("owner", email)))
        .isEqualTo(placed.size());
  }

  private List<Placed> place(int count) {
    List<Placed> placed = new ArrayList<>();
    while (placed.size() < count) {
      http = stranger();
      placed.add(order());
    }
    return placed;
  }
}
