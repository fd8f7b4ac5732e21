package dev.latchkey.server.platform.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.testing.Http;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class IgnoredProxiesTest extends ServerTest {
  @Test
  void aTrustedProxyWithTheWrongHeaderNeedsAttentionForAnHour() {
    new Http(root).with("X-Real-IP", "192.0.2.1").get("/api/v1/keys").expect(200);

    assertThat(admin.get("/api/v1/admin/attention").text("ignoredProxies/0/address"))
        .isEqualTo("127.0.0.1");
    assertThat(staff("owner").http().get("/console").expect(200).body())
        .contains("Have it set X-Forwarded-For");

    world.clock.advance(Duration.ofHours(1));
    assertThat(admin.get("/api/v1/admin/attention").json().get("ignoredProxies")).isEmpty();
  }

  @Test
  void strangersHeadersDoNotHideTheRealProxy() {
    IgnoredProxies proxies =
        new IgnoredProxies(new ClientAddressResolver(new Environment(Map.of())), world.clock);
    IntStream.range(0, 3).forEach(i -> proxies.note("192.0.2.200", "198.51.100.1"));
    IntStream.range(0, 20).forEach(i -> proxies.note("192.0.2." + i, "198.51.100.1"));

    assertThat(proxies.recent()).hasSize(5).noneMatch(IgnoredProxies.IgnoredProxy::trusted);
    assertThat(proxies.recent().get(0).address()).isEqualTo("192.0.2.200");
  }
}
