package dev.latchkey.server.goods.licenses.seats;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.Hardware;
import dev.latchkey.server.goods.licenses.repository.SeatHistoryRepository;
import dev.latchkey.server.goods.licenses.rules.DeviceRequest;
import dev.latchkey.server.goods.licenses.rules.LicenseAction;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.testing.Machine;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.bson.Document;
import org.junit.jupiter.api.Test;

@QuarkusTest
class LeaseTest extends ServerTest {
  @Inject Database database;
  @Inject SeatWriter writer;
  @Inject SeatHistoryRepository seatHistory;

  @Test
  void renewalsKeepTheirSeatsAndLeaveTheLicenseUnwritten() throws Exception {
    String code = issue("{\"seats\": 20, \"lease\": \"PT15M\"}");
    assertThat(Machine.race(30, i -> call("activate", code, "pc" + i).status()))
        .filteredOn(status -> status == 200)
        .hasSize(20);
    Document activated = stored();

    for (int beat = 0; beat < 2; beat++) {
      world.clock.advance(Duration.ofMinutes(10));
      assertThat(Machine.race(30, i -> call("validate", code, "pc" + i).status()))
          .filteredOn(status -> status == 200)
          .hasSize(20);
    }

    assertThat(stored()).isEqualTo(activated);
    assertThat(admin.get(license()).expect(200).json().get("devices")).hasSize(20);
  }

  @Test
  void aChangeByStaffKeepsRenewedSeatsAndReachesTheNextRenewal() {
    String code = renewedPastItsFirstLease();
    admin.post(license() + "/suspend", Map.of("reason", "asked")).expect(200);
    assertThat(call("validate", code, "a").outcome()).isEqualTo("403 license_suspended");

    admin.post(license() + "/resume", Map.of("reason", "asked")).expect(200);
    assertThat(call("validate", code, "b").outcome()).isEqualTo("409 seats_exhausted");
  }

  @Test
  void whatAnotherServerStoresCountsAtOnce() {
    String code = renewedPastItsFirstLease();
    String seat = stored().getList("seats", Document.class).get(0).getString("id");
    Date later = Date.from(world.clock.instant().plus(Duration.ofMinutes(15)));
    collection("leases").updateOne(Filters.eq("_id", seat), Updates.set("expiresAt", later));
    world.clock.advance(Duration.ofMinutes(10));
    assertThat(call("validate", code, "b").outcome()).isEqualTo("409 seats_exhausted");

    collection("licenses")
        .updateOne(
            Filters.eq("owner", email),
            Updates.combine(Updates.set("standing.state", "REVOKED"), Updates.inc("version", 1L)));
    assertThat(call("validate", code, "a").outcome()).isEqualTo("403 license_revoked");
  }

  @Test
  void aRenewalInTheLastMomentCompetesForTheLicense() {
    String code = issue("{\"seats\": 1, \"lease\": \"PT15M\"}");
    call("activate", code, "a").expect(200);
    long version = stored().getLong("version");
    world.clock.advance(Duration.ofMinutes(15).minusSeconds(1));
    call("validate", code, "a").expect(200);
    assertThat(stored().getLong("version")).isEqualTo(version + 1);
  }

  @Test
  void aSeatThatAnotherServerGaveIsRenewedNextToAGuesser() {
    String code = issue("{\"seats\": 2, \"lease\": \"PT15M\"}");
    call("activate", code, "a").expect(200);
    Document seated = stored();
    call("deactivate", code, "a").expect(200);
    seated.put("version", stored().getLong("version") + 1);
    collection("licenses").replaceOne(Filters.eq("owner", email), seated);
    Random random = new Random(5);
    for (int i = 0; i < 10; i++) {
      call("activate", ActivationCode.generate(null, random).text(), "guesser").expect(404);
    }
    call("validate", code, "a").expect(200);
  }

  @Test
  void aSeatThatComesAndGoesWithinOneBatchIsInTheHistory() {
    var code = DeviceRequest.codeIn(issue("{\"seats\": 1}"));
    var caller = new DeviceRequest(null, code, new Device("a", null, new Hardware(List.of())));
    writer.decideAll(
        List.of(
            new SeatWriter.Request(
                new LicenseAction.Activate(LicenseAction.Contact.ONLINE), caller),
            new SeatWriter.Request(new LicenseAction.Deactivate(seat -> true), caller)));
    assertThat(seatHistory.of(List.of(new LicenseId(stored().getString("_id"))))).hasSize(2);
  }

  private String renewedPastItsFirstLease() {
    String code = issue("{\"seats\": 1, \"lease\": \"PT15M\"}");
    call("activate", code, "a").expect(200);
    world.clock.advance(Duration.ofMinutes(10));
    call("validate", code, "a").expect(200);
    world.clock.advance(Duration.ofMinutes(10));
    return code;
  }

  private String license() {
    return "/api/v1/admin/licenses/" + stored().getString("_id");
  }

  private Document stored() {
    return Database.one(collection("licenses"), Filters.eq("owner", email)).orElseThrow();
  }

  private MongoCollection<Document> collection(String name) {
    return database.collection(name, Document.class);
  }
}
