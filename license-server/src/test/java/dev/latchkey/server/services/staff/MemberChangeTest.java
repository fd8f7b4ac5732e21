package dev.latchkey.server.services.staff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.ServerTest;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.Test;

@QuarkusTest
class MemberChangeTest extends ServerTest {
  private static final String STAFF = "/api/v1/admin/staff";

  @Test
  void aDisabledMemberGetsNoLinkThatCouldNeverWork() {
    String member = staff("support").email();
    admin.post(STAFF + "/change", Map.of("email", member, "disabled", true)).expect(200);

    assertThat(admin.post(STAFF + "/reset", Map.of("email", member)).expect(400).text("detail"))
        .contains("Enable them first");
    admin.post(STAFF + "/change", Map.of("email", member, "disabled", false)).expect(200);
    URI link = URI.create(admin.post(STAFF + "/reset", Map.of("email", member)).text("link"));
    door()
        .post(
            "/console/join", Map.of("token", link.getFragment(), "password", "a long pass phrase"))
        .expect(204);
  }

  @Test
  void theAuditLogTellsAChangeInEachReadersWords() {
    String member = staff("support").email();
    admin
        .post(STAFF + "/change", Map.of("email", member, "role", "finance", "disabled", true))
        .expect(200);

    assertThat(admin.get("/console/audit?target=" + member).body()).contains("Finance · Disabled");
    assertThat(admin.get("/console/audit?lang=zh&target=" + member).body()).contains("财务 · 已停用");
  }
}
