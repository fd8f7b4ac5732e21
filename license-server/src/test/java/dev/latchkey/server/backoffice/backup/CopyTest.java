package dev.latchkey.server.backoffice.backup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.CreditTest;
import dev.latchkey.server.platform.store.DirectStore;
import dev.latchkey.server.platform.store.StoreSettings;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.junit.jupiter.api.Test;

/** The shop is used at chosen points of a copy, from within the sink. */
@QuarkusTest
@Lengthy
class CopyTest extends CreditTest {
  @Inject StoreSettings settings;

  private final Map<String, Map<BsonValue, BsonDocument>> copy = new HashMap<>();
  private final Map<Predicate<BsonDocument>, Runnable> traffic = new HashMap<>();

  @Test
  void whatIsPaidAfterTheOrdersWereReadHasItsOrderAndIsDeliveredAgain() {
    Placed early = buyCredits(10);
    eventually().until(() -> history(early).text("mails/0/state").equals("sent"));
    List<Placed> late = new ArrayList<>();
    once(
        document -> document.containsKey("handle"),
        () -> {
          late.add(order());
          pay(late.get(0).no()).expect(200);
          read(late.get(0));
        });

    copyInOrder();

    assertThat(where("licenses", "owner", email)).hasSize(1);
    assertThat(where("orders", "_id", late.get(0).no()))
        .singleElement()
        .satisfies(order -> assertThat(order.getString("work").getValue()).isEqualTo("DELIVER"));
    assertThat(where("orders", "_id", early.no()))
        .singleElement()
        .satisfies(order -> assertThat(order).doesNotContainKeys("work", "submitKey"));
  }

  @Test
  void aPackThatIsInTheCopyIsNotDeliveredAgainToItsCorrectedAddress() {
    List<Placed> late = new ArrayList<>();
    once(
        document -> document.containsKey("handle"),
        () -> {
          late.add(buyFor(stranger(), null, pack(10, 0)));
          correctTheAddress(late.get(0));
        });

    copyInOrder();

    assertThat(creditsInCopy()).isEqualTo(10);
    assertThat(where("orders", "_id", late.get(0).no()))
        .singleElement()
        .satisfies(order -> assertThat(order).doesNotContainKey("work"));
  }

  @Test
  void entriesThatAreNewerThanTheirWalletAreLeftOut() {
    buyCredits(10);
    spend(1).expect(200);
    once(
        this::isWallet,
        () -> {
          spend(2).expect(200);
          assertThat(ledgerSum(account)).isEqualTo(7);
        });

    copyInOrder();

    assertThat(creditsInCopy()).isEqualTo(9);
  }

  @Test
  void aParcelThatTravelsDuringTheCopyIsInItOnceWithBothAccounts() {
    Placed order = buyFor(stranger(), null, pack(10, 0));
    read(order);
    once(this::isWallet, () -> correctTheAddress(order));

    copyInOrder();

    assertThat(creditsInCopy()).isEqualTo(10);
    assertThat(where("wallets", "unit", unit))
        .hasSize(2)
        .allSatisfy(
            wallet ->
                assertThat(where("accounts", "_id", wallet.getString("account").getValue()))
                    .hasSize(1));
  }

  @Test
  void aRedeemedCodeIsMarkedSoThatARestoreMakesItsOrderIfThatIsMissing() {
    Reply batch =
        admin
            .post(
                "/api/v1/admin/licenses",
                Map.of("productId", pack(10, 0), "email", email, "count", 2))
            .expect(201);
    admin
        .post("/api/v1/redeem", Map.of("key", batch.text("keys/0"), "accountId", account))
        .expect(200);

    copyInOrder();

    assertThat(where("vouchers", "batch", batch.text("batchId")))
        .extracting(voucher -> voucher.getString("state").getValue())
        .containsExactlyInAnyOrder("REDEEMING", "UNUSED");
  }

  @Test
  void aCodeThatIsRedeemedDuringTheCopyNamesNoAccountThatIsMissing() {
    buyCredits(10);
    Reply batch =
        admin
            .post("/api/v1/admin/licenses", Map.of("productId", pack(10, 0), "email", email))
            .expect(201);
    List<String> late = new ArrayList<>();
    once(this::isWallet, () -> late.add(newAccount()));
    once(
        document -> late.size() == 1 && new BsonString(late.get(0)).equals(document.get("_id")),
        () -> {
          late.add(newAccount());
          admin
              .post("/api/v1/redeem", Map.of("key", batch.text("keys/0"), "accountId", late.get(1)))
              .expect(200);
        });

    copyInOrder();

    assertThat(where("vouchers", "batch", batch.text("batchId")))
        .singleElement()
        .satisfies(voucher -> assertThat(voucher).doesNotContainKey("redemption"));
  }

  private void correctTheAddress(Placed order) {
    admin
        .post("/api/v1/admin/orders/" + order.no() + "/resend", Map.of("email", "new-" + email))
        .expect(200);
  }

  private void copyInOrder() {
    try (DirectStore store = DirectStore.open(settings)) {
      new OrderedCopy(store, this::take, world.clock).run();
    }
    assertThat(traffic).isEmpty();
  }

  private void once(Predicate<BsonDocument> atDocument, Runnable action) {
    traffic.put(atDocument, action);
  }

  private void take(String collection, BsonDocument document) {
    copy.computeIfAbsent(collection, name -> new HashMap<>()).put(document.get("_id"), document);
    for (Predicate<BsonDocument> trigger : List.copyOf(traffic.keySet())) {
      if (trigger.test(document)) {
        traffic.remove(trigger).run();
      }
    }
  }

  private boolean isWallet(BsonDocument document) {
    return document.containsKey("lots") && new BsonString(unit).equals(document.get("unit"));
  }

  /** Also holds each wallet of this test's unit against its entries. */
  private long creditsInCopy() {
    long total = 0;
    for (BsonDocument wallet : where("wallets", "unit", unit)) {
      List<BsonDocument> entries =
          Stream.concat(
                  where("ledger", "unit", unit).stream(),
                  wallet.getArray("pending").stream().map(BsonValue::asDocument))
              .filter(entry -> entry.get("account").equals(wallet.get("account")))
              .distinct()
              .toList();
      long balance = wallet.getInt64("balance").getValue();
      assertThat(entries.stream().mapToLong(entry -> entry.getInt64("amount").getValue()).sum())
          .isEqualTo(balance);
      total += balance;
    }
    return total;
  }

  private List<BsonDocument> where(String collection, String field, String value) {
    return copy.getOrDefault(collection, Map.of()).values().stream()
        .filter(document -> new BsonString(value).equals(document.get(field)))
        .toList();
  }
}
