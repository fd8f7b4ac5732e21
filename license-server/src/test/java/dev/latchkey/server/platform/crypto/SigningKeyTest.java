package dev.latchkey.server.platform.crypto;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.Filters;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.Hardware;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.token.Endorsement;
import dev.latchkey.protocol.token.InvalidTokenException;
import dev.latchkey.protocol.token.KeyChain;
import dev.latchkey.protocol.token.ServerKey;
import dev.latchkey.protocol.token.TokenVerifier;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SigningKeyTest extends ServerTest {
  private static final String ROUTE = "/api/v1/admin/signing-keys";

  @Inject Database database;
  @Inject Vault vault;
  @Inject SigningKey key;

  private SigningKey.Stored original;
  private TokenVerifier verifier;

  @BeforeEach
  void trustTheFirstKey() {
    original = Database.byId(database.meta(SigningKey.Stored.class), "signingKey").orElseThrow();
    verifier = new TokenVerifier(ServerKey.parse(listed("x").get(0)), "app", "pc");
  }

  // The server is shared, and its rotations are limited.
  @AfterEach
  void restore() {
    database.meta(SigningKey.Stored.class).replaceOne(Filters.eq("_id", "signingKey"), original);
    assertThat(key.latestHistory().rotations()).isEmpty();
  }

  @Test
  void everyAnswerLeadsBackToTheFirstKeyWhichTheConfigurationKeeps() throws InvalidTokenException {
    String code = issue("{\"seats\": 1, \"trial\": \"P14D\"}");
    String configuration = http.get("/api/v1/apps/app/latchkey.properties").expect(200).body();
    String first = current();

    String second = rotate(first).expect(201).text("kid");
    String third = rotate(second).expect(201).text("kid");

    assertThat(listed("kid")).containsExactly(first, second, third);
    assertThat(http.get("/api/v1/apps/app/latchkey.properties").body()).isEqualTo(configuration);
    Reply trial =
        http.post(
            "/api/v1/trials", Map.of("app", "app", "nonce", "n", "device", Map.of("id", "pc")));
    LicenseRequest request =
        new LicenseRequest(
            "app", ActivationCode.of(code), new Device("pc", null, Hardware.UNKNOWN), "n");
    assertThat(
            List.of(
                verifier.refusal(call("validate", code, "pc").text("token"), request),
                verifier.license(call("activate", code, "pc").text("token"), "n"),
                verifier.license(call("validate", code, "pc").text("token"), "n"),
                verifier.license(trial.text("token"), "n")))
        .allSatisfy(
            answer -> assertThat(idsOf(answer.endorsements())).containsExactly(second, third));
    assertThat(admin.get("/api/v1/admin/audit?target=" + second).body())
        .contains("signing_key_rotate", third);
  }

  @Test
  void aRepeatedOrIncompleteRequestRotatesNothing() {
    String first = current();
    rotate(first).expect(201);
    assertThat(rotate(first).outcome()).isEqualTo("409 signing_key_changed");
    assertThat(admin.post(ROUTE, "{}").outcome()).isEqualTo("400 invalid_request");
    assertThat(listed("kid")).hasSize(2);
  }

  @Test
  void ofServersThatRotateAtOnceOneWinsAndTheRestFollow() throws Exception {
    String code = issue("{\"seats\": 1}");
    List<SigningKey> servers =
        Stream.generate(() -> new SigningKey(database, vault, Clock.systemUTC())).limit(6).toList();
    for (int round = 1; round <= 3; round++) {
      assertThat(rotateAtOnce(servers))
          .containsOnlyOnce("rotated")
          .containsOnly("rotated", "signing_key_changed");
      assertThat(servers.get(0).history().rotations()).hasSize(round);
      assertThat(servers.stream().map(SigningKey::history).distinct()).hasSize(1);
    }

    KeyHistory history = servers.get(0).history();
    eventually().until(() -> current().equals(history.current().id()));
    assertThat(verifier.license(call("activate", code, "pc").text("token"), "n").endorsements())
        .isEqualTo(history.rotations());
  }

  @Test
  void theLastRotationStillVerifiesAndThereIsNoneAfterIt() throws InvalidTokenException {
    for (int i = 0; i < KeyChain.MAX_LINKS; i++) {
      rotate(current()).expect(201);
    }
    Reply refused = rotate(current());
    assertThat(refused.outcome()).isEqualTo("409 rotation_limit_reached");
    assertThat(refused.text("detail")).contains("20 times");
    assertThat(admin.get("/console/signing-key").expect(200).body())
        .doesNotContain("id=\"rotate\"");
    String token = call("activate", issue("{\"seats\": 1}"), "pc").text("token");
    assertThat(verifier.license(token, "n").endorsements()).hasSize(KeyChain.MAX_LINKS);
  }

  private static List<String> rotateAtOnce(List<SigningKey> servers) throws Exception {
    String retiring = servers.get(0).history().current().id();
    CyclicBarrier start = new CyclicBarrier(servers.size());
    List<Callable<String>> attempts =
        servers.stream()
            .<Callable<String>>map(
                server ->
                    () -> {
                      start.await();
                      try {
                        server.rotate(retiring);
                        return "rotated";
                      } catch (Refusal refusal) {
                        return refusal.code().wireName();
                      }
                    })
            .toList();
    ExecutorService pool = Executors.newFixedThreadPool(servers.size());
    try {
      List<String> outcomes = new ArrayList<>();
      for (Future<String> attempt : pool.invokeAll(attempts)) {
        outcomes.add(attempt.get());
      }
      return outcomes;
    } finally {
      pool.shutdownNow();
    }
  }

  private Reply rotate(String keyId) {
    return admin.post(ROUTE, Map.of("replaces", keyId));
  }

  private String current() {
    List<String> ids = listed("kid");
    return ids.get(ids.size() - 1);
  }

  private List<String> listed(String member) {
    return http.get("/api/v1/keys").expect(200).json().findValuesAsText(member);
  }

  private static List<String> idsOf(List<Endorsement> endorsements) {
    return endorsements.stream().map(it -> it.key().id()).toList();
  }
}
