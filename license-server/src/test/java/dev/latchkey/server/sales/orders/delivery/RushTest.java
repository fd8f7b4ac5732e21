package dev.latchkey.server.sales.orders.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.Filters;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.store.DaemonThreads;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.testing.Machine;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

@QuarkusTest
class RushTest extends ServerTest {
  @Inject Database database;
  @Inject OrderRepository orders;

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

  @Test
  void inARushANoticeDoesNotWaitForItsDeliveryAndTheBuyerDoesNotRepeatIt() throws Exception {
    List<Order> paid =
        place(FirstDeliveries.RUSH + 1).stream()
            .map(each -> orders.get(new OrderNo(each.no())))
            .toList();
    Order last = paid.get(FirstDeliveries.RUSH);
    List<Order> begun = new CopyOnWriteArrayList<>();
    CompletableFuture<Grant> goods = new CompletableFuture<>();
    FirstDeliveries first =
        new FirstDeliveries(
            order -> {
              begun.add(order);
              return goods.join();
            });
    for (Order order : paid) {
      Thread notice = start(() -> first.begin(order));
      eventually().until(() -> begun.contains(order));
      Thread.State expected = order.equals(last) ? Thread.State.TERMINATED : Thread.State.WAITING;
      eventually().until(() -> notice.getState() == expected);
    }

    FutureTask<Optional<Grant>> look = new FutureTask<>(() -> first.await(last));
    Thread buyer = start(look);
    eventually().until(() -> buyer.getState() == Thread.State.WAITING);
    goods.complete(Grant.NO_CODE);

    assertThat(look.get()).contains(Grant.NO_CODE);
    assertThat(begun).isEqualTo(paid);
  }

  private List<Placed> place(int count) {
    List<Placed> placed = new ArrayList<>();
    while (placed.size() < count) {
      http = stranger();
      placed.add(order());
    }
    return placed;
  }

  private static Thread start(Runnable task) {
    Thread thread = DaemonThreads.named("rush").newThread(task);
    thread.start();
    return thread;
  }
}
