package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.MONGOD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.model.Filters;
import dev.latchkey.testing.Mongod;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Slow;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A few kills on each store. {@link CrashBenchmark} makes many. */
@Slow
class CrashIT {
  @TempDir Path folder;

  @Test
  void theEmbeddedStoreKeepsAllThatWasAcknowledged() throws Exception {
    try (CrashRun run = new CrashRun(folder, "", 1, 1)) {
      killTwice(run);
    }
  }

  @Test
  @Needs(MONGOD)
  void mongoDbKeepsItTooAndBothAuditsNoticeALostLicense() throws Exception {
    try (Mongod mongod = new Mongod(folder.resolve("mongod"));
        MongoClient client = MongoClients.create(mongod.uri("shop"));
        CrashRun run = new CrashRun(folder, mongod.uri("shop"), 1, 2)) {
      killTwice(run);

      String order =
          run.book.sales.stream()
              .filter(sale -> sale.goods() == CrashBook.Goods.LICENSE)
              .findFirst()
              .orElseThrow()
              .order();
      client.getDatabase("shop").getCollection("licenses").deleteOne(Filters.eq("L" + order));
      try (Program check = run.servers.check("zh")) {
        assertThat(check.awaitExit()).as(check.output()).isEqualTo(1);
        assertThat(check.output()).contains("订单 " + order + " 已付款，但缺少", "发现 1 个问题");
      }
      assertThatThrownBy(run.audit::compareWithTheBook).hasMessageContaining("license_unknown");
    }
  }

  private static void killTwice(CrashRun run) throws Exception {
    run.killAServer(false);
    run.killAServer(false);
    System.out.println(run.finish(false));
    assertThat(run.servers.cutOff).hasPositiveValue();
  }
}
