package dev.latchkey.server.goods.credits.wallet;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.harness.CreditTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random purchases, spends, holds, refunds, repeats and clock moves, against a model of single
 * credits.
 */
@QuarkusTest
@Lengthy
class WalletModelTest extends CreditTest {
  private static final int FREE_PER_WEEK = 3;

  /** One credit: of a week's free ones, or else of the purchase with this index. */
  private record Credit(int week, int purchase) {}

  private record Held(String id, List<Credit> credits, Instant end) {}

  private final List<Credit> spendable = new ArrayList<>();
  private final List<Held> holds = new ArrayList<>();
  private final List<Placed> purchases = new ArrayList<>();
  private final Set<Integer> refunded = new HashSet<>();
  private final List<Runnable> repeats = new ArrayList<>();
  private int week;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void theBalanceAlwaysEqualsTheLedgerAndTheModel(long seed) {
    Random random = new Random(seed);
    rules("{\"freePerWeek\": " + FREE_PER_WEEK + "}");
    String product = pack(6, 2);
    beginWeek();
    for (int step = 0; step < 70; step++) {
      switch (random.nextInt(12)) {
        case 0, 1 -> purchase(product);
        case 2, 3 -> use("/spend", 1 + random.nextInt(6));
        case 4, 5 -> use("/holds", 1 + random.nextInt(6));
        case 6, 7 -> endAHold(random);
        case 8 -> refundOne(random);
        case 9 ->
            repeats.stream()
                .skip(random.nextInt(repeats.size() + 1))
                .findFirst()
                .ifPresent(Runnable::run);
        case 10 -> world.clock.advance(Duration.ofMinutes(10));
        default -> beginWeek();
      }
      List.copyOf(holds).stream()
          .filter(held -> !world.clock.instant().isBefore(held.end()))
          .forEach(held -> putBack(held, 0));
      spendable.removeIf(
          credit ->
              credit.purchase() < 0 ? credit.week() < week : refunded.contains(credit.purchase()));

      JsonNode wallet = admin.get(wallet(account)).expect(200).json();
      long held = holds.stream().mapToLong(hold -> hold.credits().size()).sum();
      assertThat(wallet.path("available").asLong()).as("step %d", step).isEqualTo(spendable.size());
      assertThat(wallet.path("balance").asLong())
          .as("step %d", step)
          .isEqualTo(spendable.size() + held)
          .isEqualTo(ledgerSum(account));
    }
  }

  private void beginWeek() {
    nextWeek();
    week++;
    spendable.addAll(Collections.nCopies(FREE_PER_WEEK, new Credit(week, -1)));
  }

  private void purchase(String product) {
    Placed order = buyFor(stranger(), account, product);
    spendable.addAll(Collections.nCopies(8, new Credit(0, purchases.size())));
    purchases.add(order);
    repeats.add(() -> stranger().get(gateway.noticeUrl(order.no())).expect(200));
  }

  private void use(String action, int amount) {
    Reply reply = repeatably(wallet(account) + action, "{\"amount\": " + amount + "}");
    assertThat(reply.status()).isEqualTo(amount <= spendable.size() ? 200 : 402);
    if (reply.status() == 200) {
      spendable.sort(Comparator.comparingInt(Credit::purchase));
      List<Credit> taken = spendable.subList(0, amount);
      if (reply.json().has("holdId")) {
        holds.add(
            new Held(
                reply.text("holdId"), List.copyOf(taken), Instant.parse(reply.text("expiresAt"))));
      }
      taken.clear();
    }
  }

  private void endAHold(Random random) {
    if (!holds.isEmpty()) {
      Held held = holds.get(random.nextInt(holds.size()));
      int used = random.nextInt(held.credits().size() + 1);
      String path = wallet(account) + "/holds/" + held.id();
      repeatably(path + (used == 0 ? "/release" : "/commit"), "{\"amount\": " + used + "}")
          .expect(200);
      putBack(held, used);
    }
  }

  private void putBack(Held held, int used) {
    holds.remove(held);
    spendable.addAll(held.credits().subList(used, held.credits().size()));
  }

  private void refundOne(Random random) {
    int which = random.nextInt(purchases.size() + 1);
    if (which < purchases.size() && refunded.add(which)) {
      refund(purchases.get(which), "{\"reason\": \"asked\"}");
    }
  }

  private Reply repeatably(String path, String json) {
    Http once = keyed(admin);
    Reply first = once.post(path, json);
    if (first.status() == 200) {
      repeats.add(() -> assertThat(once.post(path, json).body()).isEqualTo(first.body()));
    }
    return first;
  }
}
