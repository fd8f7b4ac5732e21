package dev.latchkey.server.services.mail;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import dev.latchkey.server.harness.Received;
import dev.latchkey.server.harness.SelfSigned;
import dev.latchkey.server.harness.SmtpFront;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.services.mail.MailFailure.Cause;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmtpSenderTest {
  private static final String PASSWORD = "pa$$ word#1";

  @TempDir static Path folder;
  private static Vertx vertx;
  private static GreenMail greenMail;
  private static SSLContext tls;

  private final Map<String, String> settings = new HashMap<>();

  @BeforeAll
  static void start() throws Exception {
    vertx = Vertx.vertx();
    greenMail = new GreenMail(new ServerSetup(0, "127.0.0.1", "smtp").dynamicPort());
    greenMail.start();
    tls = SelfSigned.serving("ip:127.0.0.1", folder);
  }

  @AfterAll
  static void stop() {
    greenMail.stop();
    vertx.close().toCompletionStage().toCompletableFuture().join();
  }

  @BeforeEach
  void configure() throws Exception {
    greenMail.purgeEmailFromAllMailboxes();
    settings.putAll(
        Map.of(
            "SMTP_HOST",
            "127.0.0.1",
            "SMTP_USER",
            "shop@example.com",
            "SMTP_PASS",
            PASSWORD,
            "SMTP_CA_FILE",
            folder.resolve("ca.pem").toString()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void logsInAndSendsOnlyUnderTls(boolean implicit) throws Exception {
    settings.put("SMTP_TLS", implicit ? "implicit" : "");
    settings.put("SMTP_FROM", "文智搜 商店 <shop@example.com>");
    try (SmtpFront front = front(tls, implicit)) {
      assertThat(send(front)).isEmpty();
      assertThat(front.logins).containsExactly("\0shop@example.com\0" + PASSWORD);
      assertThat(front.inTheClear)
          .isEqualTo(implicit ? List.of() : List.of("EHLO example.com", "STARTTLS"));
    }
    assertThat(Received.of(greenMail.getReceivedMessages()[0]))
        .isEqualTo(
            new Received(
                "\"文智搜 商店\" <shop@example.com>",
                "buyer@example.com",
                "激活码 Bcc: x@example.com",
                "文本",
                "<p>网页</p>"));
  }

  @Test
  void port465MeansImplicitTls() {
    settings.put("SMTP_PORT", "465");
    assertThat(SmtpSettings.from(new Environment(settings)).orElseThrow().tls())
        .isEqualTo(SmtpSettings.Tls.IMPLICIT);
  }

  @Test
  void keepsThePasswordFromAServerWithoutTls() throws Exception {
    try (SmtpFront front = front(null, false)) {
      assertThat(send(front)).contains(Cause.TLS);
      assertThat(front.logins).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SMTP_CA_FILE, '', false",
    "SMTP_CA_FILE, '', true",
    "SMTP_HOST, localhost, false",
    "SMTP_HOST, localhost, true"
  })
  void keepsThePasswordFromAServerWithTheWrongCertificate(
      String setting, String value, boolean implicit) throws Exception {
    settings.put(setting, value);
    settings.put("SMTP_TLS", implicit ? "implicit" : "starttls");
    try (SmtpFront front = front(tls, implicit)) {
      assertThat(send(front)).contains(Cause.TLS);
      assertThat(front.logins).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "MAIL FROM, 501 mail from address must be same as authorization user, SENDER_REFUSED",
    "AUTH, 535 5.7.139 basic authentication is disabled, LOGIN_REFUSED",
    "DATA, 554 DT:SPM, THROTTLED",
    "RCPT, 550 Mailbox not found, RECIPIENT_REFUSED",
    "RCPT, 553 5.7.1 Sender address rejected: not owned by user, SENDER_REFUSED",
    "RCPT, 550 5.7.1 Access denied, OTHER",
    "RCPT, 550 Relaying denied, LOGIN_REFUSED",
    "RCPT, 450 Mailbox busy, THROTTLED"
  })
  void namesTheCauseOfARefusal(String command, String reply, Cause cause) throws Exception {
    try (SmtpFront front = front(tls, false)) {
      front.refuse(command, reply);
      assertThat(send(front)).contains(cause);
    }
  }

  @Test
  void namesAServerThatIsDown() throws Exception {
    SmtpFront front = front(tls, false);
    front.close();
    assertThat(send(front)).contains(Cause.UNREACHABLE);
  }

  private static SmtpFront front(SSLContext context, boolean implicit) throws IOException {
    return new SmtpFront(greenMail.getSmtp().getPort(), context, implicit);
  }

  private Optional<Cause> send(SmtpFront front) throws InterruptedException {
    settings.put("SMTP_PORT", Integer.toString(front.port()));
    return new SmtpSender(vertx, SmtpSettings.from(new Environment(settings)).orElseThrow())
        .send(
            "id",
            new Email("buyer@example.com"),
            new MailContent("激活码\r\nBcc: x@example.com", "文本", "<p>网页</p>"))
        .map(MailFailure::cause);
  }
}
