package dev.latchkey.sandbox;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MailboxTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSenderThatDiesInTheMiddleOfAMailLeavesNeitherAMailNorAnException(boolean reset)
      throws Exception {
    List<Throwable> uncaught = new CopyOnWriteArrayList<>();
    try (Mailbox mailbox = Mailbox.start()) {
      Thread session;
      try (Socket sender = new Socket(InetAddress.getLoopbackAddress(), mailbox.smtpPort())) {
        BufferedReader replies =
            new BufferedReader(new InputStreamReader(sender.getInputStream(), US_ASCII));
        sender
            .getOutputStream()
            .write(
                "HELO shop\r\nMAIL FROM:<shop@example.com>\r\nRCPT TO:<a@example.com>\r\nDATA\r\nSubj"
                    .getBytes(US_ASCII));
        assertThat(replies.lines().anyMatch(line -> line.startsWith("354"))).isTrue();
        session = threadServing(sender);
        session.setUncaughtExceptionHandler((thread, thrown) -> uncaught.add(thrown));
        sender.setSoLinger(reset, 0);
      }
      session.join();

      assertThat(uncaught).isEmpty();
      assertThat(mailbox.messages(0)).isEmpty();
    }
  }

  private static Thread threadServing(Socket sender) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().matches("smtp.*<-.*:" + sender.getLocalPort()))
        .findFirst()
        .orElseThrow();
  }
}
