package dev.latchkey.server.services.webhooks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.JobTest;
import dev.latchkey.server.harness.WebhookReceiver;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

@QuarkusTest
class JobEventsTest extends JobTest {
  @Test
  void eachRunIsToldWithoutAWordOfTheDocument() throws IOException {
    try (WebhookReceiver vendor =
        new WebhookReceiver(admin, "job.created", "job.completed", "job.failed")) {
      Placed order = paidJob("Confidential thesis. ".repeat(100));
      String first = vendor.await("job.created", order.no()).data("jobId");
      report(claim().expect(200), "fail", Map.of("reason", "Choked on Confidential")).expect(200);
      assertThat(vendor.await("job.failed", order.no()).data("failure")).isEqualTo("worker");

      admin.post("/api/v1/admin/jobs/" + first + "/run-again", "{}").expect(200);
      report(claim().expect(200), "complete", Map.of("result", "Confidential")).expect(200);

      assertThat(vendor.await("job.completed", order.no()).data("run")).isEqualTo("2");
      assertThat(vendor.queued(order.no()))
          .containsExactlyInAnyOrder("job.created", "job.failed", "job.created", "job.completed");
      assertThat(vendor.log().body()).doesNotContain("Confidential", "论文");
    }
  }
}
